//! What a measure is: its names, what it describes, what it costs, and how it is computed.

use super::inputs::{Drawn, Mapped, Weighted};
use super::kernels::paths::Sources;
use super::kernels::paths::distances::Overall;
use crate::ensemble::Ensemble;
use crate::ensemble::MeasureParameter;
use crate::network::Groups;
use crate::stats::Estimate;

/// Who defined a measure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Citation {
    /// The authors and year of a paper.
    Paper(&'static str),
    /// It is in any textbook, and needs no citation.
    Textbook,
    /// It was defined for this program.
    Own,
}

pub const AHNERT: Citation = Citation::Paper("Ahnert, Garlaschelli, Fink and Caldarelli, 2007");
pub const BARRAT: Citation = Citation::Paper("Barrat, Barthélemy, Pastor-Satorras and Vespignani, 2004");

impl Citation {
    /// The text, followed by the citation in brackets if there is one.
    pub fn after(self, text: &str) -> String {
        match self {
            Self::Paper(paper) => format!("{text} ({paper})"),
            Self::Textbook => text.into(),
            Self::Own => format!("{text} (as defined by ensemblenet)"),
        }
    }
}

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
    /// A rough count of the steps of work, which depends on the network alone.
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
    /// The run of rewired copies gives it.
    OfRewired,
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
    /// Its name in flags, links, JSON and CSV, which no other measure has.
    pub name: &'static str,
    /// Its name as it stands in the middle of a sentence.
    pub title: &'static str,
    pub symbol: &'static str,
    pub meaning: &'static str,
    pub citation: Citation,
    pub parameters: &'static [&'static MeasureParameter],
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
    /// The usual values for a measure of each node. The citation has no default, so that none is credited wrongly.
    pub(super) const fn of_nodes(citation: Citation) -> Self {
        Self {
            name: "",
            title: "",
            symbol: "",
            meaning: "",
            citation,
            parameters: &[],
            scope: Scope::Node,
            cost: Cost::Edges,
            offered: Offered::OnRequest,
            method: Method::OfNull,
            in_and_out: None,
            sums_over_sources: false,
            merges_directions: false,
            describes_spread: false,
        }
    }

    /// The same for a measure of the whole network.
    pub(super) const fn of_network(citation: Citation) -> Self {
        Self { scope: Scope::Network, ..Self::of_nodes(citation) }
    }

    pub fn needs_groups(&self) -> bool {
        matches!(self.method, Method::OfGroups(_) | Method::MeanInGroups(_))
    }

    /// Whether it is a mean over realizations.
    pub fn is_mean(&self) -> bool {
        matches!(self.method, Method::Mean(_) | Method::MeanInGroups(_) | Method::OfDistances(_))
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
