//! The linear map on x = (w^λ − 1) / λ (Box and Cox, 1964): one dial from `log`, at λ = 0, to `linear`, at 1.

use crate::map::elementary::{both, by_pairs, exp, ln};
use crate::map::formula::{Direction, Formula, MOST_KEPT, Smoothness, probabilities};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::parameter::{Domain, Number, Slider};
use crate::map::rescale::{Rescale, SPREAD, Scale};
use crate::map::weights::Weights;

pub static KIND: MapKind = MapKind {
    name: "box-cox",
    title: "Box–Cox",
    purpose: "One dial between the paper's two maps: logarithmic at λ = 0, and linear at 1.",
    takes: Takes::Positive,
    compared: Compared::Never,
    build: |parameters, _| {
        let lambda = parameters.number(LAMBDA)?;
        let scale = if lambda == 1.0 { Scale::Linear } else { Scale::Log };
        Ok(Box::new(BoxCox { lambda, base: Rescale::declare(scale, parameters)? }))
    },
};

pub const LAMBDA: Number = Number {
    key: "lambda",
    label: "λ",
    help: "From the logarithmic map, at 0, to the linear one, at 1",
    slider: Slider { low: 0.0, high: 1.0, step: Some(0.005), logarithmic: false, domain: Domain::Any },
    default: 0.0,
};

/// Up to this size of λ ln(max / min), subtracting 1 from the power would lose digits, and a series is used.
const SERIES_UP_TO: f64 = 0.25;
const SERIES_TERMS: u32 = 13;

impl crate::map::Map {
    /// `log` or `linear` as the same map on this dial, if the weights allow that. Any other map is itself.
    pub fn on_dial(&self) -> Self {
        let lambda = match self.kind {
            kind if kind == &super::log::KIND => 0.0,
            kind if kind == &super::linear::KIND => 1.0,
            _ => return self.clone(),
        };
        self.as_kind(&KIND).and_then(|map| map.with(LAMBDA.key, lambda)).unwrap_or_else(|_| self.clone())
    }
}

#[derive(Debug)]
struct BoxCox {
    lambda: f64,
    base: Rescale,
}

impl BoxCox {
    fn is_at_an_end(&self) -> bool {
        self.lambda == 0.0 || self.lambda == 1.0
    }

    /// Takes logarithms of weights. Since u is unchanged by a shift or a stretch of x, each weight is first divided
    /// by the one with the largest power, so that nothing overflows.
    fn apply_to_logarithms(&self, weights: &Weights, values: &mut [f64]) {
        let lambda = self.lambda;
        let mut ends = [weights.summary.min, weights.summary.max];
        ln(&mut ends);
        let [light, heavy] = ends;
        let transform = |values: &mut [f64]| {
            if (lambda * (heavy - light)).abs() <= SERIES_UP_TO {
                // (e^z − 1) / z = 1 + z/2 (1 + z/3 (1 + …)).
                by_pairs(values, |logarithm| {
                    let gap = logarithm - both(light);
                    let z = gap * both(lambda);
                    gap * (2..=SERIES_TERMS)
                        .rev()
                        .fold(both(1.0), |sum, term| both(1.0) + sum * z * both(1.0 / f64::from(term)))
                });
            } else {
                let top = if lambda > 0.0 { heavy } else { light };
                by_pairs(values, |logarithm| logarithm - both(top));
                exp(values, lambda);
            }
        };
        transform(&mut ends);
        transform(values);
        self.base.spread(weights, ends, values);
    }
}

impl Formula for BoxCox {
    fn apply(&self, weights: &Weights, values: &mut [f64]) {
        if self.is_at_an_end() {
            return self.base.apply(weights, values);
        }
        ln(values);
        self.apply_to_logarithms(weights, values);
    }

    fn shortcut(&self, weights: &Weights) -> Option<Vec<f64>> {
        if self.is_at_an_end() || weights.values.len() > MOST_KEPT {
            return None;
        }
        let logarithms = weights.logarithms(KIND.name.into(), || {
            let mut logarithms = weights.values.to_vec();
            ln(&mut logarithms);
            logarithms
        });
        Some(probabilities(&logarithms, |values| self.apply_to_logarithms(weights, values)))
    }

    fn direction(&self) -> Direction {
        self.base.direction
    }

    fn smoothness(&self, key: &str) -> Smoothness {
        self.base.smoothness(key)
    }

    fn mathml(&self) -> Vec<String> {
        if self.is_at_an_end() {
            return self.base.mathml();
        }
        let raised = |weight: &str| format!("<msup>{weight}<mi>λ</mi></msup>");
        let position = self.base.position_mathml(|high, low| format!("{}<mo>−</mo>{}", raised(high), raised(low)));
        vec![format!("<mi>p</mi><mo>=</mo>{SPREAD}"), position]
    }
}
