//! `ensemblenet export`.

use std::path::PathBuf;

use super::input::{Input, Sampling};
use super::output::write_or_print;
use crate::api::{ExportExtras, ExportKind};
use crate::error::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// What to write
    #[arg(long = "as", value_name = "KIND")]
    kind: ExportKind,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (network, report) = arguments.input.open_with(&arguments.sampling)?;
    let name = arguments.input.file.file_name().unwrap_or_default().to_string_lossy();
    let text = network.export(arguments.kind, &report, &ExportExtras { name: &name, ..Default::default() })?;
    write_or_print(arguments.output.as_deref(), text)
}
