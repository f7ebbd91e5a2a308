//! `ensemblenet analyze`.

use super::input::Input;
use super::output;
use super::output::table;
use crate::analysis::{PANELS, Report, Settings};
use crate::api::{AnalyzeRequest, documents};
use crate::caution::Response;
use crate::error::Result;
use crate::map::Map;
use crate::measures;
use crate::results::{Results, communities};
use crate::stats::{ascending_order, largest};
use crate::study::GroupSummary;
use crate::study::observations::{Bootstrap, BootstrapRequest};
use crate::study::{ExplainRequest, Explanation, Partner};
use crate::words::{count, fixed, grouped, number, percent};

const NODES_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    /// Print the node table as CSV, or with --explain the table of partners
    #[arg(long, conflicts_with_all = ["json", "bootstrap"])]
    csv: bool,
    #[command(flatten)]
    request: AnalyzeRequest,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    if arguments.csv && arguments.request.explain.is_none() {
        let (_, results) = arguments.input.answer(&arguments.request.further)?;
        return Ok(documents::analysis_csv(&results, 0..results.labels().len()));
    }
    let (_, results) = arguments.input.answer(&arguments.request)?;
    let explanation = results.any::<ExplainRequest>();
    if let Some(found) = explanation.filter(|_| arguments.csv) {
        return Ok(documents::partners_csv(&found.partners, &results));
    }
    // The notices of the reading have told of any rows that were averaged.
    let cautions: Vec<_> =
        results.cautions().into_iter().filter(|caution| caution.response != Response::Applied).collect();
    if arguments.json {
        output::cautions(&cautions, &results.report.mapped.settings, "");
        return Ok(documents::analysis(&results));
    }
    let report = &results.report;
    let resampled = results.any::<BootstrapRequest>().map_or(String::new(), |found| resampled(found, results.labels()));
    let nodes = explanation.map_or_else(|| top_nodes(report), |found| partners(found, &results));
    let text = format!("{}\n{}\n{nodes}{}{resampled}", heading(report), fits(report), further(&results));
    output::cautions(&cautions, &report.mapped.settings, &text);
    Ok(text)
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
    if found.is_withheld() {
        return format!("\n{}\n", found.sentence());
    }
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

fn partners(found: &Explanation, results: &Results) -> String {
    let row = |partner: &Partner| {
        let values = [partner.probability, partner.share, partner.closure].map(|value| fixed(value, 3));
        [results.names()[partner.node as usize].clone()].into_iter().chain(values).collect()
    };
    let merged = if results.report.baseline.directed {
        "The two directions of each pair are merged, by their mean.\n"
    } else {
        ""
    };
    let rows = table(&["Partner", "p", "share", "closure"], found.partners.iter().map(row));
    format!("{}\n{merged}\n{rows}", found.sentence(results.names()))
}

fn fits(report: &Report) -> String {
    let rows = PANELS.map(|panel| {
        let name = format!(
            "{} against {}",
            panel.y.title,
            panel.on_side(report.mapped.settings.fitting.side, &report.columns).x.title
        );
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
fn further(results: &Results) -> String {
    let (report, measured) = (&results.report, results.measured());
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
    if measured.edges.iter().len() > 0 {
        let rows = measured.edges.iter().filter_map(|column| {
            let edge = *largest(column.values.iter().copied(), 1).first()?;
            let ends = measured.ends[edge].map(|node| results.labels()[node as usize].as_str());
            Some(vec![
                column.measure.name.into(),
                ends.join(&format!(" {} ", report.baseline.joiner())),
                column.estimate(edge).to_string(),
            ])
        });
        parts.push(table(&["Edge measure", "highest at", "value"], rows));
    }
    parts.extend(measured.groups.as_ref().map(largest_groups));
    parts.extend(communities::test(results).map(|test| test.sentence() + "\n"));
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
