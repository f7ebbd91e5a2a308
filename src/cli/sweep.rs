//! `ensemblenet sweep`.

use super::analyze::heading;
use super::input::Input;
use super::output::table;
use super::progress;
use crate::api::{SweepRequest, documents};
use crate::error::Result;
use crate::words::number;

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
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (network, report) = arguments.input.open()?;
    let mut run = network.sweep(&arguments.request)?;
    progress::finish(&mut run, &network);
    let sweep = &run.sweep;
    if arguments.json {
        return Ok(documents::sweep(sweep, &report));
    }
    if arguments.csv {
        return Ok(documents::sweep_csv(sweep));
    }
    let rows = sweep.rows().map(|row| row.map(|value| number(value, 4)).into());
    Ok(format!("{}\n{}", heading(&report), table(&sweep.headings(), rows)))
}
