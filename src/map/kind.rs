//! What is known of a map before it meets any parameters: its wording, and which weights it takes.

use serde::{Serialize, Serializer};

use super::formula::Formula;
use super::parameter::{ABSOLUTE, Parameters};
use super::summary::WeightSummary;
use super::weights::Weights;
use crate::error::{ErrorKind, Result};
use crate::network::Network;
use crate::words::number;

/// The weights that a map takes.
#[derive(Clone, Copy, Debug)]
pub enum Takes {
    Any,
    Positive,
    NotNegative,
    Correlations,
    /// Correlations over a known number of observations.
    ObservedCorrelations,
    /// Whole numbers that differ.
    Counts,
}

impl Takes {
    /// Why these weights are not such, if they are not.
    pub fn misfit(self, weights: &WeightSummary) -> Option<String> {
        let needed = match self {
            Self::Positive if weights.min <= 0.0 => "above 0",
            Self::NotNegative if weights.min < 0.0 => "of 0 or more",
            Self::Correlations | Self::ObservedCorrelations if !weights.lie_within(-1.0, 1.0) => "from −1 to 1",
            Self::ObservedCorrelations if weights.fits.evidence.is_none() => {
                let needed = "needs undirected correlations and the number of observations behind them, 3 or more";
                return Some(format!("{needed} (the option observations)"));
            }
            Self::Counts if weights.fits.counts.is_none() => "that are whole numbers from 0 and not all the same",
            _ => return None,
        };
        Some(needs_weights(needed, weights))
    }
}

/// It follows the name of a map.
pub(super) fn needs_weights(needed: &str, weights: &WeightSummary) -> String {
    format!("needs weights {needed}, but these run from {} to {}", number(weights.min, 7), number(weights.max, 7))
}

/// When a map joins a comparison of maps that is not about itself. One shape must not vote twice.
#[derive(Clone, Copy, Debug)]
pub enum Compared {
    Always,
    /// Inverted, it is this other map.
    UnlessInvertedInto(&'static MapKind),
    /// On the sizes of negative weights, it is the correlation map again.
    UnlessNegative,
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

    /// Whether it has the parameter `absolute`. The other maps have their own way with signs.
    pub(super) fn can_take_sizes(&self) -> bool {
        matches!(self.takes, Takes::Any | Takes::Positive | Takes::NotNegative)
    }

    /// Declares its parameters and makes its formula. Also returns whether that is to be applied to |w|.
    pub(super) fn settle(
        &self,
        parameters: &mut Parameters,
        weights: &WeightSummary,
    ) -> Result<(Box<dyn Formula>, bool)> {
        let is_absolute = self.can_take_sizes() && parameters.is_absolute()?;
        let seen = if is_absolute { weights.of_sizes() } else { *weights };
        if let Some(misfit) = self.takes.misfit(&seen) {
            return Err(ErrorKind::Unsuitable.because(format!("The {} map {misfit}.", self.name)));
        }
        let formula = (self.build)(parameters, &seen)?;
        if self.can_take_sizes() {
            parameters.declare_absolute(is_absolute, weights);
        }
        Ok((formula, is_absolute))
    }

    pub fn parameter_keys(&self) -> Vec<&'static str> {
        let (none, weights) = (Default::default(), WeightSummary::OF_ONES);
        let mut parameters = Parameters::new(&none, &none, weights.meaning.kind);
        (self.build)(&mut parameters, &weights).expect("every map takes weights of 1 at its defaults");
        parameters
            .declared
            .iter()
            .map(|parameter| parameter.key)
            .chain(self.can_take_sizes().then_some(ABSOLUTE))
            .collect()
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
