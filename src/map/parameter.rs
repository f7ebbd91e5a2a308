//! A map's parameters: their meaning, their controls, and the reading of their values.

use std::collections::BTreeMap;

use super::curve::Curve;
use super::weights::WeightSummary;
use crate::error::{ErrorKind, Result};
use crate::keyword::{Keyword, not_one_of};
use crate::words::quoted;

pub const INVERT: &str = "invert";

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[serde(untagged)]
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
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Domain {
    Any,
    NotNegative,
    Positive,
    /// Above 0 and below 1.
    Share,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    /// Heavy edges are likely.
    Rising,
    Falling,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slider {
    pub low: f64,
    pub high: f64,
    /// `None` where the unit is the weights' own, so that no step is natural.
    pub step: Option<f64>,
    pub logarithmic: bool,
    pub domain: Domain,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    Slider(Slider),
    Checkbox,
    Curve,
    Menu(&'static [&'static str]),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub control: Control,
    pub value: Value,
}

impl Parameter {
    pub(super) fn as_number(&self) -> Option<(Slider, f64)> {
        match (&self.control, &self.value) {
            (Control::Slider(slider), Value::Number(value)) => Some((*slider, *value)),
            _ => None,
        }
    }
}

/// The declaration of a numeric parameter.
pub struct Number {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub slider: Slider,
    pub default: f64,
}

impl Number {
    /// A parameter that is itself a weight.
    pub fn level(key: &'static str, help: &'static str, weights: &WeightSummary) -> Self {
        let margin = if weights.min == weights.max { weights.max.abs().max(1.0) / 2.0 } else { 0.0 };
        let slider = Slider {
            low: weights.min - margin,
            high: weights.max + margin,
            step: None,
            logarithmic: weights.spans_decades(),
            domain: Domain::Any,
        };
        Self { key, label: key, help, slider, default: weights.median }
    }

    /// A length along the weights. Its default is the first of `defaults` that is above 0, and `high` takes that to
    /// the end of its slider.
    pub fn length(key: &'static str, help: &'static str, defaults: [f64; 2], high: impl Fn(f64) -> f64) -> Self {
        let default = defaults.into_iter().find(|&candidate| candidate > 1e-300).unwrap_or(1.0);
        let slider = Slider {
            low: default / 100.0,
            high: high(default),
            step: None,
            logarithmic: true,
            domain: Domain::Positive,
        };
        Self { key, label: key, help, slider, default }
    }

    /// The share of pairs that are truly tied, with its fitted value as the default.
    pub fn share(help: &'static str, fitted: f64) -> Self {
        let (low, high) = ((fitted / 10.0).min(0.01), fitted.max(0.99));
        let slider = Slider { low, high, step: None, logarithmic: fitted < 0.05, domain: Domain::Share };
        Self { key: "share", label: "share", help, slider, default: fitted }
    }

    /// The weight at which an exponential has changed by a factor of e.
    pub fn scale(help: &'static str, weights: &WeightSummary) -> Self {
        Self::length("scale", help, [weights.median, weights.max / 2.0], |default| default.max(weights.max) * 3.0)
    }
}

/// Each method declares a parameter and returns its value: the one given, else its default.
pub struct Parameters<'a> {
    given: &'a BTreeMap<String, String>,
    pub declared: Vec<Parameter>,
}

impl<'a> Parameters<'a> {
    pub fn new(given: &'a BTreeMap<String, String>) -> Self {
        Self { given, declared: Vec::new() }
    }

    pub fn number(&mut self, Number { key, label, help, slider, default }: Number) -> Result<f64> {
        let value = match self.given.get(key) {
            Some(text) => parse_number(key, text, slider.domain)?,
            None => default,
        };
        self.declared.push(Parameter {
            key,
            label,
            help,
            control: Control::Slider(slider),
            value: Value::Number(value),
        });
        Ok(value)
    }

    /// `invert`, which every rising map has.
    pub fn direction(&mut self) -> Result<Direction> {
        let is_inverted = match self.given.get(INVERT).map(String::as_str) {
            Some("true" | "yes" | "1") => true,
            None | Some("false" | "no" | "0") => false,
            Some(other) => return Err(not_one_of(INVERT, other, &["true", "false"])),
        };
        self.declared.push(Parameter {
            key: INVERT,
            label: "Invert",
            help: "Large weights are weak",
            control: Control::Checkbox,
            value: Value::Flag(is_inverted),
        });
        Ok(if is_inverted { Direction::Falling } else { Direction::Rising })
    }

    pub fn keyword<T: Keyword>(&mut self, key: &'static str, help: &'static str, default: T) -> Result<T> {
        let chosen = self.given.get(key).map_or(Ok(default), |text| T::parse(key, text))?;
        let value = Value::Text(chosen.word().into());
        self.declared.push(Parameter { key, label: key, help, control: Control::Menu(T::WORDS), value });
        Ok(chosen)
    }

    pub fn curve(&mut self, key: &'static str, help: &'static str) -> Result<Curve> {
        let curve = self.given.get(key).map_or(Ok(Curve::default()), |text| Curve::parse(text))?;
        let value = Value::Text(curve.to_string());
        self.declared.push(Parameter { key, label: key, help, control: Control::Curve, value });
        Ok(curve)
    }
}

fn parse_number(key: &str, text: &str, domain: Domain) -> Result<f64> {
    let number = text.trim().parse().unwrap_or(f64::NAN);
    let (is_within, wanted) = match domain {
        Domain::Any => (true, "a number"),
        Domain::NotNegative => (number >= 0.0, "a number, 0 or more"),
        Domain::Positive => (number > 0.0, "a number above 0"),
        Domain::Share => (number > 0.0 && number < 1.0, "a number above 0 and below 1"),
    };
    if is_within && number.is_finite() {
        return Ok(number);
    }
    Err(ErrorKind::Setting.because(format!("{key} must be {wanted}, not {}.", quoted(text))))
}
