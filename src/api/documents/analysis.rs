//! The document of `analyze`.

use std::collections::BTreeMap;

use serde::Serialize;

use super::cautions::Cautions;
use super::parts::{Line, List, Object, Row, document};
use crate::analysis::{NEIGHBOUR_PANELS, PANELS, Panel, Report};
use crate::export::csv;
use crate::network::reading::Role;
use crate::results::{Results, communities};
use crate::study::null::NullResult;
use crate::study::{GroupSummary, Measured};

#[derive(Serialize)]
struct Body<'a, Nodes, Edges, Fits, PowerLaws, Studies> {
    ensemble_size: f64,
    network: Row<'a>,
    #[serde(flatten)]
    sampling: Option<Sampling>,
    #[serde(skip_serializing_if = "Option::is_none")]
    groups: Option<Groups<'a>>,
    nodes: Nodes,
    #[serde(skip_serializing_if = "Option::is_none")]
    edges: Option<Edges>,
    fits: Fits,
    knn_fits: Fits,
    power_law_fits: PowerLaws,
    knn_power_law_fits: PowerLaws,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    table_columns: Vec<TableColumn<'a>>,
    #[serde(flatten)]
    studies: Studies,
    #[serde(flatten)]
    cautions: Cautions,
}

#[derive(Serialize)]
struct Edge<'a> {
    source: &'a str,
    target: &'a str,
    #[serde(flatten)]
    values: Row<'a>,
}

/// A column of a table of observations.
#[derive(Serialize)]
struct TableColumn<'a> {
    name: &'a str,
    role: Role,
    missing: usize,
}

/// y = prefactor × x ^ exponent, fitted to the logarithms.
#[derive(Serialize)]
struct PowerLaw {
    exponent: f64,
    prefactor: f64,
    r: f64,
    n: usize,
}

#[derive(Serialize)]
struct Sampling {
    exact: bool,
    samples: usize,
    seed: u64,
    /// Only where the measures rest on different numbers of realizations, as they may after a run was stopped.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    samples_by_measure: BTreeMap<&'static str, usize>,
}

#[derive(Serialize)]
struct Node<'a, Attributes> {
    label: &'a str,
    #[serde(flatten)]
    values: Row<'a>,
    /// Absent where there are no groups, and null for a node with an empty cell.
    #[serde(skip_serializing_if = "Option::is_none")]
    group: Option<Option<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    attributes: Option<Attributes>,
}

#[derive(Serialize)]
struct Groups<'a> {
    by: &'a str,
    names: &'a [Option<String>],
    sizes: Vec<usize>,
    ties: Vec<Tie<'a>>,
    /// For communities, their modularity against rewired networks.
    #[serde(skip_serializing_if = "Option::is_none")]
    test: Option<serde_json::Value>,
}

#[derive(Serialize)]
struct Tie<'a> {
    source: Option<&'a str>,
    target: Option<&'a str>,
    expected_edges: f64,
}

impl<'a> Groups<'a> {
    fn new(GroupSummary { groups, ties }: &'a GroupSummary, test: Option<serde_json::Value>, report: &Report) -> Self {
        let by = groups.grouping.reported(report.baseline.weights.has_negatives());
        let ties = ties.iter().map(|tie| Tie {
            source: groups.names[tie.source].as_deref(),
            target: groups.names[tie.target].as_deref(),
            expected_edges: tie.expected_edges,
        });
        Self { by, names: &groups.names, sizes: groups.sizes(), ties: ties.collect(), test }
    }
}

fn fits(report: &Report, panels: [Panel; 3]) -> impl Serialize {
    Object(move || panels.into_iter().map(move |panel| (panel.key, report.fit(&panel).map(Line::from))))
}

fn power_laws(report: &Report, panels: [Panel; 3]) -> impl Serialize {
    let law = |panel: Panel| {
        let fit =
            panel.fit(&report.columns, report.mapped.settings.fitting.with_line(crate::analysis::Line::PowerLaw))?;
        Some(PowerLaw { exponent: fit.slope, prefactor: libm::exp(fit.intercept), r: fit.r, n: fit.n })
    };
    Object(move || panels.into_iter().map(move |panel| (panel.key, law(panel))))
}

fn sampling(measured: &Measured, seed: u64) -> Option<Sampling> {
    let least = measured.draws.iter().map(|&(_, size)| size).min_by_key(|size| (size.exact, size.realizations))?;
    let are_alike = measured.draws.iter().all(|&(_, size)| size == least);
    let each = measured.draws.iter().filter(|_| !are_alike).map(|(measure, size)| (measure.name, size.realizations));
    Some(Sampling { exact: least.exact, samples: least.realizations, seed, samples_by_measure: each.collect() })
}

pub fn analysis(results: &Results) -> String {
    let (report, measured) = (&results.report, &results.measured());
    let table_columns = report.baseline.reading.table_columns.iter();
    let columns = report.columns.joined(&measured.nodes);
    let of_nodes: Vec<_> = columns.series().collect();
    let of_network: Vec<_> = measured.network.series().collect();
    let attributes = &report.baseline.attributes.columns;
    let node = |index: usize| Node {
        label: &report.baseline.labels[index],
        values: Row { series: &of_nodes, index },
        group: measured.node_groups().map(|groups| groups.name_of(index)),
        attributes: (!attributes.is_empty())
            .then_some(Object(move || attributes.iter().map(move |column| (&column.name, &column.cells[index])))),
    };
    let seed = report.mapped.settings.sampling.seed;
    let test = communities::test(results).map(|test| test.fields(&report.baseline.labels, seed));
    let of_edges: Vec<_> = measured.edges.series().collect();
    let edge = |(index, ends): (usize, &[u32; 2])| {
        let [source, target] = ends.map(|node| results.labels()[node as usize].as_str());
        Edge { source, target, values: Row { series: &of_edges, index } }
    };
    let body = Body {
        edges: (!of_edges.is_empty()).then_some(List(|| measured.ends.iter().enumerate().map(edge))),
        ensemble_size: report.mapped.ensemble_size,
        network: Row { series: &of_network, index: 0 },
        sampling: sampling(measured, seed),
        groups: measured.groups.as_ref().map(|groups| Groups::new(groups, test, report)),
        nodes: List(|| (0..report.baseline.labels.len()).map(node)),
        fits: fits(report, PANELS),
        knn_fits: fits(report, NEIGHBOUR_PANELS),
        power_law_fits: power_laws(report, PANELS),
        knn_power_law_fits: power_laws(report, NEIGHBOUR_PANELS),
        table_columns: table_columns
            .map(|own| TableColumn { name: &own.name, role: own.role, missing: own.missing })
            .collect(),
        studies: super::studies::fields(results),
        cautions: Cautions::new(&results.cautions()),
    };
    document(report, body, results.notices())
}

/// A row for each of `nodes`: its measures and any z-score, then its group, then its attributes.
pub fn analysis_csv(results: &Results, nodes: impl IntoIterator<Item = usize>) -> String {
    let mut columns = results.node_columns();
    if let Some(of_null) = results.chosen_null().and_then(NullResult::node_columns) {
        columns = columns.joined(of_null);
    }
    csv::described_nodes(
        results.labels(),
        nodes,
        &columns,
        &results.report.baseline.attributes,
        results.measured().node_groups(),
    )
}
