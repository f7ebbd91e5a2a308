//! The map that a user asks for.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::kind::MapKind;
use super::parameter::{ABSOLUTE, INVERT};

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
}
