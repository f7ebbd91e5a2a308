//! The command line: thin over the library, one file a subcommand.

mod analyze;
mod collection;
mod collection_summary;
mod compare;
mod design;
mod disk;
mod export;
mod input;
mod measures;
mod null;
mod output;
mod paths;
mod plot;
mod progress;
mod sweep;

use std::process::ExitCode;

use clap::Parser;

const EXAMPLES: &str = "Examples:
  ensemblenet analyze flights.csv
  ensemblenet analyze flights.csv --map power --param gamma=2 --json
  ensemblenet analyze flights.csv --measures pagerank,modularity --group communities
  cat matrix.txt | ensemblenet analyze - --csv > nodes.csv
  ensemblenet null flights.csv --samples 500 --seed 7
  ensemblenet plot flights.csv --figure compare -o maps.svg
  ensemblenet collection scans/ --members subjects.csv --by diagnosis";

/// Analyse a weighted network as an ensemble of unweighted ones (Ahnert, Garlaschelli, Fink and Caldarelli, 2007)
#[derive(Parser)]
#[command(name = "ensemblenet", version, after_help = EXAMPLES, max_term_width = 110)]
enum Command {
    /// Degree, clustering and neighbour degree of each node, the three fitted lines, and any further measures
    Analyze(analyze::Arguments),
    /// The names that --measures takes, and what each means
    Measures,
    /// Reach, distance, diameter and betweenness: true means over realizations
    Paths(paths::Arguments),
    /// Whether the ensemble panel's trend, or any measure, survives a change of map
    Compare(compare::Arguments),
    /// The ensemble panel's fit and density, or any measure, across the range of one parameter
    Sweep(sweep::Arguments),
    /// Whether the trend, or a whole-network measure, is more than chance; or how much of it the degrees alone explain
    Null(null::Arguments),
    /// Many networks under one map: measures for each, and tests between groups of them
    Collection(Box<collection::Arguments>),
    /// The three panels, or any other figure of the page, as SVG
    Plot(Box<plot::Arguments>),
    /// The ids that plot --figure takes, and what each draws
    Figures {
        /// Print them as JSON
        #[arg(long)]
        json: bool,
    },
    /// The probabilities, a realization, a ranking, a graph file with the measures, or a methods paragraph
    Export(export::Arguments),
}

pub fn main() -> ExitCode {
    output::finish(run(std::env::args_os()))
}

/// What a command line prints. Its first word is the program's name. A wrong flag ends the process.
pub(crate) fn run(
    words: impl IntoIterator<Item = impl Into<std::ffi::OsString> + Clone>,
) -> crate::error::Result<String> {
    match Command::parse_from(words) {
        Command::Analyze(arguments) => analyze::run(&arguments),
        Command::Measures => Ok(measures::list()),
        Command::Paths(arguments) => paths::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Sweep(arguments) => sweep::run(&arguments),
        Command::Null(arguments) => null::run(&arguments),
        Command::Collection(arguments) => collection::run(&arguments),
        Command::Plot(arguments) => plot::run(&arguments),
        Command::Figures { json } => Ok(plot::list(json)),
        Command::Export(arguments) => export::run(&arguments),
    }
}
