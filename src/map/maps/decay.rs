//! p = exp(−w / scale): the one map that falls by nature.

use crate::map::elementary::exp;
use crate::map::formula::{Direction, Formula, each};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::parameter::Number;
use crate::map::weights::Weights;

pub static KIND: MapKind = MapKind {
    name: "decay",
    title: "Decay",
    purpose: "For distances: near pairs are likely, far pairs are not.",
    takes: Takes::NotNegative,
    compared: Compared::Always,
    build: |parameters, weights| {
        Ok(Box::new(Decay { scale: parameters.number(Number::scale("The weight at which p is 0.37", weights))? }))
    },
};

pub const EXPONENTIAL: &str = r#"<mrow><mi>exp</mi><mrow><mo>(</mo><mo form="prefix">−</mo>
    <mfrac><mi>w</mi><mtext>scale</mtext></mfrac><mo>)</mo></mrow></mrow>"#;

#[derive(Debug)]
pub struct Decay {
    pub scale: f64,
}

impl Formula for Decay {
    fn apply(&self, _: &Weights, values: &mut [f64]) {
        each(values, |weight| weight / self.scale);
        exp(values, -1.0);
    }

    fn direction(&self) -> Direction {
        Direction::Falling
    }

    fn mathml(&self) -> Vec<String> {
        vec![format!("<mi>p</mi><mo>=</mo>{EXPONENTIAL}")]
    }
}
