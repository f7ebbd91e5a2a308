//! The document of `analyze`.

use serde::Serialize;

use super::parts::{Line, List, Object, Row, document};
use crate::analysis::{NEIGHBOUR_PANELS, PANELS, Panel, Report};
use crate::export::csv;
use crate::network::reading::Role;
use crate::study::null::NullResult;
use crate::study::observations::Bootstrap;
use crate::study::{GroupSummary, Measured};

#[derive(Serialize)]
struct Body<'a, Nodes, Fits, PowerLaws, Bootstrap> {
    ensemble_size: f64,
    network: Row<'a>,
    #[serde(flatten)]
    sampling: Option<Sampling>,
    #[serde(skip_serializing_if = "Option::is_none")]
    groups: Option<Groups<'a>>,
    nodes: Nodes,
    fits: Fits,
    knn_fits: Fits,
    power_law_fits: PowerLaws,
    knn_power_law_fits: PowerLaws,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    table_columns: Vec<TableColumn<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bootstrap: Option<Bootstrap>,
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
        let fit = panel.power_law(&report.columns, report.mapped.settings.plateau)?;
        Some(PowerLaw { exponent: fit.slope, prefactor: libm::exp(fit.intercept), r: fit.r, n: fit.n })
    };
    Object(move || panels.into_iter().map(move |panel| (panel.key, law(panel))))
}

pub fn analysis(report: &Report) -> String {
    analysis_with(report, &Measured::default())
}

/// With further measures, and groups.
pub fn analysis_with(report: &Report, measured: &Measured) -> String {
    analysis_with_bootstrap(report, measured, None)
}

pub fn analysis_with_bootstrap(report: &Report, measured: &Measured, bootstrap: Option<&Bootstrap>) -> String {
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
    let test = measured.communities_test.as_ref().map(|test| test.fields(&report.baseline.labels, seed));
    let body = Body {
        ensemble_size: report.mapped.ensemble_size,
        network: Row { series: &of_network, index: 0 },
        sampling: measured.samples.map(|size| Sampling { exact: size.exact, samples: size.realizations, seed }),
        groups: measured.groups.as_ref().map(|groups| Groups::new(groups, test, report)),
        nodes: List(|| (0..report.baseline.labels.len()).map(node)),
        fits: fits(report, PANELS),
        knn_fits: fits(report, NEIGHBOUR_PANELS),
        power_law_fits: power_laws(report, PANELS),
        knn_power_law_fits: power_laws(report, NEIGHBOUR_PANELS),
        table_columns: table_columns
            .map(|own| TableColumn { name: &own.name, role: own.role, missing: own.missing })
            .collect(),
        bootstrap: bootstrap.map(|found| super::bootstrap::fields(found, &report.baseline.labels)),
    };
    let of_bootstrap = bootstrap.map_or(Vec::new(), |found| found.notices.clone());
    document(report, body, [report.notices(), measured.notices.clone(), of_bootstrap].concat())
}

/// The node table: the measures, then the group, then the attributes.
pub fn analysis_csv(report: &Report, measured: &Measured) -> String {
    let columns = report.columns.joined(&measured.nodes);
    csv::described_nodes(&report.baseline.labels, &columns, &report.baseline.attributes, measured.node_groups())
}
