//! A map with its parameters settled. None uses the platform's maths library, so every machine gives the same bits.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use super::curve::Curve;
use super::elementary::{both, by_pairs, exp, ln};
use super::fits::Irregularity;
pub use super::parameter::Direction;
use super::parameter::Slider;
use super::weights::Weights;
use crate::stats::Histogram;

/// A formula makes a few passes, each over a block small enough to stay in the first-level cache.
const BLOCK: usize = 2048;
/// A copy of more logarithms than this would cost more memory than it is worth.
pub const MOST_KEPT: usize = 5_000_000;

impl Direction {
    /// The first for a rising map, the second for a falling one.
    pub fn pick<T>(self, rising: T, falling: T) -> T {
        if self == Self::Rising { rising } else { falling }
    }

    /// Turns p into 1 − p if the map falls.
    pub fn complement(self, probabilities: &mut [f64]) {
        if self == Self::Falling {
            each(probabilities, |p| 1.0 - p);
        }
    }

    /// `p =` an expression, or one less it if the map falls.
    pub fn equation(self, expression: &str) -> String {
        format!("<mi>p</mi><mo>=</mo>{}{expression}", self.pick("", "<mn>1</mn><mo>−</mo>"))
    }
}

/// How the probabilities follow a parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Smoothness {
    Steps,
    Smooth,
    /// Each is linear in x / (1 + x), so the sums over triangles are cubic in that.
    Cubic,
}

pub trait Formula: Debug + Send + Sync + RefUnwindSafe {
    /// Turns each value, which lies within the range of `weights`, into its probability.
    fn apply(&self, weights: &Weights, values: &mut [f64]);

    fn direction(&self) -> Direction;

    /// Each line of the formula, as the content of a MathML element.
    fn mathml(&self) -> Vec<String>;

    /// The probabilities of all the weights, where there is a quicker way to them than `apply`.
    fn shortcut(&self, _weights: &Weights) -> Option<Vec<f64>> {
        None
    }

    /// Whether the formula itself gives w and −w the same probability.
    fn ignores_signs(&self) -> bool {
        false
    }

    fn smoothness(&self, _key: &str) -> Smoothness {
        Smoothness::Smooth
    }

    /// The curve, if the user draws it.
    fn curve(&self) -> Option<&Curve> {
        None
    }

    /// Whether the map is to be drawn over a logarithmic axis, if that is not left to the weights.
    fn has_log_axis(&self) -> Option<bool> {
        None
    }

    /// For a fitted map, the share of the edges that its model expects in each bin of the histogram of weights.
    fn expected_shares(&self, _weights: &Histogram) -> Option<Vec<f64>> {
        None
    }

    /// For a fitted map, a notice if even its best fit is far from the weights.
    fn poor_fit(&self) -> Option<String> {
        None
    }

    /// For a map that is fitted to a table, anything in that table that breaks what the map assumes.
    fn irregularity(&self) -> Option<Irregularity> {
        None
    }

    /// How far beyond its slider a main parameter that is itself a weight still makes a difference.
    fn overshoot(&self, slider: &Slider) -> f64 {
        (slider.high - slider.low) * 1e-6
    }

    /// For a map that moves in steps, the exact value of the main parameter that acts as `solved` does.
    fn step_at(&self, _weights: &Weights, _solved: f64) -> Option<f64> {
        None
    }
}

pub fn each(values: &mut [f64], formula: impl Fn(f64) -> f64) {
    for value in values {
        *value = formula(*value);
    }
}

fn by_blocks(values: &[f64], formula: impl Fn(&mut [f64])) -> Vec<f64> {
    let mut results = Vec::with_capacity(values.len());
    for block in values.chunks(BLOCK) {
        let start = results.len();
        results.extend_from_slice(block);
        formula(&mut results[start..]);
    }
    results
}

/// The clamp removes rounding error only: weights that do not fit the map were refused.
pub fn probabilities(values: &[f64], formula: impl Fn(&mut [f64])) -> Vec<f64> {
    by_blocks(values, |values| {
        formula(values);
        by_pairs(values, |p| p.fast_max(both(0.0)).fast_min(both(1.0)));
    })
}

/// A shortcut for a map that raises another to a power: while the exponent is dragged, the logarithms of the bases
/// stay the same. `direction` is applied last.
pub fn raised(weights: &Weights, base: &dyn Formula, exponent: f64, direction: Direction) -> Option<Vec<f64>> {
    if exponent == 1.0 || weights.values.len() > MOST_KEPT {
        return None;
    }
    let logarithms = weights.logarithms(format!("{base:?}"), || {
        by_blocks(&weights.values, |values| {
            base.apply(weights, values);
            ln(values);
        })
    });
    Some(probabilities(&logarithms, |values| {
        exp(values, exponent);
        direction.complement(values);
    }))
}
