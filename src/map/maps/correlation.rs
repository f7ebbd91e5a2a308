//! The soft thresholds of WGCNA: |r|, (1 + r) / 2 or max(r, 0), to the power β.

use crate::keyword::keywords;
use crate::map::elementary::power;
use crate::map::formula::{Direction, Formula, each, raised};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::parameter::{Domain, Number, Slider};
use crate::map::weights::Weights;

pub static KIND: MapKind = MapKind {
    name: "correlation",
    title: "Correlation",
    purpose: "For correlations: the soft thresholds of WGCNA.",
    takes: Takes::Correlations,
    compared: Compared::Always,
    build: |parameters, _| {
        let beta = parameters.number(BETA)?;
        let sign = parameters.keyword("sign", "What a negative correlation means", Sign::Absolute)?;
        Ok(Box::new(Correlation { beta, sign, direction: parameters.direction()? }))
    },
};

const BETA: Number = Number {
    key: "beta",
    label: "β",
    help: "Larger values play down the weak correlations",
    slider: Slider { low: 0.1, high: 20.0, step: Some(0.1), logarithmic: false, domain: Domain::Positive },
    default: 1.0,
};

keywords!(Sign { Absolute = "absolute", Signed = "signed", Positive = "positive" });

#[derive(Debug)]
struct Correlation {
    beta: f64,
    sign: Sign,
    direction: Direction,
}

impl Formula for Correlation {
    fn apply(&self, _: &Weights, values: &mut [f64]) {
        match self.sign {
            Sign::Absolute => each(values, f64::abs),
            Sign::Signed => each(values, |r| (1.0 + r) / 2.0),
            Sign::Positive => each(values, |r| r.max(0.0)),
        }
        power(values, self.beta);
        self.direction.complement(values);
    }

    fn shortcut(&self, weights: &Weights) -> Option<Vec<f64>> {
        let base = Self { beta: 1.0, sign: self.sign, direction: Direction::Rising };
        raised(weights, &base, self.beta, self.direction)
    }

    fn direction(&self) -> Direction {
        self.direction
    }

    fn ignores_signs(&self) -> bool {
        self.sign == Sign::Absolute
    }

    fn mathml(&self) -> Vec<String> {
        let base = match self.sign {
            Sign::Absolute => "<mo>|</mo><mi>w</mi><mo>|</mo>",
            Sign::Signed => "<mo>(</mo><mfrac><mrow><mn>1</mn><mo>+</mo><mi>w</mi></mrow><mn>2</mn></mfrac><mo>)</mo>",
            Sign::Positive => "<mi>max</mi><mrow><mo>(</mo><mi>w</mi><mo>,</mo><mn>0</mn><mo>)</mo></mrow>",
        };
        vec![self.direction.equation(&format!("<msup><mrow>{base}</mrow><mi>β</mi></msup>"))]
    }
}
