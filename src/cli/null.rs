//! `ensemblenet null`.

use super::analyze::heading;
use super::input::{Input, Sampling};
use super::output::{self, table};
use super::progress;
use crate::api::{NullRequest, documents};
use crate::error::Result;
use crate::measures;
use crate::stats::largest;
use crate::study::null::NullSummary;
use crate::study::null::degrees::DegreeNull;
use crate::study::null::shuffle::Shuffles;
use crate::words::{fixed, number};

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
    let null = run.summary().expect("the run has finished");
    if let NullSummary::Degrees(null) = &null {
        output::notices(&null.notices);
    }
    if arguments.json {
        return Ok(documents::null(&null, &report));
    }
    let labels = &report.baseline.labels;
    let (sentence, nodes) = match &null {
        NullSummary::Shuffle(null) => (null.sentence(), furthest_from_chance(null, labels)),
        NullSummary::Degrees(null) => {
            let small_world = null.small_world.map_or(String::new(), |found| format!("\n{}", found.sentence()));
            (null.sentence() + &small_world, furthest_from_degrees(null, labels))
        }
    };
    Ok(format!("{}\n{sentence}\n{}\n\n{nodes}", heading(&report), arguments.request.model().keeps()))
}

fn furthest_from_chance(null: &Shuffles, labels: &[String]) -> String {
    let z_scores = &null.columns[&measures::Z_SCORE];
    let nodes = largest(z_scores.iter().map(|z| z.abs()), NODES_SHOWN).into_iter();
    table(&["Furthest from chance", "z_score"], nodes.map(|node| vec![labels[node].clone(), fixed(z_scores[node], 2)]))
}

fn furthest_from_degrees(null: &DegreeNull, labels: &[String]) -> String {
    if null.furthest.is_empty() {
        return "No node's clustering differs from what is expected.\n".into();
    }
    let shown = [&measures::ENSEMBLE_DEGREE, &measures::ENSEMBLE_CLUSTERING, &measures::EXPECTED_CLUSTERING];
    let rows = null.furthest.iter().map(|&node| {
        let values = shown.map(|measure| number(null.columns[measure][node as usize], 4));
        [labels[node as usize].clone()].into_iter().chain(values).collect()
    });
    table(&[&["Furthest from expected"][..], &shown.map(|measure| measure.name)].concat(), rows)
}
