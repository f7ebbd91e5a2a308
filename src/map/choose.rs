//! From the map a user asks for to a map that fits the weights, with every parameter settled.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::kind::MapKind;
use super::parameter::{Parameter, Value};
use super::weights::WeightSummary;
use crate::error::{Error, Result};
use crate::keyword::Keyword;
use crate::words::{listed, quoted};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MapChoice {
    /// `None` is `auto`.
    pub kind: Option<MapKind>,
    /// Parameters as typed; the rest take their defaults.
    pub parameters: BTreeMap<String, String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Map {
    pub kind: MapKind,
    pub parameters: Vec<Parameter>,
    /// Why `auto` picked it, where it did.
    pub reason: Option<String>,
}

impl MapChoice {
    pub fn of(kind: MapKind) -> Self {
        Self { kind: Some(kind), parameters: BTreeMap::new() }
    }

    pub fn resolve(&self, weights: &WeightSummary) -> Result<Map> {
        let (automatic, reason) = MapKind::automatic(weights);
        let kind = self.kind.unwrap_or(automatic);
        let name = kind.word();
        if let Some(misfit) = kind.misfit(weights) {
            return Err(Error::new(format!("The {name} map {misfit}.")));
        }
        let mut parameters = kind.parameters(weights);
        for (key, text) in &self.parameters {
            let Some(parameter) = parameters.iter_mut().find(|parameter| parameter.key == *key) else {
                let keys: Vec<_> = parameters.iter().map(|parameter| &parameter.key).collect();
                let known = if keys.is_empty() { "none".into() } else { listed(&keys, "and") };
                return Err(Error::new(format!("The {name} map has no parameter {}. It has {known}.", quoted(key))));
            };
            parameter.value = parameter.parse(text)?;
        }
        let map = Map { kind, parameters, reason: self.kind.is_none().then(|| reason.into()) };
        match MapKind::Log.misfit(weights).filter(|_| map.text("axis") == "log") {
            Some(misfit) => Err(Error::new(format!("A log axis {misfit}."))),
            None => Ok(map),
        }
    }
}

impl Map {
    fn value(&self, key: &str) -> Option<&Value> {
        self.parameters.iter().find(|parameter| parameter.key == key).map(|parameter| &parameter.value)
    }

    pub fn number(&self, key: &str) -> f64 {
        if let Some(Value::Number(number)) = self.value(key) { *number } else { f64::NAN }
    }

    pub fn text(&self, key: &str) -> &str {
        if let Some(Value::Text(text)) = self.value(key) { text } else { "" }
    }

    /// The main one comes first.
    pub fn numeric_parameters(&self) -> impl Iterator<Item = &Parameter> {
        self.parameters.iter().filter(|parameter| matches!(parameter.value, Value::Number(_)))
    }

    pub fn is_inverted(&self) -> bool {
        self.value("invert") == Some(&Value::Flag(true))
    }

    /// Whether large weights are the weak ones.
    pub fn falls(&self) -> bool {
        self.is_inverted() || self.kind == MapKind::Decay
    }

    /// `log (epsilon = 0.01)`.
    pub fn described(&self) -> String {
        let shown = self.parameters.iter().filter(|parameter| parameter.value != Value::Flag(false));
        let values: Vec<_> = shown.map(|parameter| format!("{} = {}", parameter.key, parameter.value)).collect();
        let name = self.kind.word();
        if values.is_empty() { name.into() } else { format!("{name} ({})", values.join(", ")) }
    }
}
