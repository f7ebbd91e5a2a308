//! Every choice that shapes a result, under the names that flags, links and JSON share.

use serde::{Deserialize, Serialize};

use super::collection_options::CollectionOptions;
use super::fitting::{Fitting, LINE, Line, Plateau, SIDE, Side};
use crate::caution::ASSUME;
use crate::error::Suggestion;
use crate::error::{ErrorKind, Result};
use crate::import::ImportOptions;
use crate::import::SUBJECT;
use crate::keyword::{Keyword, not_one_of};
use crate::map::{Map, MapChoice, MapKind, WeightSummary, maps};
use crate::measures::{self, ParameterValues};
use crate::network::meaning::{WEIGHTS_ARE, WeightKind};
use crate::network::{DirectionRule, LoopRule, RepeatRule, RuleChoices, ZeroRule};
use crate::options::{Description, Options, Word};
use crate::words::quoted;

/// The settings that take one of a few words.
pub const SETTINGS: [Description; 8] = [
    Description {
        key: WEIGHTS_ARE,
        label: "The weights are",
        help: "What the weights mean, from which the map and the data rules take their defaults",
        values: WeightKind::words,
    },
    Description {
        key: "zero",
        label: "Zero",
        help: "Whether a weight of 0 means no edge, is a weight, or in a matrix is a weight only between nodes with the same row",
        values: ZeroRule::words,
    },
    Description {
        key: "repeats",
        label: "Repeats",
        help: "How to merge the weights of a pair that is listed again",
        values: RepeatRule::words,
    },
    Description {
        key: "direction",
        label: "Direction",
        help: "How to merge the two directions of directed input, or to keep them",
        values: DirectionRule::words,
    },
    Description {
        key: "loops",
        label: "Loops",
        help: "Whether self-loops count in degree, strength, size and the map's range",
        values: LoopRule::words,
    },
    Description {
        key: "plateau",
        label: "Plateau",
        help: "Whether the fitted lines include nodes whose clustering is 1",
        values: Plateau::words,
    },
    Description {
        key: SIDE,
        label: "Degree counts",
        help: "Which edges count in the degree or strength that lines are fitted against, where direction is kept",
        values: Side::words,
    },
    Description {
        key: LINE,
        label: "Line",
        help: "Whether compare, sweep and null fit the trend as a straight line, or to the logarithms as a power law",
        values: Line::words,
    },
];

/// One sample has no error. A study that is stopped with fewer than this has no result.
pub const FEWEST_SAMPLES: usize = 2;
const MOST_SAMPLES: u64 = 10_000_000;
/// Larger whole numbers do not survive JSON in JavaScript.
const LARGEST_SEED: u64 = (1 << 53) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sampling {
    pub samples: usize,
    pub seed: u64,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { samples: 1000, seed: 1 }
    }
}

fn whole_number(key: &str, text: &str, range: std::ops::RangeInclusive<u64>) -> Result<u64> {
    let low = range.start();
    let high = range.end();
    let wrong = || {
        ErrorKind::Setting.because(format!("{key} must be a whole number from {low} to {high}, not {}.", quoted(text)))
    };
    text.parse().ok().filter(|number| range.contains(number)).ok_or_else(wrong)
}

/// How to read a file and which map to apply. Keys and values are those of the command line's flags.
///
/// ```
/// let mut settings = ensemblenet::Settings::default();
/// settings.set("map", "power")?.set_parameter("gamma", "2");
/// assert!(settings.set("loops", "sometimes").is_err());
/// # Ok::<(), ensemblenet::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub(crate) import: ImportOptions,
    /// What the user has set. `rule_choices` has the last word.
    pub(crate) rules: RuleChoices,
    /// What the kind of weights and the rules were by default when a link or a project file was saved.
    pub(crate) saved_rules: RuleChoices,
    pub(crate) map: MapChoice,
    pub(crate) fitting: Fitting,
    pub(crate) sampling: Sampling,
    pub(crate) collection: CollectionOptions,
    pub(crate) measure_parameters: ParameterValues,
    /// Set where these settings come from version 1 of a link or a project file.
    pub(crate) migration: Option<Migration>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Migration {
    /// A sentence about each stored setting that no longer exists, and what has taken its place.
    pub replacements: Vec<String>,
}

impl Settings {
    /// Sets `weights-are`, `map`, `zero`, `repeats`, `direction`, `loops`, `plateau`, `side`, `line`, `samples`, `seed`,
    /// a parameter of a measure such as `damping`, or an import option such as `separator`.
    pub fn set(&mut self, key: &str, value: &str) -> Result<&mut Self> {
        match key {
            "map" if value == "auto" => self.map.kind = None,
            "map" => {
                let names: Vec<_> = ["auto"].into_iter().chain(maps::ALL.iter().map(|kind| kind.name)).collect();
                self.map.kind = Some(MapKind::named(value).ok_or_else(|| not_one_of(key, value, &names))?);
            }
            _ if RuleChoices::KEYS.contains(&key) => self.rules.assign(key, Some(value))?,
            "plateau" => self.fitting.plateau = Keyword::parse(key, value)?,
            SIDE => self.fitting.side = Keyword::parse(key, value)?,
            LINE => self.fitting.line = Keyword::parse(key, value)?,
            "samples" => {
                self.sampling.samples = whole_number(key, value, FEWEST_SAMPLES as u64..=MOST_SAMPLES)? as usize
            }
            "seed" => self.sampling.seed = whole_number(key, value, 0..=LARGEST_SEED)?,
            _ if value.is_empty() && [SUBJECT.name, ASSUME].contains(&key) => self.import.assign(key, None)?,
            _ if CollectionOptions::KEYS.contains(&key) => {
                self.collection.assign(key, Some(value).filter(|value| !value.is_empty()))?
            }
            _ => match measures::parameters().find(|parameter| parameter.key == key) {
                Some(parameter) => self.measure_parameters.set(parameter, value)?,
                None => self.import.assign(key, Some(value))?,
            },
        }
        Ok(self)
    }

