//! p = w, or w over the weight that stands for certainty.

use crate::error::ErrorKind;
use crate::map::formula::{Direction, Formula, each};
use crate::map::kind::{Compared, MapKind, Takes, needs_weights};
use crate::map::weights::Weights;
use crate::words::number;

pub const OUT_OF: &str = "out-of";

pub static KIND: MapKind = MapKind {
    name: "identity",
    title: "Identity",
    purpose: "For weights that are probabilities already.",
    takes: Takes::Any,
    compared: Compared::UnlessNegative,
    build: |parameters, weights| {
        let direction = parameters.direction()?;
        let help = "The weight that stands for certainty, such as 100 for per cent";
        let out_of = parameters.divisor(OUT_OF, "Out of", help, weights.meaning.certainty())?;
        if !weights.lie_within(0.0, out_of) {
            let misfit = needs_weights(&format!("from 0 to {}", number(out_of, 7)), weights);
            return Err(ErrorKind::Unsuitable.because(format!("The identity map {misfit}.")));
        }
        Ok(Box::new(Identity { out_of, direction }))
    },
};

#[derive(Debug)]
struct Identity {
    out_of: f64,
    direction: Direction,
}

impl Formula for Identity {
    fn apply(&self, _: &Weights, values: &mut [f64]) {
        if self.out_of != 1.0 {
            each(values, |weight| weight / self.out_of);
        }
        self.direction.complement(values);
    }

    fn direction(&self) -> Direction {
        self.direction
    }

    fn mathml(&self) -> Vec<String> {
        let share = format!("<mfrac><mi>w</mi><mn>{}</mn></mfrac>", number(self.out_of, 7));
        vec![self.direction.equation(if self.out_of == 1.0 { "<mi>w</mi>" } else { &share })]
    }
}
