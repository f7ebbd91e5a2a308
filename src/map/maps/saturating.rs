//! p = 1 − exp(−w / scale).

use crate::map::formula::{Direction, Formula, each};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::maps::decay::{self, Decay, EXPONENTIAL};
use crate::map::parameter::Number;
use crate::map::weights::Weights;

pub static KIND: MapKind = MapKind {
    name: "saturating",
    title: "Saturating",
    purpose: "For flows: the chance of at least one transfer.",
    takes: Takes::NotNegative,
    compared: Compared::UnlessInvertedInto(&decay::KIND),
    build: |parameters, weights| {
        let scale = parameters.number(Number::scale("The weight at which p is 0.63", weights))?;
        Ok(match parameters.direction()? {
            Direction::Rising => Box::new(Saturating { scale }),
            Direction::Falling => Box::new(Decay { scale }),
        })
    },
};

#[derive(Debug)]
struct Saturating {
    scale: f64,
}

impl Formula for Saturating {
    fn apply(&self, _: &Weights, values: &mut [f64]) {
        // 1 − exp would lose the digits of a small p.
        each(values, |weight| -libm::expm1(-weight / self.scale));
    }

    fn direction(&self) -> Direction {
        Direction::Rising
    }

    fn mathml(&self) -> Vec<String> {
        vec![format!("<mi>p</mi><mo>=</mo><mn>1</mn><mo>−</mo>{EXPONENTIAL}")]
    }
}
