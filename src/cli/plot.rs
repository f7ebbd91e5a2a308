//! `ensemblenet plot`.

use std::path::PathBuf;

use super::input::Input;
use super::output::write_or_print;
use crate::analysis::{NEIGHBOUR_PANELS, PANELS};
use crate::error::Result;
use crate::figure::{three_panels, to_svg};

#[derive(clap::Args)]
pub struct Arguments {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// One above another, as in the paper
    #[arg(long)]
    stacked: bool,
    /// Neighbour degree, not clustering
    #[arg(long)]
    neighbours: bool,
    /// A logarithmic x axis
    #[arg(long)]
    log_x: bool,
    /// A logarithmic y axis
    #[arg(long)]
    log_y: bool,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (_, report) = arguments.input.analyze()?;
    let panels = if arguments.neighbours { NEIGHBOUR_PANELS } else { PANELS };
    let sheet = three_panels(&report, panels, arguments.stacked, (arguments.log_x, arguments.log_y));
    write_or_print(arguments.output.as_deref(), to_svg(&sheet))
}
