//! `ensemblenet plot`, and `ensemblenet figures`, which lists what it draws.

use std::path::PathBuf;

use super::design::DesignFlags;
use super::input::{Input, further_notices};
use super::output::{self, write_or_print};
use super::progress;
use crate::api::{PlotRequest, figures};
use crate::error::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    request: PlotRequest,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let Arguments { request, input, design, .. } = arguments;
    let opened = input.open_as(request.subject()?, design.members.as_deref(), design.pairs().collect())?;
    let (svg, results) = progress::watched(|watch| request.draw(opened, watch))?;
    output::notices(&further_notices(&results));
    write_or_print(arguments.output.as_deref(), svg)
}

pub fn list(as_json: bool) -> String {
    if as_json {
        return serde_json::to_string_pretty(&figures()).expect("writing to memory cannot fail") + "\n";
    }
    figures().iter().map(|figure| format!("{:<24}{}\n", figure.id, figure.title)).collect()
}
