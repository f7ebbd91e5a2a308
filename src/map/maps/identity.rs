//! p = w.

use crate::map::formula::{Direction, Formula};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::weights::Weights;

pub static KIND: MapKind = MapKind {
    name: "identity",
    title: "Identity",
    purpose: "For weights that are probabilities already.",
    takes: Takes::Probabilities,
    compared: Compared::Always,
    build: |parameters, _| Ok(Box::new(Identity { direction: parameters.direction()? })),
};

#[derive(Debug)]
struct Identity {
    direction: Direction,
}

impl Formula for Identity {
    fn apply(&self, _: &Weights, values: &mut [f64]) {
        self.direction.complement(values);
    }

    fn direction(&self) -> Direction {
        self.direction
    }

    fn mathml(&self) -> Vec<String> {
        vec![self.direction.equation("<mi>w</mi>")]
    }
}
