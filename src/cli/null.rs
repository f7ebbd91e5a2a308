//! `ensemblenet null`.

use super::analyze::heading;
use super::input::{Input, Sampling};
use super::output::{self, table};
use super::progress;
use crate::api::{NullRequest, documents};
use crate::error::Result;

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
    let result = progress::watched(|watch| arguments.request.carry_out(&network, &mut |at| watch(at.done, at.total)))?;
    // The text has no need to repeat what its sentences say.
    let is_unsaid = |notice: &&String| arguments.json || !result.sentences().iter().any(|said| said.contains(*notice));
    output::notices(&result.notices().iter().filter(is_unsaid).cloned().collect::<Vec<_>>());
    if arguments.json {
        return Ok(documents::null(&*result, &report));
    }
    let furthest = result.furthest_nodes(&report.baseline.labels).filter(|nodes| !nodes.rows.is_empty());
    let furthest = furthest.map_or(String::new(), |nodes| format!("\n{}", table(&nodes.header, nodes.rows)));
    Ok(format!("{}\n{}\n{}\n{furthest}", heading(&report), result.sentences().join("\n"), result.keeps()))
}
