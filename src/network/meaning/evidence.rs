//! The evidence by which a kind of weights is recognized.

use serde::{Deserialize, Serialize};

/// How a kind of weights was recognized. An earlier one outranks a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Evidence {
    Observations,
    Counted,
    Format,
    Name,
    AllEqual,
    NegativeWithinOne,
    NegativeBeyondOne,
    DiagonalOfOnes,
    Geometry,
    WithinOne,
    NothingElse,
}

impl Evidence {
    /// It follows "because".
    pub(super) fn reason(self) -> &'static str {
        match self {
            Self::Observations => "they come from observations",
            Self::Counted => "they are totals that were added up from the file",
            Self::Format => "the file's format holds nothing else",
            Self::Name => "their name in the file says so",
            Self::AllEqual => "no edge is stronger than another",
            Self::NegativeWithinOne => "they lie between −1 and 1, and some are negative",
            Self::NegativeBeyondOne => "some are negative, and they go beyond ±1",
            Self::DiagonalOfOnes => "they lie between −1 and 1, and the diagonal holds ones",
            Self::Geometry => "they fit together as distances between points do",
            Self::WithinOne => "they all lie between 0 and 1",
            Self::NothingElse => "none is negative, and nothing marks them as another kind",
        }
    }
}

/// How likely it is that some weights are distances.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likelihood {
    No,
    /// They are not taken to be distances, but the user is asked.
    Possible,
    /// They are taken to be distances, and the user is asked.
    Likely,
    Sure,
}
