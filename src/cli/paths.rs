//! `ensemblenet paths`.

use super::analyze::heading;
use super::input::Input;
use super::output::{self, table};
use super::progress;
use crate::analysis::Report;
use crate::api::documents::{self, PathsTable};
use crate::error::Result;
use crate::measures;
use crate::stats::largest;
use crate::study::PathsSummary;

const NODES_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    /// Print one table as CSV
    #[arg(long, conflicts_with = "json", value_name = "TABLE", num_args = 0..=1, default_missing_value = "nodes")]
    csv: Option<PathsTable>,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let opened = arguments.input.open()?;
    let (run, report) = (progress::watched(|watch| opened.paths(watch)), &opened.report);
    output::notices(&run.means.notices());
    Ok(match arguments.csv {
        _ if arguments.json => documents::paths(&run, report),
        Some(table) => documents::paths_csv(&run, table, &report.baseline.labels),
        None => summary(&run.summary(), report),
    })
}

fn summary(summary: &PathsSummary, report: &Report) -> String {
    let all = &summary.overall;
    let labels = &report.baseline.labels;
    let samples = summary.distance_samples;
    let figures = [
        ("Probability that it is connected", samples.probability(all.connected)),
        ("Diameter, if connected", all.diameter_if_connected.to_string()),
        ("Diameter, 0 if not (the paper's)", all.diameter.to_string()),
        ("Longest finite distance", all.longest_finite_distance.to_string()),
        ("Probability that a pair is joined", samples.probability(all.mean.reach)),
        ("Mean distance, if joined", all.mean.distance_if_reached.to_string()),
        ("Mean distance, 0 if not (the paper's)", all.mean.distance.to_string()),
    ];
    let figures = table(&["Whole network", "mean"], figures.map(|(name, value)| vec![name.into(), value]));

    let nodes =
        largest(summary.measured.nodes[&measures::BETWEENNESS].iter().copied(), NODES_SHOWN).into_iter().map(|node| {
            let values = summary.measured.nodes.iter().map(|column| column.writer()(node));
            [labels[node].clone()].into_iter().chain(values).collect()
        });
    let names = summary.measured.nodes.iter().map(|column| column.measure.name);
    let nodes = table(&["Top nodes"].into_iter().chain(names).collect::<Vec<_>>(), nodes);
    let top = &summary.top_edges[0];
    let edges = top.ends.iter().enumerate().map(|(rank, &(source, target))| {
        let name = format!("{} {} {}", labels[source as usize], report.baseline.joiner(), labels[target as usize]);
        [name].into_iter().chain(top.columns.iter().map(|column| column.estimate(rank).to_string())).collect()
    });
    let edges = table(&["Top edges", "betweenness", "path_count"], edges);
    let errors = if summary.distance_samples.exact { "" } else { "; ± is one standard error" };
    format!("{}Means are {}{errors}.\n\n{figures}\n{nodes}\n{edges}", heading(report), summary.distance_samples)
}
