//! `ensemblenet null`.

use super::analyze::heading;
use super::input::Input;
use super::output::{self, table};
use super::progress;
use crate::api::{NullRequest, documents};
use crate::error::Result;
use crate::results::Found;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    request: NullRequest,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let opened = arguments.input.open()?;
    let results = progress::watched(|watch| opened.answer(&arguments.request, watch))?;
    let (report, result) = (&results.report, results.found.iter().find_map(Found::null).expect("it was asked for"));
    output::notices(result.notices());
    output::cautions(
        result.cautions(),
        &report.mapped.settings,
        if arguments.json { String::new() } else { result.sentences().concat() }.as_str(),
    );
    if arguments.json {
        return Ok(documents::null(&results));
    }
    let furthest = result.furthest_nodes(&report.baseline.labels).filter(|nodes| !nodes.rows.is_empty());
    let furthest = furthest.map_or(String::new(), |nodes| format!("\n{}", table(&nodes.header, nodes.rows)));
    Ok(format!(
        "{}\n{}\n{}\n{furthest}",
        heading(report),
        result.sentences().join("\n"),
        result.model().keeps(report.baseline.origin)
    ))
}
