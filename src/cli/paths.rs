//! `ensemblenet paths`.

use super::analyze::heading;
use super::input::{Input, Sampling};
use super::output::{self, table};
use super::progress;
use crate::analysis::Report;
use crate::error::Result;
use crate::export::{csv, paths};
use crate::keyword::Keyword;
use crate::measures::{Measure, estimate_of};
use crate::stats::largest;
use crate::study::{PathsRun, PathsSummary};

const NODES_SHOWN: usize = 10;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Table {
    Nodes,
    Edges,
    Pairs,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    /// Print one table as CSV
    #[arg(long, conflicts_with = "json", value_name = "TABLE", num_args = 0..=1, default_missing_value = "nodes")]
    csv: Option<Table>,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (analysis, report) = arguments.input.analyze_with(&arguments.sampling)?;
    let ensemble = analysis.ensemble(&report.tuned.settings)?;
    let mut run = PathsRun::new(ensemble.clone(), PathsRun::plan(&ensemble));
    output::notices(&run.notices());
    progress::finish(&mut run, &analysis);
    let labels = &report.baseline.labels;
    Ok(match arguments.csv {
        _ if arguments.json => paths::to_json(&run, &report),
        Some(Table::Nodes) => csv::nodes(labels, &run.columns()),
        Some(Table::Edges) => paths::edges_csv(&run, labels),
        Some(Table::Pairs) => paths::pairs_csv(&run, labels),
        None => summary(&run.summary(), &report),
    })
}

fn summary(summary: &PathsSummary, report: &Report) -> String {
    let (all, labels) = (&summary.overall, &report.baseline.labels);
    let basis = summary.distance_basis;
    let figures = [
        ("Probability that it is connected", basis.probability(all.connected)),
        ("Diameter, if connected", all.diameter_if_connected.to_string()),
        ("Diameter, 0 if not (the paper's)", all.diameter.to_string()),
        ("Longest finite distance", all.longest_finite_distance.to_string()),
        ("Probability that a pair is joined", basis.probability(all.mean.reach)),
        ("Mean distance, if joined", all.mean.distance_if_reached.to_string()),
        ("Mean distance, 0 if not (the paper's)", all.mean.distance.to_string()),
    ];
    let figures = table(&["Whole network", "mean"], figures.map(|(name, value)| vec![name.into(), value]));

    let measures = [Measure::Betweenness, Measure::PathCount, Measure::MeanClustering, Measure::MeanKnn];
    let nodes = largest(summary.columns[&Measure::Betweenness].iter().copied(), NODES_SHOWN).into_iter().map(|node| {
        [labels[node].clone()]
            .into_iter()
            .chain(measures.map(|measure| estimate_of(&summary.columns, measure, node).to_string()))
            .collect()
    });
    let nodes = table(&[&["Top nodes"][..], &measures.map(Keyword::word)].concat(), nodes);
    let edges = summary.top_edges[0].iter().map(|edge| {
        let name =
            format!("{} {} {}", labels[edge.ends.0 as usize], report.baseline.joiner(), labels[edge.ends.1 as usize]);
        vec![name, edge.betweenness.to_string(), edge.path_count.to_string()]
    });
    let edges = table(&["Top edges", "betweenness", "path_count"], edges);
    let errors = if summary.distance_basis.exact { "" } else { "; ± is one standard error" };
    format!("{}Means are {}{errors}.\n\n{figures}\n{nodes}\n{edges}", heading(report), summary.distance_basis)
}
