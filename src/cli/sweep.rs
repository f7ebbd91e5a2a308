//! `ensemblenet sweep`.

use super::analyze::heading;
use super::input::{Input, Sampling};
use super::output::{self, table};
use super::{measures, progress};
use crate::api::{SweepRequest, documents};
use crate::decimals::Decimals;
use crate::error::Result;
use crate::study::StudyRequest;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    request: SweepRequest,
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    /// Print the table as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (network, report) = arguments.input.open_with(&arguments.sampling)?;
    let mut run = arguments.request.start(&network, None)?;
    let request = &arguments.request;
    let followed = network.followed(request.measure.as_deref(), request.group.as_deref())?;
    measures::warn_if_long(&network, &followed, run.map_count() + 1);
    progress::finish(&mut run, &network);
    let sweep = &run.sweep;
    output::notices(&sweep.notices);
    if arguments.json {
        return Ok(documents::sweep(sweep, &report));
    }
    if arguments.csv {
        return Ok(documents::sweep_csv(sweep));
    }
    let headings = sweep.headings();
    let of_column = |at: usize| Decimals::of(&sweep.rows().map(|row| row[at]).collect::<Vec<_>>(), &[]);
    let decimals: Vec<_> = (0..headings.len()).map(of_column).collect();
    let rows = sweep.rows().map(|row| row.into_iter().zip(&decimals).map(|(value, own)| own.number(value)).collect());
    let headings: Vec<_> = headings.iter().map(String::as_str).collect();
    Ok(format!("{}\n{}", heading(&report), table(&headings, rows)))
}
