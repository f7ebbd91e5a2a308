//! The results, in two parts: what the network alone decides, and what depends on the map.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::fitting::Line;
use super::panel::{PANELS, Panel};
use super::settings::Settings;
use crate::import;
use crate::map::{Map, WeightSummary};
use crate::measures::{self, Columns, Measure, Scope};
use crate::network::Origin;
use crate::network::reading::Reading;
use crate::network::table_facts::TableFacts;
use crate::network::{Attributes, InputSummary, Rules};
use crate::stats::Fit;
use crate::words::count;

/// What the network alone decides.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Baseline {
    pub labels: Arc<Vec<String>>,
    /// What people call the nodes, where the labels are only their ids.
    pub names: Option<Arc<Vec<String>>>,
    pub attributes: Arc<Attributes>,
    pub input: InputSummary,
    /// After the rules, unlike those of `input`.
    pub edges: usize,
    pub directed: bool,
    pub density: f64,
    pub weights: WeightSummary,
    pub rules: Rules,
    /// The rules that such weights have by default. Any that would make no difference is as in `rules`.
    pub usual_rules: Rules,
    pub columns: Columns,
    pub notices: Vec<String>,
    pub reading: Arc<Reading>,
    /// Set where the weights were computed from a table of observations.
    pub table: Option<TableFacts>,
    pub origin: Option<Origin>,
}

impl Baseline {
    /// What the nodes are called in figures and sentences.
    pub fn names(&self) -> &[String] {
        self.names.as_ref().unwrap_or(&self.labels)
    }

    /// Whether the weights were computed from a table of observations.
    pub fn has_observations(&self) -> bool {
        import::is_of_observations(&self.reading)
    }

    /// For a table of observations, the rows that the correlations rest on.
    pub fn rows_used(&self) -> Option<usize> {
        self.table.as_ref().map(|facts| facts.rows)
    }

    /// What stands between the two ends of an edge.
    pub fn joiner(&self) -> &'static str {
        if self.directed { "→" } else { "–" }
    }

    /// `25 nodes · 283 edges · density 94%`.
    pub fn headline(&self) -> String {
        let edges = count(self.edges, if self.directed { "directed edge" } else { "edge" });
        format!("{} · {edges} · density {}", count(self.labels.len(), "node"), crate::words::percent(self.density))
    }
}

/// What depends on the map.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct MapResults {
    pub settings: Settings,
    pub map: Map,
    pub ensemble_size: f64,
    pub columns: Columns,
}

/// The measures of a network under one map.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) baseline: Arc<Baseline>,
    pub(crate) mapped: MapResults,
    /// The columns of both parts.
    pub(crate) columns: Columns,
}

impl Report {
    pub(crate) fn new(baseline: Arc<Baseline>, mapped: MapResults) -> Self {
        let columns = baseline.columns.joined(&mapped.columns);
        Self { baseline, mapped, columns }
    }

    /// A node's value under a measure named as in the JSON, such as `ensemble_clustering`.
    /// `None` where it is undefined, or there is no such node or measure.
    pub fn value(&self, measure: &str, node: usize) -> Option<f64> {
        self.columns
            .get(Measure::named(Scope::Node, measure)?)?
            .values
            .get(node)
            .copied()
            .filter(|value| !value.is_nan())
    }

    /// What was done to the data, and what could not be computed.
    pub fn notices(&self) -> Vec<String> {
        let mut notices = self.mapped.settings.notices(&self.baseline.weights);
        notices.extend(self.baseline.notices.iter().cloned());
        notices.extend(self.mapped.map.formula.poor_fit());
        let undefined = |measure: &Measure| self.columns[measure].iter().filter(|value| value.is_nan()).count();
        let mut note = |nodes: usize, what: &str, why: &str| {
            if nodes > 0 {
                notices.push(format!(
                    "{what} is undefined for {} {why}; plots and fits leave them out.",
                    count(nodes, "node")
                ));
            }
        };
        let [unweighted, mixed, ensemble] = PANELS.map(|panel| undefined(panel.y));
        note(unweighted, "Clustering", "with fewer than two neighbours");
        note(mixed.saturating_sub(unweighted), "Barrat clustering also", "with strength 0");
        note(ensemble.saturating_sub(unweighted), "Ensemble clustering also", "with fewer than two edges of p > 0");
        let isolated = undefined(&measures::KNN);
        note(isolated, "Neighbour degree", "with no neighbour");
        let cut_off = undefined(&measures::ENSEMBLE_KNN).saturating_sub(isolated);
        note(cut_off, "Ensemble neighbour degree also", "with no edge of p > 0");
        notices
    }

    pub(crate) fn fit(&self, panel: &Panel) -> Option<Fit> {
        panel.fit(&self.columns, self.mapped.settings.fitting.with_line(Line::Straight))
    }
}
