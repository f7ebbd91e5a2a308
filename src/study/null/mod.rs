//! Null models: what the ensemble panel would be if only some of the network were kept.

pub mod degrees;
pub mod shuffle;

use serde::{Deserialize, Serialize};

use super::run::Run;
use crate::analysis::{Analysis, Plateau};
use crate::ensemble::Ensemble;
use crate::error::Result;

pub trait NullModel {
    /// What it keeps of the network and what it does not, in a sentence or two.
    fn keeps(&self) -> &'static str;

    fn start(&self, analysis: &Analysis, ensemble: Ensemble, plateau: Plateau) -> Result<Box<dyn NullRun>>;
}

pub trait NullRun: Run {
    /// `None` while there is nothing to show.
    fn summary(&self) -> Option<NullSummary>;
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum NullSummary {
    Shuffle(shuffle::Shuffles),
    Degrees(degrees::DegreeNull),
}
