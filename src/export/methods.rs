//! A paragraph for a paper's methods section, and the command that gives the same numbers.

use crate::analysis::{Plateau, Report, Settings};
use crate::keyword::Keyword;
use crate::network::{LoopRule, ZeroRule};
use crate::words::{count, shell_word};

const CITATION: &str = "S. E. Ahnert, D. Garlaschelli, T. M. A. Fink and G. Caldarelli, \
    “An ensemble approach to the analysis of weighted networks” (2007)";

/// The map is named even where `auto` picked it.
fn command(report: &Report, subcommand: &str, file: &str) -> String {
    let (settings, map) = (&report.tuned.settings, &report.tuned.map);
    let samples = ["paths", "null"].contains(&subcommand);
    let defaults = Settings::default().pairs();
    let is_wanted = |pair: &(String, String)| {
        if ["samples", "seed"].contains(&pair.0.as_str()) {
            samples
        } else {
            pair.0 != "map" && !defaults.contains(pair)
        }
    };
    let flags =
        settings.pairs().into_iter().filter(is_wanted).map(|(key, value)| format!(" --{key} {}", shell_word(&value)));
    let parameters = map
        .parameters
        .iter()
        .map(|parameter| format!(" --param {}", shell_word(&format!("{}={}", parameter.key, parameter.value))));
    format!(
        "ensemblenet {subcommand} {} --map {}{} --json",
        shell_word(file),
        map.kind.word(),
        parameters.chain(flags).collect::<String>()
    )
}

pub fn paragraph(report: &Report, subcommand: &str, file: &str) -> String {
    let (baseline, settings) = (&report.baseline, &report.tuned.settings);
    let (rules, sampling) = (settings.rules, settings.sampling);
    let direction = match rules.direction.merger().filter(|_| baseline.input.directed) {
        Some(merger) => format!("the two directions of each pair were merged by {}", merger.described()),
        None => format!("the network was treated as {}", if baseline.directed { "directed" } else { "undirected" }),
    };
    let sentences = [
        format!(
            "We analysed the network ({}, {}) as an ensemble of unweighted networks, following {CITATION}, with ensemblenet {}.",
            count(baseline.labels.len(), "node"),
            count(baseline.edges, "edge"),
            env!("CARGO_PKG_VERSION")
        ),
        format!("Each weight was turned into an edge probability by the map {}.", report.tuned.map.described()),
        format!(
            "A weight of 0 was taken as {}; repeated edges were merged by {}; {direction}; and self-loops were {}.",
            if rules.zero == ZeroRule::Weight { "an edge" } else { "no edge" },
            rules.repeats.described(),
            if rules.loops == LoopRule::Count { "counted once in degree and strength" } else { "ignored" }
        ),
        format!(
            "Lines are least-squares fits to all nodes with a defined value{}.",
            if settings.plateau == Plateau::Exclude { " and clustering below 1" } else { "" }
        ),
        format!("Any sampled quantity used {} from seed {}.", count(sampling.samples, "sample"), sampling.seed),
    ];
    format!("{} The equivalent command is:\n\n{}\n", sentences.join(" "), command(report, subcommand, file))
}
