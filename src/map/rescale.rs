//! The paper's second equation, which several maps share: weights spread from ε / (1 + ε) to 1.

use super::elementary::{both, by_pairs, ln};
use super::formula::{Direction, Formula, Smoothness};
use super::parameter::{Domain, Number, Parameters, Slider};
use super::summary::DEFAULT_EPSILON;
use super::weights::Weights;
use crate::error::Result;
use crate::keyword::keywords;

keywords!(Scale { Linear = "linear", Log = "log" });

pub const SPREAD: &str =
    "<mfrac><mrow><mi>u</mi><mo>+</mo><mi>ε</mi></mrow><mrow><mn>1</mn><mo>+</mo><mi>ε</mi></mrow></mfrac>";

#[derive(Debug)]
pub struct Rescale {
    pub scale: Scale,
    /// As a share of the range.
    pub epsilon: f64,
    pub direction: Direction,
}

impl Rescale {
    pub fn declare(scale: Scale, parameters: &mut Parameters) -> Result<Self> {
        let epsilon = parameters.number(Number {
            key: "epsilon",
            label: "ε",
            help: "Keeps the weakest edge above p = 0, as a share of the range",
            slider: Slider { low: 0.0, high: 1.0, step: Some(0.001), logarithmic: false, domain: Domain::NotNegative },
            default: DEFAULT_EPSILON,
        })?;
        Ok(Self { scale, epsilon, direction: parameters.direction()? })
    }

    /// Spreads values that have been brought to some scale, on which the lightest and heaviest weight are `ends`.
    pub fn spread(&self, weights: &Weights, [light, heavy]: [f64; 2], values: &mut [f64]) {
        let (weakest, strongest) = self.direction.pick((light, heavy), (heavy, light));
        let all_equal = weights.summary.max - weights.summary.min <= 4.0 * f64::EPSILON * weights.summary.max.abs();
        if all_equal || weakest == strongest {
            return values.fill(1.0);
        }
        let epsilon = self.epsilon;
        by_pairs(values, |x| ((x - both(weakest)) / both(strongest - weakest) + both(epsilon)) / both(1.0 + epsilon));
    }

    /// The definition of u, given how to write the gap between two weights.
    pub fn position_mathml(&self, gap: impl Fn(&str, &str) -> String) -> String {
        let [weight, min, max] =
            ["<mi>w</mi>", "<msub><mi>w</mi><mi>min</mi></msub>", "<msub><mi>w</mi><mi>max</mi></msub>"];
        let above = self.direction.pick(gap(weight, min), gap(max, weight));
        format!("<mi>u</mi><mo>=</mo><mfrac><mrow>{above}</mrow><mrow>{}</mrow></mfrac>", gap(max, min))
    }

    pub fn plain_position_mathml(&self) -> String {
        self.position_mathml(|high, low| match self.scale {
            Scale::Linear => format!("{high}<mo>−</mo>{low}"),
            Scale::Log => {
                format!(r#"<mi>ln</mi><mrow><mo>(</mo>{high}<mo lspace="0" rspace="0">/</mo>{low}<mo>)</mo></mrow>"#)
            }
        })
    }
}

impl Formula for Rescale {
    fn apply(&self, weights: &Weights, values: &mut [f64]) {
        let mut ends = [weights.summary.min, weights.summary.max];
        if self.scale == Scale::Log {
            ln(&mut ends);
            ln(values);
        }
        self.spread(weights, ends, values);
    }

    fn direction(&self) -> Direction {
        self.direction
    }

    fn smoothness(&self, key: &str) -> Smoothness {
        if key == "epsilon" { Smoothness::Cubic } else { Smoothness::Smooth }
    }

    fn mathml(&self) -> Vec<String> {
        vec![format!("<mi>p</mi><mo>=</mo>{SPREAD}"), self.plain_position_mathml()]
    }
}
