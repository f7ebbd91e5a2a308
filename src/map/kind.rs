//! What is known of a map before it meets any parameters: its wording, and which weights it takes.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::formula::Formula;
use super::maps;
use super::parameter::Parameters;
use super::weights::WeightSummary;
use crate::error::Result;
use crate::words::number;

/// A correlation of 1.0000000002 is rounding error, not a reason to refuse a map.
const ROUNDING: f64 = 1e-9;

/// The weights that a map takes.
#[derive(Clone, Copy, Debug)]
pub enum Takes {
    Any,
    Positive,
    NotNegative,
    Correlations,
    Probabilities,
}

impl Takes {
    /// Why these weights are not such, if they are not.
    pub fn misfit(self, weights: &WeightSummary) -> Option<String> {
        let WeightSummary { min, max, .. } = *weights;
        let within = |low: f64| min >= low - ROUNDING && max <= 1.0 + ROUNDING;
        let needed = match self {
            Self::Positive if min <= 0.0 => "above 0",
            Self::NotNegative if min < 0.0 => "of 0 or more",
            Self::Correlations if !within(-1.0) => "from −1 to 1",
            Self::Probabilities if !within(0.0) => "from 0 to 1",
            _ => return None,
        };
        Some(format!("needs weights {needed}, but these run from {} to {}", number(min, 7), number(max, 7)))
    }
}

/// When a map joins a comparison of maps that is not about itself. One shape must not vote twice.
#[derive(Clone, Copy, Debug)]
pub enum Compared {
    Always,
    /// Inverted, it is this other map.
    UnlessInvertedInto(&'static MapKind),
    /// At its defaults it has no shape of its own.
    Never,
}

/// Declares a map's parameters, the main numeric one first, and makes its formula of their values.
pub type Build = fn(&mut Parameters, &WeightSummary) -> Result<Box<dyn Formula>>;

#[derive(Debug)]
pub struct MapKind {
    /// In flags, links and JSON.
    pub name: &'static str,
    pub title: &'static str,
    pub purpose: &'static str,
    pub takes: Takes,
    pub compared: Compared,
    pub build: Build,
}

impl MapKind {
    pub fn named(name: &str) -> Option<&'static Self> {
        maps::ALL.iter().copied().find(|kind| kind.name == name)
    }

    /// The map that `auto` picks, and why.
    pub(super) fn automatic(weights: &WeightSummary) -> (&'static Self, &'static str) {
        if Takes::Probabilities.misfit(weights).is_none() {
            (&maps::identity::KIND, "every weight lies between 0 and 1, like a probability")
        } else if Takes::Correlations.misfit(weights).is_none() {
            (&maps::correlation::KIND, "the weights lie between −1 and 1 and some are negative, like correlations")
        } else if weights.spans_decades() {
            (&maps::log::KIND, "the largest weight is at least 100 times the smallest")
        } else if weights.min > 0.0 {
            (&maps::linear::KIND, "the largest weight is less than 100 times the smallest")
        } else {
            (&maps::linear::KIND, "some weights are 0 or negative, and they are not correlations")
        }
    }

    pub fn parameter_keys(&self) -> Vec<&'static str> {
        let none_given = Default::default();
        let mut parameters = Parameters::new(&none_given);
        (self.build)(&mut parameters, &WeightSummary::OF_ONES).expect("every map takes weights of 1 at its defaults");
        parameters.declared.iter().map(|parameter| parameter.key).collect()
    }
}

impl PartialEq for MapKind {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Serialize for MapKind {
    fn serialize<S: Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        out.serialize_str(self.name)
    }
}

impl<'de> Deserialize<'de> for &'static MapKind {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        MapKind::named(&String::deserialize(input)?).ok_or_else(|| serde::de::Error::custom("there is no such map"))
    }
}
