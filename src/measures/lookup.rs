//! Finds measures, and their parameters, in the list.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::definition::{Measure, Method, Offered, Scope};
use super::kernels::leiden::RESOLUTION;
use super::list::{ALL, SMALL_WORLD};
use crate::ensemble::MeasureParameter;

/// The parameters of every measure, and of the search for communities.
pub fn parameters() -> impl Iterator<Item = &'static MeasureParameter> {
    ALL.iter().flat_map(|measure| measure.parameters).copied().chain([&RESOLUTION])
}

impl Measure {
    pub fn named(scope: Scope, name: &str) -> Option<&'static Self> {
        ALL.iter().copied().find(|measure| measure.scope == scope && measure.name == name)
    }

    pub(super) fn place_in_list(&self) -> usize {
        ALL.iter().position(|listed| *listed == self).expect("every measure is in the list")
    }

    /// The measures that can be asked for by name, for a network that is directed or is not.
    pub fn available(directed: bool) -> impl Iterator<Item = &'static Self> {
        let suits = move |measure: &&Self| directed || measure.offered != Offered::IfDirected;
        ALL.iter().copied().filter(|it| !matches!(it.method, Method::OfNull)).filter(suits)
    }

    /// Its name in a table or a list of things of its own scope, where `edge_` would say nothing.
    pub fn heading(&self) -> &'static str {
        self.name.strip_prefix("edge_").unwrap_or(self.name)
    }

    /// Whether the number of samples can matter to it.
    pub fn is_sampled(&self) -> bool {
        self.is_mean() || *self == SMALL_WORLD
    }
}

/// For messages between the page and its workers, which are one program.
impl Serialize for Measure {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.place_in_list().serialize(out)
    }
}

impl<'de> Deserialize<'de> for &'static Measure {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        ALL.get(usize::deserialize(input)?).copied().ok_or_else(|| serde::de::Error::custom("there is no such measure"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_measure_has_its_wording_and_a_name_of_its_own() {
        for &measure in ALL {
            assert!(![measure.title, measure.meaning].contains(&""), "{}", measure.name);
            assert!(measure.scope == Scope::Network || !measure.symbol.is_empty(), "{}", measure.name);
            assert_eq!(Measure::named(measure.scope, measure.name), Some(measure));
        }
    }
}
