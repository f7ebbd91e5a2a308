//! Finds a map in the list: by its name, or as the one that suits the weights.

use serde::{Deserialize, Deserializer};

use super::kind::{MapKind, Takes};
use super::maps;
use super::weights::WeightSummary;

impl MapKind {
    pub fn named(name: &str) -> Option<&'static Self> {
        maps::ALL.iter().copied().find(|kind| kind.name == name)
    }

    /// The fitted map to offer for these weights. `counts` is offered only where it fits them well.
    pub fn fitted_for(weights: &WeightSummary) -> Option<&'static Self> {
        let evidence = weights.fits.evidence.map(|_| &maps::evidence::KIND);
        evidence.or(weights.fits.counts.filter(|fit| !fit.is_poor()).map(|_| &maps::counts::KIND))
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
}

impl<'de> Deserialize<'de> for &'static MapKind {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        MapKind::named(&String::deserialize(input)?).ok_or_else(|| serde::de::Error::custom("there is no such map"))
    }
}
