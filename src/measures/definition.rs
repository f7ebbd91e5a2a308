//! What a measure is: its names, what it describes, what it costs, and how it is computed.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::inputs::{Drawn, Mapped, Weighted};
use super::kernels::paths::Sources;
use super::kernels::paths::distances::Overall;
use super::list::ALL;
use crate::ensemble::Ensemble;
use crate::network::Groups;
use crate::stats::Estimate;

pub const AHNERT: &str = "Ahnert, Garlaschelli, Fink and Caldarelli, 2007";
pub const BARRAT: &str = "Barrat, Barthélemy, Pastor-Satorras and Vespignani, 2004";

/// What there is one value for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    Node,
    Edge,
    Network,
}

/// The work for one network or realization, the cheapest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cost {
    /// A few passes over the edges.
    Edges,
    /// Many passes, until values settle.
    Rounds,
    Triangles,
    /// A search from all nodes at once, one bit each.
    PathsInBits,
    /// A search among the neighbours of every node.
    Neighbourhoods,
    /// A search from every node.
    Paths,
}

impl Cost {
    /// A rough count, which depends on the network alone.
    pub fn steps(self, ensemble: &Ensemble) -> f64 {
        let edges_per_node = ensemble.edges.len() as f64 / ensemble.edges.node_count() as f64;
        let passes = match self {
            Self::Edges => 4.0,
            Self::Triangles => 4.0 + edges_per_node / 4.0,
            Self::Rounds => 100.0,
            Self::PathsInBits => 4.0 + Sources::of(ensemble).count() as f64 / 16.0,
            Self::Neighbourhoods => 8.0 + 8.0 * edges_per_node,
            Self::Paths => Sources::of(ensemble).count() as f64,
        };
        passes * ensemble.extent()
    }

    /// Whether it searches from sources, which a large network samples.
    pub fn has_sources(self) -> bool {
        matches!(self, Self::Paths | Self::PathsInBits)
    }
}

/// Each function gives one value for each thing in the measure's scope.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// No map affects it.
    OfWeights(fn(&Weighted) -> Vec<f64>),
    /// Exact, from the probabilities.
    ClosedForm(fn(&Mapped) -> Vec<f64>),
    /// Exact, from the probabilities and the nodes' groups.
    OfGroups(fn(&Mapped, &Groups) -> Vec<f64>),
    /// The mean over realizations of a function of one, leaving out those where it is NaN.
    Mean(fn(&Drawn) -> Vec<f64>),
    /// The same, given the nodes' groups.
    MeanInGroups(fn(&Drawn, &Groups) -> Vec<f64>),
    /// A mean that the search of 64 realizations at once has found.
    OfDistances(fn(&Overall) -> Estimate),
    /// The run of shuffled weights gives it.
    OfNull,
    /// The run of the degree null gives it.
    OfDegreeNull,
}

/// When a measure is in a report without being asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Offered {
    Always,
    IfDirected,
    OnRequest,
}

#[derive(Debug)]
pub struct Measure {
    /// In flags, links, JSON and CSV. It is unique within its scope.
    pub name: &'static str,
    /// In the middle of a sentence.
    pub title: &'static str,
    pub symbol: &'static str,
    pub meaning: &'static str,
    pub citation: &'static str,
    pub scope: Scope,
    pub cost: Cost,
    pub offered: Offered,
    pub method: Method,
    /// For a total over edges, the same over those that come in and those that go out.
    pub in_and_out: Option<[&'static Measure; 2]>,
    /// It adds up paths from every source. Where sources are sampled, one never drawn could add a great deal.
    pub sums_over_sources: bool,
    /// It has no directed form, and takes an arrow either way as an edge.
    pub merges_directions: bool,
    /// It is about the differences between realizations, and so says nothing of one.
    pub describes_spread: bool,
}

impl Measure {
    /// What a definition leaves unsaid.
    pub(super) const NODE: Self = Self {
        name: "",
        title: "",
        symbol: "",
        meaning: "",
        citation: AHNERT,
        scope: Scope::Node,
        cost: Cost::Edges,
        offered: Offered::OnRequest,
        method: Method::OfNull,
        in_and_out: None,
        sums_over_sources: false,
        merges_directions: false,
        describes_spread: false,
    };
    pub(super) const NETWORK: Self = Self { scope: Scope::Network, ..Self::NODE };

    pub fn named(scope: Scope, name: &str) -> Option<&'static Self> {
        ALL.iter().copied().find(|measure| measure.scope == scope && measure.name == name)
    }

    pub(super) fn place_in_list(&self) -> usize {
        ALL.iter().position(|listed| *listed == self).expect("every measure is in the list")
    }

    /// The node and network measures that can be asked for by name, for a network that is directed or is not.
    pub fn available(directed: bool) -> impl Iterator<Item = &'static Self> {
        let suits = move |measure: &&Self| directed || measure.offered != Offered::IfDirected;
        ALL.iter().copied().filter(|it| it.scope != Scope::Edge && !matches!(it.method, Method::OfNull)).filter(suits)
    }

    pub fn needs_groups(&self) -> bool {
        matches!(self.method, Method::OfGroups(_) | Method::MeanInGroups(_))
    }

    /// Whether it is a mean over realizations.
    pub fn is_mean(&self) -> bool {
        matches!(self.method, Method::Mean(_) | Method::MeanInGroups(_) | Method::OfDistances(_))
    }

    /// Whether the number of samples can matter to it.
    pub fn is_sampled(&self) -> bool {
        self.is_mean() || *self == super::SMALL_WORLD
    }

    /// Whether each node has a value in one realization, and so a range across them.
    pub fn has_range(&self) -> bool {
        let is_closed_form = matches!(self.method, Method::ClosedForm(_) | Method::OfGroups(_));
        self.scope == Scope::Node && !self.describes_spread && (is_closed_form || self.is_mean())
    }

    /// Its values, if it has a closed form and any groups that it needs.
    pub fn of_mapped(&self, mapped: &Mapped, groups: Option<&Groups>) -> Option<Vec<f64>> {
        match self.method {
            Method::ClosedForm(values) => Some(values(mapped)),
            Method::OfGroups(values) => Some(values(mapped, groups?)),
            _ => None,
        }
    }

    /// Its values in one realization, if it is the mean of those and has any groups that it needs.
    pub fn of_drawn(&self, drawn: &Drawn, groups: Option<&Groups>) -> Option<Vec<f64>> {
        match self.method {
            Method::Mean(values) => Some(values(drawn)),
            Method::MeanInGroups(values) => Some(values(drawn, groups?)),
            _ => None,
        }
    }

    pub fn is_standard(&self, directed: bool) -> bool {
        self.offered == Offered::Always || self.offered == Offered::IfDirected && directed
    }
}

impl PartialEq for Measure {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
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
            assert!(![measure.title, measure.meaning, measure.citation].contains(&""), "{}", measure.name);
            assert!(measure.scope == Scope::Network || !measure.symbol.is_empty(), "{}", measure.name);
            assert_eq!(Measure::named(measure.scope, measure.name), Some(measure));
        }
    }
}
