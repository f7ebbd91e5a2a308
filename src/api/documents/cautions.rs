//! What the checks found, as every document with a test has it.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::caution::{Caution, CheckKind, Response, withholding};

#[derive(Serialize)]
pub struct Cautions {
    withheld: bool,
    cautions: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    kind: CheckKind,
    message: String,
    remedy: Option<Remedy>,
    applied: bool,
    withheld: bool,
    assumed: bool,
}

#[derive(Serialize)]
struct Remedy {
    action: String,
    options: BTreeMap<String, String>,
}

impl Cautions {
    pub fn new(cautions: &[Caution]) -> Self {
        let entry = |caution: &Caution| Entry {
            kind: caution.kind,
            message: caution.message(),
            remedy: caution
                .remedy
                .clone()
                .map(|it| Remedy { action: it.action, options: it.options.into_iter().collect() }),
            applied: caution.response == Response::Applied,
            withheld: caution.withholds(),
            assumed: caution.response == Response::Overruled,
        };
        Self { withheld: withholding(cautions).is_some(), cautions: cautions.iter().map(entry).collect() }
    }
}
