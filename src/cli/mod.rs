//! The command line: thin over the library, one file a subcommand.

mod analyze;
mod compare;
mod export;
mod input;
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
  cat matrix.txt | ensemblenet analyze - --csv > nodes.csv
  ensemblenet null flights.csv --samples 500 --seed 7";

/// Analyse a weighted network as an ensemble of unweighted ones (Ahnert, Garlaschelli, Fink and Caldarelli, 2007)
#[derive(Parser)]
#[command(name = "ensemblenet", version, after_help = EXAMPLES, max_term_width = 110)]
enum Command {
    /// Degree, clustering and neighbour degree of each node, and the three fitted lines
    Analyze(analyze::Arguments),
    /// Reach, distance, diameter and betweenness: true means over realizations
    Paths(paths::Arguments),
    /// Whether the ensemble panel's trend survives a change of map
    Compare(compare::Arguments),
    /// The ensemble panel's fit and density across the range of one parameter
    Sweep(sweep::Arguments),
    /// Whether the trend is more than chance, by shuffling the weights among the edges
    Null(null::Arguments),
    /// The three panels as SVG
    Plot(plot::Arguments),
    /// The probabilities, a realization, a graph file with the measures, or a methods paragraph
    Export(export::Arguments),
}

pub fn main() -> ExitCode {
    let text = match Command::parse() {
        Command::Analyze(arguments) => analyze::run(&arguments),
        Command::Paths(arguments) => paths::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Sweep(arguments) => sweep::run(&arguments),
        Command::Null(arguments) => null::run(&arguments),
        Command::Plot(arguments) => plot::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
    };
    output::finish(text)
}
