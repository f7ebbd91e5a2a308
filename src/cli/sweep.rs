//! `ensemblenet sweep`.

use super::analyze::heading;
use super::input::Input;
use super::output::table;
use crate::api::documents;
use crate::decimals::Decimals;
use crate::error::Result;
use crate::study::maps::sweep::SweepRequest;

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
    let (_, results) = arguments.input.answer(&arguments.request)?;
    let sweep = results.get(&arguments.request).expect("it was asked for");
    if arguments.json {
        return Ok(documents::sweep(&results));
    }
    if arguments.csv {
        return Ok(documents::sweep_csv(sweep));
    }
    let headings = sweep.headings();
    let of_column = |at: usize| Decimals::of(&sweep.rows().map(|row| row[at]).collect::<Vec<_>>(), &[]);
    let decimals: Vec<_> = (0..headings.len()).map(of_column).collect();
    let rows = sweep.rows().map(|row| row.into_iter().zip(&decimals).map(|(value, own)| own.number(value)).collect());
    let headings: Vec<_> = headings.iter().map(String::as_str).collect();
    Ok(format!("{}\n{}", heading(&results.report), table(&headings, rows)))
}
