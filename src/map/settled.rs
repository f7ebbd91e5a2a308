//! A map that fits some weights, with every parameter settled, and how a choice becomes one.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::automatic::{self, Pick};
use super::choice::{MapChoice, SavedDefaults};
use super::formula::{self, Formula};
use super::kind::MapKind;
use super::parameter::{Parameter, Parameters, Slider, Value};
use super::summary::WeightSummary;
use super::weights::Weights;
use crate::error::{Error, ErrorKind, Result};
use crate::network::meaning::Meaning;
use crate::words::{listed, quoted};

/// All that a map is made from, and so what is sent in its place between workers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Recipe {
    pub choice: MapChoice,
    pub weights: WeightSummary,
}

#[derive(Clone, Debug)]
pub struct Map {
    pub kind: &'static MapKind,
    pub parameters: Vec<Parameter>,
    /// Why `auto` picked it, where it did.
    pub reason: Option<&'static str>,
    pub formula: Arc<dyn Formula>,
    /// True where the formula is applied to |w|.
    pub is_absolute: bool,
    pub(super) recipe: Recipe,
}

/// A parameter that is a number.
#[derive(Clone, Copy)]
pub struct Dial {
    pub key: &'static str,
    pub slider: Slider,
    pub value: f64,
}

impl MapChoice {
    /// The same choice with the defaults of `map` written down, so that it gives that map in any later release.
    pub fn with_defaults_of(&self, map: &Map) -> Self {
        let unset = map.parameters.iter().filter(|parameter| !self.parameters.contains_key(parameter.key));
        let parameters = unset.map(|parameter| (parameter.key.into(), parameter.value.to_string())).collect();
        Self { saved: Some(SavedDefaults { kind: Some(map.kind), parameters }), ..self.clone() }
    }

    pub fn resolve(&self, weights: &WeightSummary) -> Result<Map> {
        if let Some(kind) = self.kind {
            return self.resolve_as(kind, None, weights);
        }
        let candidates = automatic::candidates(weights, self.reader(weights).is_absolute()?);
        if let Some(saved) = &self.saved {
            let kind = saved.kind.unwrap_or_else(|| automatic::in_version_1(weights));
            let (usual, reason) = candidates[0];
            let reason = if kind == usual { reason } else { "it was the default when this was saved" };
            return self.resolve_as(kind, Some(reason), weights);
        }
        let [best, other] = candidates;
        let attempt = |(kind, reason): Pick| self.resolve_as(kind, Some(reason), weights);
        attempt(best).or_else(|error| attempt(other).map_err(|_| error))
    }

    fn reader(&self, weights: &WeightSummary) -> Parameters<'_> {
        static NONE: BTreeMap<String, String> = BTreeMap::new();
        let saved = self.saved.as_ref().map_or(&NONE, |saved| &saved.parameters);
        Parameters::new(&self.parameters, saved, weights.meaning.kind)
    }

    fn resolve_as(&self, kind: &'static MapKind, reason: Option<&'static str>, weights: &WeightSummary) -> Result<Map> {
        let mut parameters = self.reader(weights);
        let (formula, is_absolute) = kind.settle(&mut parameters, weights)?;
        let keys: Vec<_> = parameters.declared.iter().map(|parameter| parameter.key).collect();
        if let Some(unknown) = self.parameters.keys().find(|key| !keys.contains(&key.as_str())) {
            let known = listed(&keys, "and");
            let cause = format!("The {} map has no parameter {}. It has {known}.", kind.name, quoted(unknown));
            return Err(ErrorKind::Setting.because(cause));
        }
        let recipe = Recipe { choice: self.clone(), weights: *weights };
        Ok(Map { kind, parameters: parameters.declared, reason, formula: formula.into(), is_absolute, recipe })
    }
}

