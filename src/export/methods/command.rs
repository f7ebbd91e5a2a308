//! The commands that give the numbers of a result again.

use crate::analysis::{CollectionOptions, Settings};
use crate::keyword::Keyword;
use crate::map::Map;
use crate::network::meaning::{Arrangement, WEIGHTS_ARE};
use crate::network::{RuleChoices, Rules};
use crate::options::Options;
use crate::study::Wanted;
use crate::words::shell_word;

/// The files that a command is to name.
#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub enum DataFiles {
    /// As the user gave them, with any tables of nodes and of subjects in files of their own.
    AsGiven(Vec<String>),
    /// One project file, which holds those tables too.
    Project(String),
}

impl Default for DataFiles {
    fn default() -> Self {
        Self::AsGiven(vec!["FILE".into()])
    }
}

impl DataFiles {
    /// `nodes` and `members` are the names of the tables, where there are any.
    pub(super) fn words(&self, nodes: &Option<String>, members: &Option<String>) -> String {
        match self {
            Self::AsGiven(files) => {
                let files: String = files.iter().map(|file| format!(" {}", file_word(file))).collect();
                files + &table_flag("members", members) + &table_flag("nodes", nodes)
            }
            Self::Project(file) => format!(" {}", file_word(file)),
        }
    }
}

/// A command, less its files and the settings that every command of one paragraph shares.
#[derive(Clone, PartialEq)]
pub(super) struct Command {
    pub verb: &'static str,
    pub own_flags: String,
    pub wanted: Wanted,
    /// `None` where the seed and the number of samples make no difference.
    pub samples: Option<usize>,
}

impl Command {
    pub fn new(verb: &'static str, own_flags: String, wanted: &Wanted, samples: Option<usize>) -> Self {
        Self { verb, own_flags, wanted: wanted.clone(), samples }
    }

    /// Whether what `other` prints holds all that this prints.
    pub fn is_covered_by(&self, other: &Self) -> bool {
        let has_measures = match self.wanted.measures.is_empty() {
            true => {
                self.samples <= other.samples
                    && (self.wanted.grouping.is_none() || self.wanted.groups() == other.wanted.groups())
            }
            false => self.wanted == other.wanted && self.samples == other.samples,
        };
        self == other || self.verb == "analyze" && other.verb == "analyze" && self.own_flags.is_empty() && has_measures
    }

    /// `shared` is the files and the settings.
    pub fn text(&self, shared: &str, seed: u64) -> String {
        let mut text = format!("ensemblenet {}{shared}{}", self.verb, self.own_flags);
        if !self.wanted.measures.is_empty() {
            let key = if ["compare", "sweep", "null"].contains(&self.verb) { "measure" } else { "measures" };
            text += &flag(key, &self.wanted.measures.iter().map(|measure| measure.name).collect::<Vec<_>>().join(","));
        }
        text.extend(self.wanted.grouping.as_ref().map(|grouping| flag("group", grouping.word())));
        text.extend(
            self.samples.map(|samples| flag("samples", &samples.to_string()) + &flag("seed", &seed.to_string())),
        );
        text + if ["export", "plot"].contains(&self.verb) { "" } else { " --json" }
    }
}

/// A value that starts with a hyphen would be taken for a flag, unless it is joined to its own.
pub(super) fn flag(key: &str, value: &str) -> String {
    format!(" --{key}{}{}", if value.starts_with('-') { '=' } else { ' ' }, shell_word(value))
}

/// One flag for each line. A single line that ends with a line break is a name with a comma in it.
pub(super) fn repeated_flag(key: &str, value: &str) -> String {
    let mut lines: Vec<_> = value.lines().collect();
    if lines.len() == 1 && value.ends_with('\n') {
        lines.push("");
    }
    lines.into_iter().map(|line| flag(key, line)).collect()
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
pub(super) fn setting_flags(settings: &Settings, map: &Map, rules: Rules) -> String {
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
            flags += &repeated_flag(key, value);
        }
    }
    flags
}
