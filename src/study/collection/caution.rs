//! A doubt about a result, with the change of options that remedies it.

use serde::{Deserialize, Serialize};

use crate::error::Suggestion;
use crate::keyword::keywords;

keywords!(CautionKind {
    Confound = "confound",
    RepeatedId = "repeated-id",
    Unpaired = "unpaired",
    Size = "size",
    Sparsity = "sparsity",
    Unreliable = "unreliable",
});

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Caution {
    pub kind: CautionKind,
    pub message: String,
    /// Settings by key, as `Settings::set` takes them. `None` where no option can mend it.
    pub remedy: Option<Suggestion>,
}

impl Caution {
    /// For a feature of the data under which p can be too small.
    pub(super) fn unreliable(message: String) -> Self {
        Self { kind: CautionKind::Unreliable, message, remedy: None }
    }
}
