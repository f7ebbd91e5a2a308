//! Numbers that tune a measure. Each is declared beside its measure, and its flag, link key and control follow.

use serde::{Deserialize, Serialize};

use crate::error::{ErrorKind, Result};
use crate::words::quoted;

#[derive(Debug, PartialEq)]
pub struct MeasureParameter {
    /// The name of its flag and its key in links.
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub default: f64,
    pub least: f64,
    pub most: f64,
}

/// The values that the user has set, in order of their keys. Any other parameter has its default.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ParameterValues(std::collections::BTreeMap<String, f64>);

impl ParameterValues {
    pub fn get(&self, parameter: &MeasureParameter) -> f64 {
        self.0.get(parameter.key).copied().unwrap_or(parameter.default)
    }

    /// An empty text returns the parameter to its default.
    pub fn set(&mut self, parameter: &MeasureParameter, text: &str) -> Result<()> {
        let MeasureParameter { key, least, most, default, .. } = *parameter;
        let value = if text.is_empty() { Some(default) } else { text.trim().parse().ok() };
        let value = value.filter(|value| (least..=most).contains(value)).ok_or_else(|| {
            ErrorKind::Setting.because(format!("{key} must be a number from {least} to {most}, not {}.", quoted(text)))
        })?;
        self.0.insert(key.into(), value);
        self.0.retain(|own, value| own != key || *value != default);
        Ok(())
    }

    /// The keys and values that differ from the defaults.
    pub fn changed(&self) -> impl Iterator<Item = (&String, &f64)> {
        self.0.iter()
    }
}
