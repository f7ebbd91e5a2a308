//! `ensemblenet null`.

use super::analyze::heading;
use super::input::{Input, Sampling};
use super::output::table;
use super::progress;
use crate::error::Result;
use crate::export::studies;
use crate::measures::Measure;
use crate::stats::largest;
use crate::study::{NullRun, WHAT_IS_KEPT};
use crate::words::fixed;

const NODES_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (analysis, report) = arguments.input.analyze_with(&arguments.sampling)?;
    let settings = &report.tuned.settings;
    let mut run = NullRun::new(&analysis, analysis.ensemble(settings)?, settings.plateau);
    progress::finish(&mut run, &analysis);
    let null = run.summary();
    if arguments.json {
        return Ok(studies::null(&null, &report));
    }
    let z_scores = &null.columns[&Measure::ZScore];
    let nodes = largest(z_scores.iter().map(|z| z.abs()), NODES_SHOWN).into_iter();
    let nodes = table(
        &["Furthest from chance", "z_score"],
        nodes.map(|node| vec![report.baseline.labels[node].clone(), fixed(z_scores[node], 2)]),
    );
    Ok(format!("{}\n{}\n{WHAT_IS_KEPT}\n\n{nodes}", heading(&report), null.sentence()))
}
