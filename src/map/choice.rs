//! From the map a user asks for to a map that fits the weights, with every parameter settled.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::formula::{self, Formula};
use super::kind::{Compared, MapKind, Rivals};
use super::parameter::{INVERT, Parameter, Parameters, Slider, Value};
use super::weights::{WeightSummary, Weights};
use super::{Direction, maps};
use crate::error::{Error, ErrorKind, Result};
use crate::words::{listed, quoted};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MapChoice {
    /// `None` is `auto`.
    pub kind: Option<&'static MapKind>,
    /// As typed, since only the weights tell which map `auto` is. The rest take their defaults.
    pub parameters: BTreeMap<String, String>,
}

impl MapChoice {
    pub fn of(kind: &'static MapKind) -> Self {
        Self { kind: Some(kind), parameters: BTreeMap::new() }
    }

    pub fn with(mut self, key: &str, value: impl ToString) -> Self {
        self.parameters.insert(key.into(), value.to_string());
        self
    }

    pub fn name(&self) -> &'static str {
        self.kind.map_or("auto", |kind| kind.name)
    }

    pub fn resolve(&self, weights: &WeightSummary) -> Result<Map> {
        let (automatic, reason) = MapKind::automatic(weights);
        let kind = self.kind.unwrap_or(automatic);
        let name = kind.name;
        if let Some(misfit) = kind.takes.misfit(weights) {
            return Err(ErrorKind::Unsuitable.because(format!("The {name} map {misfit}.")));
        }
        let mut parameters = Parameters::new(&self.parameters);
        let formula = (kind.build)(&mut parameters, weights)?;
        let keys: Vec<_> = parameters.declared.iter().map(|parameter| parameter.key).collect();
        if let Some(unknown) = self.parameters.keys().find(|key| !keys.contains(&key.as_str())) {
            let known = if keys.is_empty() { "none".into() } else { listed(&keys, "and") };
            let cause = format!("The {name} map has no parameter {}. It has {known}.", quoted(unknown));
            return Err(ErrorKind::Setting.because(cause));
        }
        Ok(Map {
            kind,
            parameters: parameters.declared,
            reason: self.kind.is_none().then_some(reason),
            formula: formula.into(),
            recipe: Recipe { choice: self.clone(), weights: *weights },
        })
    }
}

/// All that a map is made from, and so what is sent in its place between workers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Recipe {
    choice: MapChoice,
    weights: WeightSummary,
}

#[derive(Clone, Debug)]
pub struct Map {
    pub kind: &'static MapKind,
    pub parameters: Vec<Parameter>,
    /// Why `auto` picked it, where it did.
    pub reason: Option<&'static str>,
    pub formula: Arc<dyn Formula>,
    recipe: Recipe,
}

/// A parameter that is a number.
#[derive(Clone, Copy)]
pub struct Dial {
    pub key: &'static str,
    pub slider: Slider,
    pub value: f64,
}

impl Map {
    /// The probability of each of the network's weights.
    pub fn probabilities(&self, weights: &Weights) -> Vec<f64> {
        self.formula.shortcut(weights).unwrap_or_else(|| self.evaluate(weights, &weights.values))
    }

    /// The map at any points within the range of the weights.
    pub fn evaluate(&self, weights: &Weights, points: &[f64]) -> Vec<f64> {
        formula::probabilities(points, |values| self.formula.apply(weights, values))
    }

    /// The choice that gives this map, by name even where `auto` picked it.
    pub fn choice(&self) -> MapChoice {
        MapChoice { kind: Some(self.kind), ..self.recipe.choice.clone() }
    }

    /// The map that the same choice gives for other weights. Where `auto` would pick one that lacks the parameters
    /// that were given, it stays the map that it is.
    pub fn refitted(&self, weights: &WeightSummary) -> Result<Self> {
        self.recipe.choice.resolve(weights).or_else(|_| self.choice().resolve(weights))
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
        let signed =
            WeightSummary { min: -1.0, max: 1.0, median: 0.1, interquartile_range: 0.5, ..self.recipe.weights };
        self.choice().resolve(&signed).is_ok()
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

    /// This map, and each other that fits the weights, at its defaults and turned to point the same way.
    pub fn with_rivals(&self, rivals: Rivals) -> Vec<Self> {
        let direction = self.formula.direction();
        let falls = direction == Direction::Falling;
        let rival = |kind: &'static MapKind| {
            if kind == self.kind {
                return self.choice().resolve(&self.recipe.weights).ok();
            }
            match (kind.compared, self.kind.compared) {
                (Compared::Never, _) => return None,
                (Compared::WhenAsked, _) if rivals == Rivals::Usual => return None,
                (Compared::UnlessInvertedInto(_), _) if falls => return None,
                (_, Compared::UnlessInvertedInto(twin)) if falls && twin == kind => return None,
                _ => {}
            }
            let choices = [MapChoice::of(kind), MapChoice::of(kind).with(INVERT, true)];
            let mut maps = choices.iter().filter_map(|choice| choice.resolve(&self.recipe.weights).ok());
            maps.find(|map| map.formula.direction() == direction)
        };
        maps::ALL.iter().copied().filter_map(rival).collect()
    }

    /// `log (epsilon = 0.01)`.
    pub fn described(&self) -> String {
        let shown = self.parameters.iter().filter(|parameter| parameter.value != Value::Flag(false));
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
