//! p = 1 / (1 + exp((midpoint − w) / width)).

use crate::map::elementary::exp;
use crate::map::formula::{Direction, Formula, each};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::parameter::{Number, Slider};
use crate::map::summary::WeightSummary;
use crate::map::weights::Weights;

pub static KIND: MapKind = MapKind {
    name: "logistic",
    title: "Logistic",
    purpose: "A soft threshold for weights of any sign.",
    takes: Takes::Any,
    compared: Compared::Always,
    build: |parameters, weights| {
        let midpoint = parameters.number(Number::level("midpoint", "The weight at which p is 0.5", weights))?;
        let width = parameters.number(width(weights))?;
        Ok(Box::new(Logistic { midpoint, width, direction: parameters.direction()? }))
    },
};

/// By default the curve's quartiles are as far apart as the weights'.
fn width(weights: &WeightSummary) -> Number {
    let range = weights.max - weights.min;
    let defaults = [weights.interquartile_range / (2.0 * libm::log(3.0)), range / 4.0];
    Number::length("width", "How gradual the step is", defaults, |default| range.max(default * 10.0))
}

#[derive(Debug)]
struct Logistic {
    midpoint: f64,
    width: f64,
    direction: Direction,
}

impl Formula for Logistic {
    fn apply(&self, _: &Weights, values: &mut [f64]) {
        each(values, |weight| (self.midpoint - weight) / self.width);
        exp(values, self.direction.pick(1.0, -1.0));
        each(values, |odds| 1.0 / (1.0 + odds));
    }

    fn direction(&self) -> Direction {
        self.direction
    }

    fn overshoot(&self, _: &Slider) -> f64 {
        40.0 * self.width
    }

    fn mathml(&self) -> Vec<String> {
        let gap = self
            .direction
            .pick("<mtext>midpoint</mtext><mo>−</mo><mi>w</mi>", "<mi>w</mi><mo>−</mo><mtext>midpoint</mtext>");
        let odds = format!(
            "<mi>exp</mi><mrow><mo>(</mo><mfrac><mrow>{gap}</mrow><mtext>width</mtext></mfrac><mo>)</mo></mrow>"
        );
        vec![format!(
            "<mi>p</mi><mo>=</mo><mfrac><mn>1</mn><mrow><mn>1</mn><mo>+</mo><mrow>{odds}</mrow></mrow></mfrac>"
        )]
    }
}
