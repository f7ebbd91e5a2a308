//! A paragraph for a paper's methods section, and the command that gives the same numbers.

pub mod collection;
mod collection_tests;
mod null;
mod observations;

use crate::analysis::{CollectionOptions, Plateau, Report, Settings};
use crate::keyword::Keyword;
use crate::map::Map;
use crate::network::meaning::{Arrangement, WEIGHTS_ARE};
use crate::network::{Grouping, LoopRule, RuleChoices, Rules, ZeroRule};
use crate::options::Options;
use crate::study::{NullKind, Wanted};
use crate::words::{count, quoted, shell_word};

const CITATION: &str = "S. E. Ahnert, D. Garlaschelli, T. M. A. Fink and G. Caldarelli, \
    “An ensemble approach to the analysis of weighted networks” (2007)";

const LEIDEN: &str = "Nodes were grouped into communities by the Leiden algorithm (Traag, Waltman and van Eck, 2019)";

/// The command whose numbers are described.
#[derive(Clone, Copy)]
pub enum Procedure {
    Analyze,
    /// Each with the samples that were taken, which are fewer than asked for where the run was stopped.
    Paths {
        samples: usize,
    },
    Null {
        samples: usize,
    },
    /// The trend, or the wanted measure, against any model.
    NullTest {
        model: NullKind,
        samples: usize,
    },
    DegreeNull,
    Compare {
        mean_degree: Option<f64>,
        fitted_maps: bool,
    },
    /// `Analyze`, with a bootstrap of the rows.
    Bootstrap {
        resamples: usize,
    },
}

/// A value that starts with a hyphen would be taken for a flag, unless it is joined to its own.
fn flag(key: &str, value: &str) -> String {
    format!(" --{key}{}{}", if value.starts_with('-') { '=' } else { ' ' }, shell_word(value))
}

fn file_word(file: &str) -> String {
    format!("{}{}", if file.starts_with('-') && file != "-" { "./" } else { "" }, shell_word(file))
}

/// For a table that was given beside the network, without its folder.
fn table_flag(key: &str, path: &Option<String>) -> String {
    path.as_ref().and_then(|path| path.rsplit(['/', '\\']).next()).map_or(String::new(), |name| flag(key, name))
}

/// The kind of weights and the map, which are named even where they were judged from the file. Then the rules and
/// options that are not at their defaults.
fn setting_flags(settings: &Settings, map: &Map, rules: Rules) -> String {
    let kind = map.meaning().kind;
    let mut flags = flag(WEIGHTS_ARE, kind.word()) + &flag("map", map.kind.name);
    for parameter in map.stated_parameters().filter(|parameter| !parameter.is_idle) {
        flags += &flag("param", &format!("{}={}", parameter.key, parameter.value));
    }
    // The default for zeros may depend on how the file is laid out, or on the map.
    let usual =
        [Arrangement::List, Arrangement::Matrix].map(|layout| RuleChoices::default().in_force(kind, layout).words());
    for rule @ (key, word) in rules.words() {
        if !usual.iter().all(|usual| usual.contains(&rule)) || key == "zero" && settings.has_signed_map() {
            flags += &flag(key, word);
        }
    }
    let defaults = Settings::default().other_pairs();
    for (key, value) in settings.other_pairs().iter().filter(|pair| !defaults.contains(pair)) {
        if !["samples", "seed"].iter().chain(CollectionOptions::KEYS).any(|other| other == key) {
            flags.extend(value.lines().map(|line| flag(key, line)));
        }
    }
    flags
}

/// It starts the sentence about the map.
fn weights_clause(map: &Map) -> String {
    format!(
        "The weights were taken to be {}, and each was turned into an edge probability",
        map.meaning().kind.entry().noun
    )
}

fn rules_sentence(rules: Rules, is_input_directed: bool, is_directed: bool) -> String {
    let direction = match rules.direction.merger().filter(|_| is_input_directed) {
        Some(merger) => format!("the two directions of each pair were merged by {}", merger.described()),
        None => format!("the network was treated as {}", if is_directed { "directed" } else { "undirected" }),
    };
    format!(
        "A weight of 0 was taken as {}; repeated edges were merged by {}; {direction}; and self-loops were {}.",
        match rules.zero {
            ZeroRule::NoEdge => "no edge",
            ZeroRule::Weight => "an edge",
            ZeroRule::SameRows => "an edge only between nodes at the same place",
        },
        rules.repeats.described(),
        if rules.loops == LoopRule::Count { "counted once in degree and strength" } else { "ignored" }
    )
}

