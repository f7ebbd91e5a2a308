//! `ensemblenet export`.

use std::path::PathBuf;

use super::input::{Input, Sampling};
use super::measures;
use super::output::write_or_print;
use crate::api::{ExportExtras, ExportKind, MeasuresRequest};
use crate::error::Result;
use crate::study::Measured;

#[derive(clap::Args)]
pub struct Arguments {
    /// What to write
    #[arg(long = "as", value_name = "KIND")]
    kind: ExportKind,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// For methods: also describe a bootstrap with so many resamples
    #[arg(long, value_name = "N")]
    bootstrap: Option<usize>,
    #[command(flatten)]
    request: MeasuresRequest,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (network, report) = arguments.input.open_with(&arguments.sampling)?;
    let name = arguments.input.file.file_name().unwrap_or_default().to_string_lossy();
    let wanted = network.wanted(&arguments.request)?;
    arguments.kind.check(&wanted)?;
    let measured =
        if arguments.kind.has_values() { measures::compute(&network, &wanted)? } else { Measured::default() };
    let extras = ExportExtras { bootstrap: arguments.bootstrap, ..ExportExtras::new(&name, wanted, &measured) };
    let text = network.export(arguments.kind, &report, &extras)?;
    write_or_print(arguments.output.as_deref(), text)
}
