//! `ensemblenet analyze`.

use super::input::{Input, Sampling};
use super::output::{self, table};
use super::progress;
use crate::analysis::{PANELS, Report, Settings};
use crate::api::{MeasuresRequest, documents};
use crate::error::Result;
use crate::map::Map;
use crate::measures;
use crate::stats::{ascending_order, largest};
use crate::study::observations::Bootstrap;
use crate::study::{GroupSummary, Measured};
use crate::words::{count, fixed, grouped, number, percent};

const NODES_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    /// Print the node table as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Resample the rows of a table of observations so many times, such as 1000, to say how sure the results are
    #[arg(long, value_name = "N", conflicts_with = "csv")]
    bootstrap: Option<usize>,
    #[command(flatten)]
    request: MeasuresRequest,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (network, report) = arguments.input.open_with(&arguments.sampling)?;
    let wanted = network.wanted(&arguments.request)?;
    let bootstrap =
        progress::watched(|watch| network.bootstrap(arguments.bootstrap, &wanted, &mut |at| watch(at.done, at.total)))?;
    bootstrap.iter().for_each(|found| output::notices(&found.notices));
    let mut measured = super::measures::compute(&network, &wanted)?;
    // The node table has no place for the test.
    if !arguments.csv {
        let said = measured.notices.len();
        progress::watched(|watch| network.test_communities(&mut measured, &mut |at| watch(at.done, at.total)))?;
        output::notices(&measured.notices[said..]);
    }
    Ok(match arguments {
        Arguments { json: true, .. } => documents::analysis_with_bootstrap(&report, &measured, bootstrap.as_ref()),
        Arguments { csv: true, .. } => documents::analysis_csv(&report, &measured),
        _ => {
            let resampled = bootstrap.map_or(String::new(), |found| resampled(&found, &report.baseline.labels));
            format!(
                "{}\n{}\n{}{}{resampled}",
                heading(&report),
                fits(&report),
                top_nodes(&report),
                further(&report, &measured)
            )
        }
    })
}

/// The network and the map, as every summary starts.
pub fn heading(report: &Report) -> String {
    let mapped = &report.mapped;
    let size = number(mapped.ensemble_size, 6);
    format!(
        "{}\n{}\nEnsemble size: {size} edges expected\n",
        report.baseline.headline(),
        weights_and_map(&mapped.settings, &mapped.map)
    )
}

/// Two lines, each with its reason unless the user chose it.
pub fn weights_and_map(settings: &Settings, map: &Map) -> String {
    let of_kind = settings.reason_for_kind(map).map_or(String::new(), |reason| format!(", because {reason}"));
    let of_map = map.reason.map_or(String::new(), |reason| format!(", picked because {reason}"));
    format!("Weights: {}{of_kind}\nMap: {}{of_map}", map.meaning().kind.entry().noun, map.described())
}

/// The bootstrap's sentence, the strongest edges, and each measure's stability.
fn resampled(found: &Bootstrap, labels: &[String]) -> String {
    let strongest = largest(found.edges.iter().map(|edge| edge.weight.abs()), NODES_SHOWN).into_iter().map(|edge| {
        let edge = &found.edges[edge];
        let name = [edge.source, edge.target].map(|node| &*labels[node as usize]).join(" – ");
        [name].into_iter().chain([edge.weight, edge.low, edge.high].map(|r| fixed(r, 3))).collect()
    });
    let stability = found.stability.iter().map(|own| vec![own.measure.name.into(), percent(own.coefficient)]);
    format!(
        "\n{}\n\n{}\n{}--json gives every edge's interval and every node's range of ranks.\n",
        found.sentence(),
        table(&["Strongest edges", "weight", "2.5%", "97.5%"], strongest),
        table(&["Stability", "rows that can be dropped"], stability)
    )
}

fn fits(report: &Report) -> String {
    let rows = PANELS.map(|panel| {
        let name = format!("{} against {}", panel.y.title, panel.x.title);
        match report.fit(&panel) {
            Some(fit) => vec![name, number(fit.slope, 4), number(fit.intercept, 4), fixed(fit.r, 3), grouped(fit.n)],
            None => [&name, "no line", "–", "–", "–"].map(String::from).into(),
        }
    });
    table(&["Fit", "slope", "intercept", "r", "n"], rows)
}

fn top_nodes(report: &Report) -> String {
    let shown: Vec<_> = PANELS.iter().flat_map(|panel| [panel.x, panel.y]).collect();
    let header: Vec<_> = ["Node"].into_iter().chain(shown.iter().map(|measure| measure.name)).collect();
    let order = ascending_order(&report.columns[&measures::ENSEMBLE_DEGREE]);
    let writers: Vec<_> = shown.iter().filter_map(|measure| Some(report.columns.get(measure)?.writer())).collect();
    let rows = order.iter().rev().take(NODES_SHOWN).map(|&node| {
        let values = writers.iter().map(|write| write(node as usize));
        [report.baseline.labels[node as usize].clone()].into_iter().chain(values).collect()
    });
    let rest = match order.len().saturating_sub(NODES_SHOWN) {
        0 => String::new(),
        more => format!("… and {} more; --csv or --json gives every node and measure.\n", grouped(more)),
    };
    table(&header, rows) + &rest
}

/// What was asked for beyond the standard measures, each part after an empty line.
fn further(report: &Report, measured: &Measured) -> String {
    let mut parts = Vec::new();
    if let Some(samples) = measured.samples {
        parts.push(format!("Means are {samples}{}.\n", if samples.exact { "" } else { "; ± is one standard error" }));
    }
    if measured.network.iter().len() > 0 {
        let rows =
            measured.network.iter().map(|column| vec![column.measure.name.into(), column.estimate(0).to_string()]);
        parts.push(table(&["Whole network", "value"], rows));
    }
    if measured.nodes.iter().len() > 0 {
        let rows = measured.nodes.iter().map(|column| {
            let [label, value] = match largest(column.values.iter().copied(), 1).first() {
                Some(&node) => [report.baseline.labels[node].clone(), column.estimate(node).to_string()],
                None => ["–", "–"].map(String::from),
            };
            vec![column.measure.name.into(), label, value]
        });
        parts.push(table(&["Node measure", "highest at", "value"], rows));
    }
    parts.extend(measured.groups.as_ref().map(largest_groups));
    parts.extend(measured.communities_test.as_ref().map(|test| test.sentence() + "\n"));
    parts.into_iter().map(|part| format!("\n{part}")).collect()
}

fn largest_groups(GroupSummary { groups, ties }: &GroupSummary) -> String {
    let sizes = groups.sizes();
    let rows = largest(sizes.iter().map(|&size| size as f64), NODES_SHOWN).into_iter().map(|group| {
        let expected = |within: bool| {
            let own = ties.iter().filter(|tie| tie.source == group || tie.target == group);
            number(own.filter(|tie| (tie.source == tie.target) == within).map(|tie| tie.expected_edges).sum(), 4)
        };
        let name = groups.names[group].as_deref().unwrap_or("–");
        vec![name.into(), grouped(sizes[group]), expected(true), expected(false)]
    });
    let rest = match sizes.len().saturating_sub(NODES_SHOWN) {
        0 => String::new(),
        more => format!("… and {}.\n", count(more, "more group")),
    };
    table(&["Group", "nodes", "expected edges within", "to others"], rows) + &rest
}
