//! The linear map's p, to the power γ.

use crate::map::elementary::power;
use crate::map::formula::{Direction, Formula, raised};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::parameter::{Domain, Number, Slider};
use crate::map::rescale::{Rescale, SPREAD, Scale};
use crate::map::weights::Weights;

pub static KIND: MapKind = MapKind {
    name: "power",
    title: "Power",
    purpose: "A dial between shapes: γ below 1 lifts weak edges, above 1 suppresses them.",
    takes: Takes::Any,
    compared: Compared::Always,
    build: |parameters, _| {
        let gamma = parameters.number(GAMMA)?;
        Ok(Box::new(Power { gamma, base: Rescale::declare(Scale::Linear, parameters)? }))
    },
};

const GAMMA: Number = Number {
    key: "gamma",
    label: "γ",
    help: "The exponent",
    slider: Slider { low: 0.05, high: 4.0, step: Some(0.01), logarithmic: false, domain: Domain::Positive },
    default: 0.5,
};

#[derive(Debug)]
struct Power {
    gamma: f64,
    base: Rescale,
}

impl Formula for Power {
    fn apply(&self, weights: &Weights, values: &mut [f64]) {
        self.base.apply(weights, values);
        power(values, self.gamma);
    }

    fn shortcut(&self, weights: &Weights) -> Option<Vec<f64>> {
        // The base has been turned round already, if it is to be.
        raised(weights, &self.base, self.gamma, Direction::Rising)
    }

    fn direction(&self) -> Direction {
        self.base.direction
    }

    fn mathml(&self) -> Vec<String> {
        let power = format!("<mi>p</mi><mo>=</mo><msup><mrow><mo>(</mo>{SPREAD}<mo>)</mo></mrow><mi>γ</mi></msup>");
        vec![power, self.base.plain_position_mathml()]
    }
}
