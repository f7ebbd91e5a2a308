//! Every choice that shapes a result, under the names that flags, links and JSON share.

use serde::{Deserialize, Serialize};

use super::collection_options::CollectionOptions;
use crate::error::{ErrorKind, Result};
use crate::import::ImportOptions;
use crate::keyword::{Keyword, keywords, not_one_of};
use crate::map::{MapChoice, MapKind, maps};
use crate::measures::{self, ParameterValues};
use crate::network::{DirectionRule, LoopRule, RepeatRule, Rules, ZeroRule};
use crate::options::{Description, Options, Word};
use crate::words::quoted;

keywords!(Plateau { Include = "include", Exclude = "exclude" });

/// The settings that take one of a few words, the default first.
pub const SETTINGS: [Description; 5] = [
    Description {
        key: "zero",
        label: "Zero",
        help: "Whether a weight of 0 means no edge, or is a weight like any other",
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
];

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
    /// As set; `rules_in_force` has the last word.
    pub(crate) rules: Rules,
    overrides_signed_zero: bool,
    pub(crate) map: MapChoice,
    pub(crate) plateau: Plateau,
    pub(crate) sampling: Sampling,
    pub(crate) collection: CollectionOptions,
    pub(crate) measure_parameters: ParameterValues,
}

impl Settings {
    /// Sets `map`, `zero`, `repeats`, `direction`, `loops`, `plateau`, `samples`, `seed`,
    /// a parameter of a measure such as `damping`, or an import option such as `separator`.
    pub fn set(&mut self, key: &str, value: &str) -> Result<&mut Self> {
        match key {
            "map" if value == "auto" => self.map.kind = None,
            "map" => {
                let names: Vec<_> = ["auto"].into_iter().chain(maps::ALL.iter().map(|kind| kind.name)).collect();
                self.map.kind = Some(MapKind::named(value).ok_or_else(|| not_one_of(key, value, &names))?);
            }
            "zero" => {
                self.rules.zero = Keyword::parse(key, value)?;
                self.overrides_signed_zero = self.rules.zero == ZeroRule::NoEdge;
            }
            "repeats" => self.rules.repeats = Keyword::parse(key, value)?,
            "direction" => self.rules.direction = Keyword::parse(key, value)?,
            "loops" => self.rules.loops = Keyword::parse(key, value)?,
            "plateau" => self.plateau = Keyword::parse(key, value)?,
            "samples" => self.sampling.samples = whole_number(key, value, 2..=MOST_SAMPLES)? as usize,
            "seed" => self.sampling.seed = whole_number(key, value, 0..=LARGEST_SEED)?,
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

    /// Sets a parameter of the map, such as `epsilon`. It is checked when the map meets a network.
    pub fn set_parameter(&mut self, key: &str, value: &str) -> &mut Self {
        self.map.parameters.insert(key.into(), value.into());
        self
    }

    fn is_signed(&self) -> bool {
        self.map.parameters.get("sign").is_some_and(|sign| sign == "signed")
    }

    /// Under `sign=signed` a correlation of 0 has p = 2^−β, as in WGCNA, so zeros are weights unless the user says not.
    pub(crate) fn rules_in_force(&self) -> Rules {
        let zero = if self.is_signed() && !self.overrides_signed_zero { ZeroRule::Weight } else { self.rules.zero };
        Rules { zero, ..self.rules }
    }

    /// With the rules under which a network was in fact read. Without a zero, the signed map has changed none.
    pub(crate) fn with_rules(&self, mut rules: Rules, has_zeros: impl Fn() -> bool) -> Self {
        if rules.zero == ZeroRule::Weight && self.rules.zero == ZeroRule::NoEdge && self.is_signed() && !has_zeros() {
            rules.zero = ZeroRule::NoEdge;
        }
        if rules == self.rules_in_force() {
            return self.clone();
        }
        Self { rules, overrides_signed_zero: rules.zero == ZeroRule::NoEdge, ..self.clone() }
    }

    /// The pairs that are to be set over `base` to give these settings, the map's parameters aside.
    pub(crate) fn changes_from(&self, base: &Self) -> Vec<(String, String)> {
        let mut pairs = self.pairs();
        let unset = base.collection.pairs().into_iter().filter(|(key, _)| self.collection.get(key).is_none());
        pairs.extend(unset.map(|(key, _)| (key, String::new())));
        let base = base.pairs();
        pairs.retain(|pair| !base.contains(pair));
        if self.rules.zero == ZeroRule::NoEdge && !self.is_signed() && base.iter().all(|(key, _)| key != "zero") {
            pairs.retain(|(key, _)| key != "zero");
        }
        pairs
    }

    /// Everything that `set` takes, as it would take it.
    pub(crate) fn pairs(&self) -> Vec<(String, String)> {
        let mut pairs = vec![("map".into(), self.map.name().into())];
        // To state the default would be to choose it.
        let is_stated = |key: &str| key != "zero" || self.overrides_signed_zero || self.rules.zero == ZeroRule::Weight;
        pairs.extend(self.words().filter(|(key, _)| is_stated(key)).map(|(key, word)| (key.into(), word.into())));
        pairs.extend(self.import.pairs());
        pairs.extend(self.collection.pairs());
        pairs.extend(self.measure_parameters.changed().map(|(key, value)| (key.clone(), value.to_string())));
        pairs.push(("samples".into(), self.sampling.samples.to_string()));
        pairs.push(("seed".into(), self.sampling.seed.to_string()));
        pairs
    }

    /// The value of each of `SETTINGS`, by key.
    pub(crate) fn words(&self) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
        let Rules { zero, repeats, direction, loops } = self.rules_in_force();
        let words = [zero.word(), repeats.word(), direction.word(), loops.word(), self.plateau.word()];
        SETTINGS.iter().map(|setting| setting.key).zip(words)
    }
}
