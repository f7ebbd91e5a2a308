//! What is known of a map before it meets any parameters: its wording, and which weights it takes.

use serde::{Serialize, Serializer};

use super::formula::Formula;
use super::parameter::Parameters;
use super::weights::{WeightSummary, Weights};
use crate::error::Result;
use crate::network::Network;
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
    /// Correlations over a known number of observations.
    ObservedCorrelations,
    /// Whole numbers that differ.
    Counts,
}

impl Takes {
    /// Why these weights are not such, if they are not.
    pub fn misfit(self, weights: &WeightSummary) -> Option<String> {
        let WeightSummary { min, max, .. } = *weights;
        let within = |low: f64| min >= low - ROUNDING && max <= 1.0 + ROUNDING;
        let needed = match self {
            Self::Positive if min <= 0.0 => "above 0",
            Self::NotNegative if min < 0.0 => "of 0 or more",
            Self::Correlations | Self::ObservedCorrelations if !within(-1.0) => "from −1 to 1",
            Self::ObservedCorrelations if weights.fits.evidence.is_none() => {
                let needed = "needs undirected correlations and the number of observations behind them, 3 or more";
                return Some(format!("{needed} (the option observations)"));
            }
            Self::Counts if weights.fits.counts.is_none() => "that are whole numbers from 0 and not all the same",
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
    /// It is fitted to the data, and joins only `Rivals::WithFitted`.
    WhenAsked,
}

/// Which maps a comparison takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rivals {
    Usual,
    WithFitted,
}

impl Rivals {
    /// From the option `fitted-maps`.
    pub fn asked(fitted_maps: bool) -> Self {
        if fitted_maps { Self::WithFitted } else { Self::Usual }
    }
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
    /// Whether its parameters' defaults are estimates from the data, so that p is the probability that a tie is real.
    pub fn is_fitted(&self) -> bool {
        matches!(self.compared, Compared::WhenAsked)
    }

    /// A network's weights, ready for this map only, which spares the fits that it does not use.
    pub fn weights_of(&self, network: &Network) -> Weights {
        if self.is_fitted() { Weights::new(network) } else { Weights::unfitted(network) }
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
