//! Finds a map in the list: by its name, or as the one that can be fitted to the weights.

use serde::{Deserialize, Deserializer};

use super::kind::MapKind;
use super::maps;
use super::summary::WeightSummary;
use crate::network::meaning::WeightKind;

impl MapKind {
    pub fn named(name: &str) -> Option<&'static Self> {
        maps::ALL.iter().copied().find(|kind| kind.name == name)
    }

    /// The fitted map to offer for these weights. It is offered only where it suits them.
    pub fn fitted_for(weights: &WeightSummary) -> Option<&'static Self> {
        let evidence = weights.fits.evidence.filter(|fit| fit.irregularity.is_none()).map(|_| &maps::evidence::KIND);
        let counts = weights.fits.counts.filter(|fit| weights.meaning.kind == WeightKind::Amounts && !fit.is_poor());
        evidence.or(counts.map(|_| &maps::counts::KIND))
    }
}

impl<'de> Deserialize<'de> for &'static MapKind {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        MapKind::named(&String::deserialize(input)?).ok_or_else(|| serde::de::Error::custom("there is no such map"))
    }
}
