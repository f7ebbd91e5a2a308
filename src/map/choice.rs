//! The map that a user asks for, and how it becomes one that fits the weights.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::automatic::{self, Pick};
use super::kind::MapKind;
use super::parameter::{ABSOLUTE, INVERT, Parameters};
use super::settled::{Map, Recipe};
use super::summary::WeightSummary;
use crate::error::{ErrorKind, Result};
use crate::words::{listed, quoted};

/// What the map's defaults were when a link or a project file was saved. They take the place of today's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SavedDefaults {
    /// The map that `auto` picked. `None` in version 1, which does not record it.
    pub kind: Option<&'static MapKind>,
    /// Any that the map lacks is ignored.
    pub parameters: BTreeMap<String, String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MapChoice {
    /// `None` is `auto`.
    pub kind: Option<&'static MapKind>,
    /// As typed, since only the weights tell which map `auto` is. The rest take their defaults.
    pub parameters: BTreeMap<String, String>,
    pub saved: Option<SavedDefaults>,
}

impl MapChoice {
    pub fn of(kind: &'static MapKind) -> Self {
        Self { kind: Some(kind), ..Self::default() }
    }

    pub fn with(mut self, key: &str, value: impl ToString) -> Self {
        self.parameters.insert(key.into(), value.to_string());
        self
    }

    pub fn name(&self) -> &'static str {
        self.kind.map_or("auto", |kind| kind.name)
    }

    /// Another map at its defaults. What the user has said of which weights are strong holds for that one too.
    pub fn changed_to(&self, kind: Option<&'static MapKind>) -> Self {
        let keys = kind.map_or(Vec::new(), MapKind::parameter_keys);
        let mut parameters = self.parameters.clone();
        parameters.retain(|key, _| [INVERT, ABSOLUTE].contains(&key.as_str()) && keys.contains(&key.as_str()));
        Self { kind, parameters, saved: None }
    }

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
