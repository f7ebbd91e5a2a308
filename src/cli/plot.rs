//! `ensemblenet plot`.

use std::path::PathBuf;

use super::input::{Input, Sampling};
use super::output::write_or_print;
use crate::api::PlotRequest;
use crate::error::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    request: PlotRequest,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (network, report) = arguments.input.open_with(&arguments.sampling)?;
    write_or_print(arguments.output.as_deref(), arguments.request.svg(&network, &report)?)
}