impl Map {
    /// The values that the formula is applied to: the weights, or their sizes.
    pub fn inputs<'a>(&self, weights: &'a Weights) -> &'a Weights {
        if self.is_absolute { weights.sizes() } else { weights }
    }

    /// The probability of each of the network's weights.
    pub fn probabilities(&self, weights: &Weights) -> Vec<f64> {
        let inputs = self.inputs(weights);
        self.formula.shortcut(inputs).unwrap_or_else(|| self.evaluate(inputs, &inputs.values))
    }

    /// The formula at any points within the range of its `inputs`.
    pub fn evaluate(&self, inputs: &Weights, points: &[f64]) -> Vec<f64> {
        formula::probabilities(points, |values| self.formula.apply(inputs, values))
    }

    /// What the weights that it fits are taken to be.
    pub fn meaning(&self) -> Meaning {
        self.recipe.weights.meaning
    }

    /// Whether w and −w have the same probability.
    pub fn ignores_signs(&self) -> bool {
        self.is_absolute || self.formula.ignores_signs()
    }

    /// The choice that gives this map, by name even where `auto` picked it.
    pub fn choice(&self) -> MapChoice {
        MapChoice { kind: Some(self.kind), ..self.recipe.choice.clone() }
    }

    /// The choice that gives this map for other weights: a default that was estimated from the weights is estimated anew.
    pub fn choice_for_other_weights(&self) -> MapChoice {
        let mut choice = self.choice();
        if let Some(saved) = &mut choice.saved {
            let estimated = self.parameters.iter().filter(|parameter| parameter.has_estimated_default());
            estimated.for_each(|parameter| _ = saved.parameters.remove(parameter.key));
        }
        choice
    }

    /// This map for other weights. If it cannot take them, and `auto` picked it, `auto` picks again.
    pub fn refitted(&self, weights: &WeightSummary) -> Result<Self> {
        let afresh = || MapChoice { saved: None, ..self.recipe.choice.clone() }.resolve(weights);
        self.choice_for_other_weights().resolve(weights).or_else(|_| afresh())
    }

    /// The parameters that state this map in full. A fitted map's own estimates are left out, so that it fits afresh.
    pub fn stated_parameters(&self) -> impl Iterator<Item = &Parameter> {
        let is_given = |parameter: &Parameter| self.recipe.choice.parameters.contains_key(parameter.key);
        self.parameters.iter().filter(move |parameter| !self.kind.is_fitted() || is_given(parameter))
    }

    /// The choice that is made again for a resample of the data.
    pub fn stated_choice(&self) -> MapChoice {
        self.stated_parameters().fold(MapChoice::of(self.kind), |choice, own| choice.with(own.key, &own.value))
    }

    pub fn takes_negative_weights(&self) -> bool {
        self.is_absolute || self.choice().resolve(&self.recipe.weights.as_correlations()).is_ok()
    }

    /// The same map with one number changed.
    pub fn with(&self, key: &str, value: f64) -> Result<Self> {
        self.choice().with(key, Value::Number(value)).resolve(&self.recipe.weights)
    }

    /// Another map, with the parameters that were given to this one.
    pub fn as_kind(&self, kind: &'static MapKind) -> Result<Self> {
        MapChoice { kind: Some(kind), ..self.choice() }.resolve(&self.recipe.weights)
    }

    /// The main one comes first.
    pub fn dials(&self) -> impl Iterator<Item = Dial> + '_ {
        self.parameters.iter().filter_map(|parameter| {
            let (slider, value) = parameter.as_number()?;
            Some(Dial { key: parameter.key, slider, value })
        })
    }

    /// As a menu names it, such as `Rank, inverted`.
    pub fn title(&self) -> String {
        let is_on =
            |key: &str| self.parameters.iter().any(|it| it.key == key && it.value == Value::Flag(true) && !it.is_idle);
        let marks = [(super::INVERT, ", inverted"), (super::ABSOLUTE, ", ignoring signs")];
        marks
            .into_iter()
            .filter(|(key, _)| is_on(key))
            .fold(self.kind.title.into(), |title: String, (_, mark)| title + mark)
    }

    /// `log (epsilon = 0.01)`.
    pub fn described(&self) -> String {
        let shown =
            self.parameters.iter().filter(|parameter| parameter.value != Value::Flag(false) && !parameter.is_idle);
        let values: Vec<_> = shown.map(|parameter| format!("{} = {}", parameter.key, parameter.value)).collect();
        let name = self.kind.name;
        if values.is_empty() { name.into() } else { format!("{name} ({})", values.join(", ")) }
    }
}

impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.parameters == other.parameters
    }
}

impl Serialize for Map {
    fn serialize<S: serde::Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        self.recipe.serialize(out)
    }
}

impl<'de> Deserialize<'de> for Map {
    fn deserialize<D: serde::Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        let Recipe { choice, weights } = Recipe::deserialize(input)?;
        choice.resolve(&weights).map_err(|error: Error| serde::de::Error::custom(error))
    }
}