    /// With the options of a suggestion set.
    pub(crate) fn with(&self, suggestion: &Suggestion) -> Result<Self> {
        let mut changed = self.clone();
        for (key, value) in &suggestion.options {
            changed.set(key, value)?;
        }
        Ok(changed)
    }

    /// Sets a parameter of the map, such as `epsilon`. It is checked when the map meets a network.
    pub fn set_parameter(&mut self, key: &str, value: &str) -> &mut Self {
        self.map.parameters.insert(key.into(), value.into());
        self
    }

    /// As `set`, for settings that are in use already. What was set for the map or the kind of weights before is dropped.
    pub(crate) fn change(&mut self, key: &str, value: &str) -> Result<()> {
        let before = self.clone();
        self.set(key, value)?;
        let map_before = before.map.kind.or(before.map.saved.as_ref().and_then(|saved| saved.kind));
        if key == "map" && (self.map.kind != map_before || value == "auto") {
            self.map = before.map.changed_to(self.map.kind);
        } else if key == WEIGHTS_ARE && self.rules.weights_are != before.rule_choices().weights_are {
            self.saved_rules = RuleChoices::default();
            self.map = MapChoice::default();
        } else if self.rules != before.rules || self.collection.membership() != before.collection.membership() {
            self.outdate_saved_map();
        }
        Ok(())
    }

    /// For a change to the weights, after which the map's defaults must be found again. Those of version 1 are rules
    /// and not values, so they still hold.
    pub(crate) fn outdate_saved_map(&mut self) {
        self.map.saved.take_if(|saved| saved.kind.is_some());
    }

    /// How the files of a collection are read. Between groups of rows, the column that makes pairs is the subject.
    pub(crate) fn import_of_members(&self) -> ImportOptions {
        let paired = self.collection.paired.clone().filter(|_| self.collection.split.is_some());
        ImportOptions { subject: self.import.subject.clone().or(paired), ..self.import.clone() }
    }

    /// Unsets all that is about a collection.
    pub(crate) fn forget_collection(&mut self) {
        self.collection = CollectionOptions::default();
        self.import.subject = None;
    }

    pub(crate) fn has_signed_map(&self) -> bool {
        self.map.parameters.get("sign").is_some_and(|sign| sign == "signed")
    }

    /// All that is settled before the file is read. Under `sign=signed` a correlation of 0 has p = 2^−β, as in WGCNA,
    /// so zeros are weights unless the user says not.
    pub(crate) fn rule_choices(&self) -> RuleChoices {
        let of_map = RuleChoices { zero: self.has_signed_map().then_some(ZeroRule::Weight), ..Default::default() };
        self.rules.or(&of_map).or(&self.saved_rules)
    }

    /// With every default written down as it was resolved, so that no later change of a default can move the result.
    pub(crate) fn with_defaults_saved(&self, rules: crate::network::Rules, map: &Map) -> Self {
        let saved_rules = RuleChoices::stating(map.meaning().kind, rules);
        Self { saved_rules, map: self.map.with_defaults_of(map), ..self.clone() }
    }

    /// Returns to today's defaults. Parameters stay only where the user has chosen the map that they belong to.
    pub(crate) fn forget_saved_defaults(&mut self) {
        self.saved_rules = RuleChoices::default();
        if self.map.saved.take().is_some() && self.map.kind.is_none() {
            self.map.parameters.clear();
        }
    }

    /// Why the weights that `map` fits were taken to be of their kind, unless that was the user's choice.
    pub(crate) fn reason_for_kind(&self, map: &Map) -> Option<&'static str> {
        map.meaning().reason().filter(|_| self.rules.weights_are.is_none())
    }

    /// What the reader of a migrated link or project file should know.
    pub(crate) fn notices(&self, weights: &WeightSummary) -> Vec<String> {
        let Some(Migration { replacements }) = &self.migration else { return Vec::new() };
        let of_signs = " Communities and the comparison of maps now take account of the signs of the weights.";
        let corrections = format!(
            "This was saved before version 0.3.0, and opens with the map and data rules that it had. The trend of \
             ensemble neighbour degree has been corrected since.{}",
            if weights.has_negatives() { of_signs } else { "" }
        );
        replacements.iter().cloned().chain([corrections]).collect()
    }

    /// The settings other than the map and `rules`, as `set` would take them.
    pub(crate) fn other_pairs(&self) -> Vec<(String, String)> {
        let mut pairs = vec![("plateau".into(), self.fitting.plateau.word().into())];
        pairs.extend(self.fitting.departures().map(|(key, word)| (key.into(), word.into())));
        pairs.extend(self.import.pairs());
        pairs.extend(self.collection.pairs());
        pairs.extend(self.measure_parameters.changed().map(|(key, value)| (key.clone(), value.to_string())));
        pairs.push(("samples".into(), self.sampling.samples.to_string()));
        pairs.push(("seed".into(), self.sampling.seed.to_string()));
        pairs
    }
}
