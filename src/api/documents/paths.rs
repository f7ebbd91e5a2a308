//! The document and tables of `paths`.

use serde::{Deserialize, Serialize};

use super::parts::{Estimates, List, Row, document, nodes};
use crate::analysis::Report;
use crate::export::csv::{self, Table};
use crate::measures::Scope;
use crate::stats::Estimate;
use crate::study::PathsRun;

const PAIR_NAMES: [&str; 3] = ["reach", "distance", "distance_if_reached"];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum PathsTable {
    Nodes,
    Edges,
    Pairs,
}

#[derive(Serialize)]
struct Body<'a, Nodes, Edges, Pairs> {
    exact: bool,
    /// The fewest behind any figure, where a run was stopped.
    samples: usize,
    seed: u64,
    sampled_sources: Option<usize>,
    #[serde(flatten)]
    overall: Row<'a>,
    distance_distribution: Vec<Level>,
    nodes: Nodes,
    edges: Edges,
    pairs: Pairs,
}

#[derive(Serialize)]
struct Level {
    distance: usize,
    #[serde(flatten)]
    share: Estimates<1>,
}

#[derive(Serialize)]
struct Between<'a, Values> {
    source: &'a str,
    target: &'a str,
    #[serde(flatten)]
    values: Values,
}

/// The values of `PAIR_NAMES`.
fn pair_values(run: &PathsRun, source: usize, target: usize) -> [Estimate; 3] {
    let pair = run.distances().pair(source, target);
    [pair.reach, pair.distance, pair.distance_if_reached]
}

pub fn paths(run: &PathsRun, report: &Report) -> String {
    let labels = &report.baseline.labels;
    let means = &run.means;
    let exact = means.plan.exact;
    let columns = [Scope::Node, Scope::Edge, Scope::Network].map(|scope| means.columns(scope));
    let [of_nodes, of_edges, of_network] = columns.each_ref().map(|columns| columns.series().collect::<Vec<_>>());
    let level = |(distance, share)| Level { distance, share: Estimates { named: [("share", share)], exact } };
    let edge = |(index, (source, target)): (usize, (usize, usize))| Between {
        source: &labels[source],
        target: &labels[target],
        values: Row { series: &of_edges, index },
    };
    let pair = |(source, target): (usize, usize)| {
        let values = pair_values(run, source, target);
        let named: [_; 3] = std::array::from_fn(|at| (PAIR_NAMES[at], values[at]));
        Between { source: &labels[source], target: &labels[target], values: Estimates { named, exact } }
    };
    let body = Body {
        exact,
        samples: means.sample_size().realizations,
        seed: means.ensemble.seed,
        sampled_sources: means.sources.are_sampled().then(|| means.sources.count()),
        overall: Row { series: &of_network, index: 0 },
        distance_distribution: (1..).zip(run.distances().overall().distribution).map(level).collect(),
        nodes: nodes(labels, &of_nodes),
        edges: List(|| means.ensemble.edges.ends().enumerate().map(edge)),
        pairs: List(|| run.pairs().map(pair)),
    };
    document(report, body, [report.baseline.notices.clone(), means.notices()].concat())
}

pub fn paths_csv(run: &PathsRun, which: PathsTable, labels: &[String]) -> String {
    let mut table = Table::new(labels);
    table.texts(["source", "target"]);
    match which {
        PathsTable::Nodes => return csv::nodes(labels, &run.means.columns(Scope::Node)),
        PathsTable::Edges => {
            let columns = run.means.columns(Scope::Edge);
            table.headings(&columns).end_row();
            for (edge, (source, target)) in run.means.ensemble.edges.ends().enumerate() {
                table.texts([&labels[source], &labels[target]]).values(&columns, edge).end_row();
            }
        }
        PathsTable::Pairs => {
            let width = if run.means.plan.exact { 1 } else { 2 };
            for name in PAIR_NAMES {
                table.texts(&[name.to_string(), format!("{name}_se")][..width]);
            }
            table.end_row();
            for (source, target) in run.pairs() {
                table.texts([&labels[source], &labels[target]]);
                for estimate in pair_values(run, source, target) {
                    table.numbers([estimate.value, estimate.error].into_iter().take(width));
                }
                table.end_row();
            }
        }
    }
    table.finish()
}
