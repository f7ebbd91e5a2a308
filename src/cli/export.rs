//! `ensemblenet export`.

use std::path::PathBuf;

use super::input::{Input, Sampling};
use super::output::write_or_print;
use crate::error::Result;
use crate::export::{graph, methods};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// The probability matrix, as CSV
    Matrix,
    /// One realization under the seed, as a CSV edge list
    Realization,
    /// With the measures as attributes
    Graphml,
    /// With the measures as attributes
    Gexf,
    /// A paragraph for a methods section
    Methods,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// What to write
    #[arg(long = "as", value_name = "KIND")]
    kind: Kind,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (analysis, report) = arguments.input.analyze_with(&arguments.sampling)?;
    let (network, ensemble) = (&analysis.network, analysis.ensemble(&report.tuned.settings)?);
    let text = match arguments.kind {
        Kind::Matrix => graph::probability_matrix(network, &ensemble.probabilities)?,
        Kind::Realization => graph::realization_csv(&network.labels, &ensemble, 0),
        Kind::Graphml => graph::graphml(network, &ensemble.probabilities, &report.columns),
        Kind::Gexf => graph::gexf(network, &ensemble.probabilities, &report.columns),
        Kind::Methods => {
            let name = arguments.input.file.file_name().unwrap_or_default();
            methods::paragraph(&report, methods::Procedure::Analyze, &name.to_string_lossy())
        }
    };
    write_or_print(arguments.output.as_deref(), text)
}
