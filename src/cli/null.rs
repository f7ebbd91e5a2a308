//! `ensemblenet null`.

use super::analyze::heading;
use super::input::{Input, Sampling};
use super::output::table;
use super::progress;
use crate::api::{NullRequest, documents};
use crate::error::Result;
use crate::measures;
use crate::stats::largest;
use crate::study::null::NullSummary;
use crate::words::fixed;

const NODES_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    request: NullRequest,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (network, report) = arguments.input.open_with(&arguments.sampling)?;
    let mut run = network.null(&arguments.request)?;
    progress::finish(&mut run, &network);
    let null = run.summary();
    if arguments.json {
        return Ok(documents::null(&null, &report));
    }
    let NullSummary::Shuffle(null) = null;
    let z_scores = &null.columns[&measures::Z_SCORE];
    let nodes = largest(z_scores.iter().map(|z| z.abs()), NODES_SHOWN).into_iter();
    let nodes = table(
        &["Furthest from chance", "z_score"],
        nodes.map(|node| vec![report.baseline.labels[node].clone(), fixed(z_scores[node], 2)]),
    );
    Ok(format!("{}\n{}\n{}\n\n{nodes}", heading(&report), null.sentence(), arguments.request.model().keeps()))
}
