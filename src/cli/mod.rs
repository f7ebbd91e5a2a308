//! The command line: thin over the library, one file a subcommand.

mod analyze;
mod input;
mod output;
mod paths;
mod progress;

use std::process::ExitCode;

use clap::Parser;

const EXAMPLES: &str = "Examples:
  ensemblenet analyze flights.csv
  ensemblenet analyze flights.csv --map power --param gamma=2 --json
  cat matrix.txt | ensemblenet analyze - --csv > nodes.csv";

/// Analyse a weighted network as an ensemble of unweighted ones (Ahnert, Garlaschelli, Fink and Caldarelli, 2007)
#[derive(Parser)]
#[command(name = "ensemblenet", version, after_help = EXAMPLES, max_term_width = 110)]
enum Command {
    /// Degree, clustering and neighbour degree of each node, and the three fitted lines
    Analyze(analyze::Arguments),
    /// Reach, distance, diameter and betweenness: true means over realizations
    Paths(paths::Arguments),
}

pub fn main() -> ExitCode {
    let text = match Command::parse() {
        Command::Analyze(arguments) => analyze::run(&arguments),
        Command::Paths(arguments) => paths::run(&arguments),
    };
    output::finish(text)
}
