//! What a file says of its weights, beside their values.

use serde::{Deserialize, Serialize};

/// How the file lays out its weights, which decides what a 0 stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Arrangement {
    List,
    /// It has a cell for every pair, whether or not its reader keeps them all.
    Matrix,
    TwoModeTable,
}

/// What the reader knows of where the weights come from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Provenance {
    Unknown,
    /// They were computed from a table of observations, or the user has said how many observations they rest on.
    Observations,
    /// They are totals that were added up from the file: the projection of two-mode data, or the letter pairs of a text.
    Counted,
    /// The format holds only distances, as PHYLIP does.
    DistanceFormat,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Description {
    /// Such as their column's heading. It may be empty.
    pub name: String,
    pub arrangement: Arrangement,
    pub provenance: Provenance,
}
