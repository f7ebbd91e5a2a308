//! `ensemblenet export`.

use super::input::Input;
use super::output::write_or_print;
use crate::api::ExportRequest;
use crate::error::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    request: ExportRequest,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (opened, results) = arguments.input.answer(&arguments.request)?;
    let text = arguments.request.text(&opened, &results, arguments.input.files.names())?;
    write_or_print(arguments.output.as_deref(), text)
}
