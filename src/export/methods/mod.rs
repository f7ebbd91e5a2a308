//! A paragraph for a paper's methods section, and the commands that give the same numbers.
//!
//! It is made from the results alone, so it tells of what was computed, and of the draws that were really made.

mod cautions;
pub mod collection;
mod collection_tests;
mod command;
mod observations;
mod preparation;
mod studies;

pub use self::command::DataFiles;

use self::command::{Command, flag, repeated_flag, setting_flags};
use self::preparation::{CITATION, Measuring, rows_read, rules_sentence, weights_clause};
use crate::analysis::{CollectionOptions, ENSEMBLE_PANEL, Line, Plateau, Report, Side};
use crate::options::Options;
use crate::results::Results;
use crate::study::Wanted;
use crate::words::{count, grouped, quoted};

/// For one network, which may be a member of a collection.
pub fn paragraph(results: &Results, files: &DataFiles) -> String {
    let Report { baseline, mapped, .. } = &results.report;
    let measuring = Measuring {
        is_directed: baseline.directed,
        has_negative_weights: baseline.weights.has_negatives(),
        parameters: &mapped.settings.measure_parameters,
    };
    // Groups that only colour the nodes are part of the method too.
    let grouping =
        results.groups.as_ref().map(|groups| groups.grouping.clone()).filter(|grouping| !grouping.is_communities());
    let colouring = Wanted { measures: Vec::new(), grouping };
    let mut sentences = opening(results);
    sentences.extend(measuring.of_groups(&colouring));
    let mut commands = vec![Command::new("analyze", String::new(), &colouring, None)];
    for account in results.found.iter().filter_map(|found| studies::account(found, results, measuring)) {
        for sentence in account.sentences {
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
        for mut command in account.commands {
            if command.verb == "analyze" && command.wanted.groups().is_none() {
                command.wanted.grouping = colouring.grouping.clone();
            }
            if !commands.iter().any(|earlier| command.is_covered_by(earlier)) {
                commands.retain(|earlier| !earlier.is_covered_by(&command));
                commands.push(command);
            }
        }
    }
    // What would be withheld is no part of the method until a test is asked for.
    let has_test = results.found.iter().any(|found| !found.cautions().is_empty());
    let checked: Vec<_> = results.cautions().into_iter().filter(|caution| has_test || !caution.withholds()).collect();
    sentences.extend(cautions::sentences(&checked));
    let shared = shared_words(results, files);
    with_commands(
        &sentences,
        commands.iter().map(|command| command.text(&shared, mapped.settings.sampling.seed)).collect(),
    )
}

fn with_commands(sentences: &[String], commands: Vec<String>) -> String {
    let subject = if commands.len() == 1 { "command is" } else { "commands are" };
    format!("{} The equivalent {subject}:\n\n{}\n", sentences.join(" "), commands.join("\n"))
}

/// The files and the settings, as every command has them.
fn shared_words(results: &Results, files: &DataFiles) -> String {
    let Report { baseline, mapped, .. } = &results.report;
    let reading = results.member.as_ref().map_or(&baseline.reading, |member| &member.of.reading);
    let mut words = files.words(&reading.node_table, &None);
    if let Some(member) = &results.member {
        words += &flag("network", member.name());
        for key in CollectionOptions::OF_MEMBERSHIP {
            words.extend(mapped.settings.collection.get(key).map(|value| repeated_flag(key, &value)));
        }
    }
    words + &setting_flags(&mapped.settings, &mapped.map, baseline.rules)
}

/// The network, the map and the fitted lines.
fn opening(results: &Results) -> Vec<String> {
    let Report { baseline, mapped, .. } = &results.report;
    let (name, pooling) = results.member.as_ref().map_or_else(Default::default, |member| {
        (
            format!(" {}", quoted(member.name())),
            format!(", fitted to the pooled weights of all {}", count(member.of.names.len(), "network")),
        )
    });
    let mut sentences = vec![format!(
        "We analysed the network{name} ({}, {}) as an ensemble of unweighted networks, following {CITATION}, with ensemblenet {}.",
        count(baseline.labels.len(), "node"),
        count(baseline.edges, "edge"),
        env!("CARGO_PKG_VERSION")
    )];
    sentences.extend(rows_read(&mapped.settings.import));
    sentences.extend(observations::correlations(&baseline.reading, baseline.table.as_slice()));
    sentences.extend(results.member.as_ref().and_then(|member| collection::rescaled(&member.of)));
    sentences.push(format!("{} by the map {}{pooling}.", weights_clause(&mapped.map), mapped.map.described()));
    sentences.extend(observations::fitted_map(&mapped.map));
    sentences
        .extend([rules_sentence(baseline.rules, baseline.input.directed, baseline.directed), lines(&results.report)]);
    sentences
}

fn lines(report: &Report) -> String {
    let fitting = report.mapped.settings.fitting;
    let plateau = if fitting.plateau == Plateau::Exclude { " and clustering below 1" } else { "" };
    let side = match fitting.side {
        Side::In if report.baseline.directed => " Degrees and strengths count incoming edges only.",
        Side::Out if report.baseline.directed => " Degrees and strengths count outgoing edges only.",
        _ => "",
    };
    if fitting.line == Line::Straight {
        return format!("Lines are least-squares fits to all nodes with a defined value{plateau}.{side}");
    }
    format!(
        "Lines are power laws, fitted by least squares to the logarithms of the nodes with positive values{plateau}: \
         {} of {} for ensemble clustering.{side}",
        grouped(ENSEMBLE_PANEL.fit(&report.columns, fitting).map_or(0, |fit| fit.n)),
        count(report.baseline.labels.len(), "node")
    )
}