fn command(report: &Report, procedure: Procedure, file: &str, wanted: &Wanted) -> String {
    let settings = &report.mapped.settings;
    let sampling =
        |samples: usize| flag("samples", &samples.to_string()) + &flag("seed", &settings.sampling.seed.to_string());
    let (subcommand, own_flags) = match procedure {
        Procedure::Analyze => ("analyze", String::new()),
        Procedure::DegreeNull => ("null", flag("model", "degrees") + &sampling(settings.sampling.samples)),
        Procedure::Paths { samples } => ("paths", sampling(samples)),
        Procedure::Null { samples } => ("null", null::shuffle_flag(report) + &sampling(samples)),
        Procedure::NullTest { model, samples } => ("null", flag("model", model.word()) + &sampling(samples)),
        Procedure::Compare { mean_degree, fitted_maps } => {
            let matched = mean_degree.map_or(String::new(), |degree| flag("mean-degree", &degree.to_string()));
            ("compare", matched + if fitted_maps { " --fitted-maps" } else { "" })
        }
        Procedure::Bootstrap { resamples } => {
            let seed = if *wanted == Wanted::default() {
                flag("seed", &settings.sampling.seed.to_string())
            } else {
                String::new()
            };
            ("analyze", flag("bootstrap", &resamples.to_string()) + &seed)
        }
    };
    let mut command = format!("ensemblenet {subcommand} {}", file_word(file));
    command += &setting_flags(settings, &report.mapped.map, report.baseline.rules);
    command += &table_flag("nodes", &report.baseline.reading.node_table);
    command += &own_flags;
    if !wanted.measures.is_empty() {
        let names: Vec<_> = wanted.measures.iter().map(|measure| measure.name).collect();
        command +=
            &flag(if ["compare", "null"].contains(&subcommand) { "measure" } else { "measures" }, &names.join(","));
    }
    if let Some(grouping) = &wanted.grouping {
        command += &flag("group", grouping.word());
    }
    if *wanted != Wanted::default() && subcommand != "null" {
        command += &sampling(settings.sampling.samples);
    }
    command + " --json"
}

/// The sentences about further measures and groups, if there are any.
fn further(wanted: &Wanted, has_negative_weights: bool) -> impl Iterator<Item = String> {
    let cited = wanted.measures.iter().map(|measure| measure.citation.after(measure.title));
    let measures =
        (!wanted.measures.is_empty()).then(|| format!("We also computed: {}.", cited.collect::<Vec<_>>().join("; ")));
    let groups = match &wanted.grouping {
        Some(Grouping::Column(name)) => Some(format!("Nodes were grouped by the attribute {}.", quoted(name))),
        None if !wanted.measures.iter().any(|measure| measure.needs_groups()) => None,
        _ if has_negative_weights => Some(format!(
            "{LEIDEN}, for the asymmetric modularity of Rubinov and Sporns (2011) on the probabilities, each with the sign of its weight."
        )),
        _ => Some(format!("{LEIDEN}, for modularity (Newman, 2004) on the probabilities.")),
    };
    measures.into_iter().chain(groups)
}

/// `file` is the file's name alone: its folder means nothing to a reader, and may say too much.
pub fn paragraph(report: &Report, procedure: Procedure, file: &str) -> String {
    paragraph_with(report, procedure, file, &Wanted::default())
}

/// With the further measures and groups of `analyze`, or the one measure that `compare` follows.
pub fn paragraph_with(report: &Report, procedure: Procedure, file: &str, wanted: &Wanted) -> String {
    let baseline = &report.baseline;
    let settings = &report.mapped.settings;
    let sampled = |samples| {
        format!("Any sampled quantity used {} from seed {}.", count(samples, "sample"), settings.sampling.seed)
    };
    let compared = "The result was compared under each map that fits the weights and runs the same way";
    let last_sentence = match procedure {
        Procedure::Analyze => null::of_analysis(report, wanted) + &sampled(settings.sampling.samples),
        Procedure::DegreeNull => format!(
            "Clustering was set against the ensemble of most entropy with the same ensemble degrees (Park and Newman, 2004). {} Realizations were sampled from seed {}.",
            null::SMALL_WORLD,
            settings.sampling.seed
        ),
        Procedure::Paths { samples } => sampled(samples),
        Procedure::Null { samples } => null::of_test(report, NullKind::Shuffle, wanted) + &sampled(samples),
        Procedure::NullTest { model, samples } => null::of_test(report, model, wanted) + &sampled(samples),
        Procedure::Bootstrap { resamples } => {
            null::of_analysis(report, wanted) + &observations::bootstrap(resamples, settings.sampling.seed)
        }
        Procedure::Compare { mean_degree: None, .. } => format!("{compared}."),
        Procedure::Compare { mean_degree: Some(degree), .. } => {
            format!(
                "{compared}, with its main parameter solved, where it can be, for a mean ensemble degree of {degree}."
            )
        }
    };
    let sentences = [
        format!(
            "We analysed the network ({}, {}) as an ensemble of unweighted networks, following {CITATION}, with ensemblenet {}.",
            count(baseline.labels.len(), "node"),
            count(baseline.edges, "edge"),
            env!("CARGO_PKG_VERSION")
        ),
        format!("{} by the map {}.", weights_clause(&report.mapped.map), report.mapped.map.described()),
        rules_sentence(baseline.rules, baseline.input.directed, baseline.directed),
        format!(
            "Lines are least-squares fits to all nodes with a defined value{}.",
            if settings.plateau == Plateau::Exclude { " and clustering below 1" } else { "" }
        ),
    ];
    let [network, map, rest @ ..] = sentences.map(Some);
    let opening =
        [network, observations::correlations(&baseline.reading), map, observations::fitted_map(&report.mapped.map)];
    let sentences: Vec<_> = opening
        .into_iter()
        .chain(rest)
        .flatten()
        .chain(further(wanted, baseline.weights.has_negatives()))
        .chain([last_sentence])
        .collect();
    format!("{} The equivalent command is:\n\n{}\n", sentences.join(" "), command(report, procedure, file, wanted))
}
