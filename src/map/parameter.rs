//! A map's parameter: its meaning, its control, and the values it accepts.

use serde::{Deserialize, Serialize};

use super::curve::Curve;
use crate::error::{Error, Result};
use crate::keyword::not_one_of;
use crate::words::quoted;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Value {
    Number(f64),
    Flag(bool),
    Text(String),
}

impl std::fmt::Display for Value {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Number(number) if *number != 0.0 && !(1e-6..1e15).contains(&number.abs()) => {
                write!(out, "{number:e}")
            }
            Self::Number(number) => number.fmt(out),
            Self::Flag(flag) => flag.fmt(out),
            Self::Text(text) => text.fmt(out),
        }
    }
}

/// The numbers that make sense for a parameter, which are more than its slider offers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Domain {
    Any,
    NotNegative,
    Positive,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Control {
    /// `step` is `None` where the unit is the weights' own, so that no step is natural.
    Slider {
        low: f64,
        high: f64,
        step: Option<f64>,
        logarithmic: bool,
        domain: Domain,
    },
    Checkbox,
    Curve,
    Menu(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parameter {
    pub key: String,
    pub label: String,
    pub help: String,
    pub control: Control,
    pub value: Value,
}

impl Parameter {
    pub(super) fn new(key: &str, label: &str, help: &str, control: Control, default: Value) -> Self {
        Self { key: key.into(), label: label.into(), help: help.into(), control, value: default }
    }

    pub fn parse(&self, text: &str) -> Result<Value> {
        let key = &self.key;
        match &self.control {
            Control::Slider { domain, .. } => {
                let (accepts, wanted): (fn(f64) -> bool, _) = match domain {
                    Domain::Any => (|_| true, "a number"),
                    Domain::NotNegative => (|number| number >= 0.0, "a number, 0 or more"),
                    Domain::Positive => (|number| number > 0.0, "a number above 0"),
                };
                let number = text.trim().parse().ok().filter(|&number: &f64| number.is_finite() && accepts(number));
                number
                    .map(Value::Number)
                    .ok_or_else(|| Error::new(format!("{key} must be {wanted}, not {}.", quoted(text))))
            }
            Control::Curve => Curve::parse(text).map(|curve| Value::Text(curve.to_string())),
            Control::Checkbox => match text {
                "true" | "yes" | "1" => Ok(Value::Flag(true)),
                "false" | "no" | "0" => Ok(Value::Flag(false)),
                _ => Err(not_one_of(key, text, &["true", "false"])),
            },
            Control::Menu(words) if words.iter().any(|word| word == text) => Ok(Value::Text(text.into())),
            Control::Menu(words) => Err(not_one_of(key, text, words)),
        }
    }
}
