//! A map's parameters: their meaning, their controls, and the reading of their values.

use std::collections::BTreeMap;

use super::curve::Curve;
use super::summary::WeightSummary;
use crate::error::{ErrorKind, Result};
use crate::keyword::{Keyword, not_one_of};
use crate::network::meaning::{Stronger, WeightKind};
use crate::words::quoted;

pub const INVERT: &str = "invert";
pub const ABSOLUTE: &str = "absolute";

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
    /// `None` where the parameter is estimated from the weights, so that no step is natural.
    pub step: Option<f64>,
    pub logarithmic: bool,
    pub domain: Domain,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    Slider(Slider),
    /// A number that is typed, and that no study varies.
    Field,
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
    /// True where it is at its default and does nothing to these weights, so that it need not be shown.
    pub is_idle: bool,
}

impl Parameter {
    /// True for a parameter such as `scale`, whose default is estimated from the weights.
    pub(super) fn has_estimated_default(&self) -> bool {
        matches!(self.control, Control::Slider(Slider { step: None, .. }))
    }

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

/// Each method declares a parameter and returns its value: the one given, else the saved default, else today's.
pub struct Parameters<'a> {
    given: &'a BTreeMap<String, String>,
    saved: &'a BTreeMap<String, String>,
    stronger: Stronger,
    pub declared: Vec<Parameter>,
}

impl<'a> Parameters<'a> {
    pub fn new(given: &'a BTreeMap<String, String>, saved: &'a BTreeMap<String, String>, kind: WeightKind) -> Self {
        Self { given, saved, stronger: kind.entry().stronger, declared: Vec::new() }
    }

    fn text(&self, key: &str) -> Option<&'a str> {
        self.given.get(key).or(self.saved.get(key)).map(String::as_str)
    }

    fn declare(&mut self, key: &'static str, label: &'static str, help: &'static str, control: Control, value: Value) {
        self.declared.push(Parameter { key, label, help, control, value, is_idle: false });
    }

    /// Marks the parameter that was last declared, unless the user has set it.
    fn mark_idle(&mut self, does_nothing: bool) {
        let last = self.declared.last_mut().expect("a parameter has been declared");
        last.is_idle = does_nothing && !self.given.contains_key(last.key);
    }

    pub fn number(&mut self, Number { key, label, help, slider, default }: Number) -> Result<f64> {
        let value = self.text(key).map_or(Ok(default), |text| parse_number(key, text, slider.domain))?;
        self.declare(key, label, help, Control::Slider(slider), Value::Number(value));
        Ok(value)
    }

    /// A number that the weights are divided by.
    pub fn divisor(&mut self, key: &'static str, label: &'static str, help: &'static str, default: f64) -> Result<f64> {
        let value = self.text(key).map_or(Ok(default), |text| parse_number(key, text, Domain::Positive))?;
        self.declare(key, label, help, Control::Field, Value::Number(value));
        self.mark_idle(value == 1.0);
        Ok(value)
    }

    fn flag(&self, key: &str, default: bool) -> Result<bool> {
        match self.text(key) {
            None => Ok(default),
            Some("true" | "yes" | "1") => Ok(true),
            Some("false" | "no" | "0") => Ok(false),
            Some(other) => Err(not_one_of(key, other, &["true", "false"])),
        }
    }

    /// The value of `invert`, without declaring it.
    pub fn is_inverted(&self) -> Result<bool> {
        self.flag(INVERT, self.stronger == Stronger::Smaller)
    }

    /// `invert`, which every rising map has.
    pub fn direction(&mut self) -> Result<Direction> {
        let is_inverted = self.is_inverted()?;
        self.declare(INVERT, "Invert", "Large weights are weak", Control::Checkbox, Value::Flag(is_inverted));
        Ok(if is_inverted { Direction::Falling } else { Direction::Rising })
    }

    /// The value of `absolute`. It is read first, since the other defaults depend on it, and declared last.
    pub(super) fn is_absolute(&self) -> Result<bool> {
        self.flag(ABSOLUTE, self.stronger == Stronger::FurtherFromZero)
    }

    pub(super) fn declare_absolute(&mut self, is_absolute: bool, weights: &WeightSummary) {
        self.declare(ABSOLUTE, "Ignore signs", "−3 is as strong as 3", Control::Checkbox, Value::Flag(is_absolute));
        self.mark_idle(!weights.has_negatives());
    }

    pub fn keyword<T: Keyword>(&mut self, key: &'static str, help: &'static str, default: T) -> Result<T> {
        let chosen = self.text(key).map_or(Ok(default), |text| T::parse(key, text))?;
        self.declare(key, key, help, Control::Menu(T::WORDS), Value::Text(chosen.word().into()));
        Ok(chosen)
    }

    pub fn curve(&mut self, key: &'static str, help: &'static str) -> Result<Curve> {
        let curve = self.text(key).map_or(Ok(Curve::default()), Curve::parse)?;
        self.declare(key, key, help, Control::Curve, Value::Text(curve.to_string()));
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
