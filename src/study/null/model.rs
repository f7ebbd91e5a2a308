//! What every null model gives.

use serde::{Deserialize, Serialize};

use super::degrees::{Degrees, Extent};
use crate::analysis::{Baseline, Settings};
use crate::caution::{Caution, CheckKind};
use crate::measures::Columns;
use crate::network::Origin;
use crate::study::null::measure::MeasureNull;
use crate::study::null::rewired::Rewired;
use crate::study::null::shuffle::{Noise, Shuffle};
use crate::study::{Listed, Study, Wanted};

/// The option that names the null model.
pub const MODEL: &str = "model";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum NullKind {
    /// Keeps the edges and the set of weights: is it more than chance?
    Shuffle,
    /// Keeps each node's ensemble degree: how much do the degrees alone explain?
    Degrees,
    /// Keeps every degree of a realization: is it more than the degrees give?
    Rewired,
    /// For correlations and projections: is it more than unrelated variables, or random ties, give?
    Noise,
}

impl NullKind {
    /// Noise where it is known what the weights were made from, and else the shuffle.
    pub fn default_for(baseline: &Baseline, settings: &Settings) -> Self {
        match baseline.origin {
            Some(Origin::Projection) if settings.import.overruled().has(CheckKind::MadeByProjection) => Self::Shuffle,
            Some(_) => Self::Noise,
            None => Self::Shuffle,
        }
    }

    /// The study that tests the wanted measure against this model, or with no measure the trend.
    pub fn study(self, wanted: Wanted) -> Study {
        match self {
            Self::Rewired => Rewired { wanted, is_brief: false }.as_study(),
            model if !wanted.measures.is_empty() => MeasureNull { model, wanted }.as_study(),
            Self::Shuffle => Shuffle.as_study(),
            Self::Noise => Noise.as_study(),
            Self::Degrees => Degrees(Extent::WithSmallWorld).as_study(),
        }
    }

    /// As flags name it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Shuffle => "shuffle",
            Self::Degrees => "degrees",
            Self::Rewired => "rewired",
            Self::Noise => "noise",
        }
    }

    /// What one draw is, as it is counted in a sentence.
    pub fn draw(self) -> &'static str {
        match self {
            Self::Shuffle => "shuffle",
            Self::Degrees => "sample",
            Self::Rewired => "rewired network",
            Self::Noise => "noise network",
        }
    }

    /// What the model keeps of the network and what it does not.
    pub fn keeps(self, origin: Option<Origin>) -> &'static str {
        match self {
            Self::Shuffle => super::shuffle::KEEPS,
            Self::Degrees => super::degrees::KEEPS,
            Self::Rewired => super::rewired::KEEPS,
            Self::Noise => super::noise::keeps(origin),
        }
    }
}

pub struct TextTable {
    pub header: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
}

pub trait NullResult {
    /// What was found, the main sentence first.
    fn sentences(&self) -> Vec<String>;

    fn model(&self) -> NullKind;

    /// What the checks of the model's assumptions found.
    fn cautions(&self) -> &[Caution];

    /// False for a baseline with no p.
    fn has_test(&self) -> bool {
        true
    }

    /// The model's own keys in the JSON document, as an object.
    fn fields(&self, labels: &[String], seed: u64) -> serde_json::Value;

    /// Any values that it has for each node.
    fn node_columns(&self) -> Option<&Columns> {
        None
    }

    /// The few nodes that differ most from the model.
    fn furthest_nodes(&self, _labels: &[String]) -> Option<TextTable> {
        None
    }

    fn notices(&self) -> &[String] {
        &[]
    }
}
