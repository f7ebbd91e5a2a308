//! Settings and view as keys and values, under the same names as the command's flags.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::analysis::Settings;
use crate::error::{Error, Result};
use crate::keyword::Keyword;
use crate::map::MapKind;
use crate::words::quoted;

pub const VERSION: u64 = 1;

/// What the page is showing. The command has no use for these, but keeps them.
const VIEW_KEYS: [&str; 18] = [
    "view",
    "select",
    "log-x",
    "log-y",
    "side",
    "means",
    "band",
    "heat",
    "betweenness",
    "from",
    "to",
    "mean-degree",
    "sweep",
    "drawing",
    "sort",
    "sampled",
    "lesson",
    "present",
];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Saved {
    pub settings: Settings,
    pub view: BTreeMap<String, String>,
}

/// `what` is "link" or "project file".
pub fn check_version(version: Option<u64>, what: &str) -> Result<()> {
    match version {
        Some(1..=VERSION) => Ok(()),
        Some(newer @ 1..) => Err(Error::new(format!(
            "This {what} was made by a newer ensemblenet: it has version {newer}, and this one reads up to {VERSION}. Open it in a newer one."
        ))),
        _ => Err(Error::new(format!("This {what} is damaged: its version is not a whole number from 1."))),
    }
}

impl Saved {
    /// Changes `settings` by each pair.
    pub fn read<'a>(settings: Settings, pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self> {
        let mut saved = Self { settings, view: BTreeMap::new() };
        for (key, value) in pairs {
            if VIEW_KEYS.contains(&key) {
                saved.view.insert(key.into(), value.into());
            } else if MapKind::ALL.iter().any(|kind| kind.parameter_keys().iter().any(|known| known == key)) {
                saved.settings.set_parameter(key, value);
            } else {
                saved
                    .settings
                    .set(key, value)
                    .map_err(|error| Error::new(format!("Its setting {} is wrong. {error}", quoted(key))))?;
            }
        }
        Ok(saved)
    }

    /// What differs from `base`, so that reading it over `base` gives this again.
    pub fn pairs(&self, base: &Settings) -> Vec<(String, String)> {
        let (own, base) = (self.settings.pairs(), base.pairs());
        let view = self
            .view
            .clone()
            .into_iter()
            .filter(|(key, value)| VIEW_KEYS.contains(&key.as_str()) && !["", "false"].contains(&value.as_str()));
        own.into_iter()
            .filter(|pair| !base.contains(pair))
            .chain(self.settings.map.parameters.clone())
            .chain(view)
            .collect()
    }
}
