//! The maps' formulas. None uses the platform's maths library, so every machine gives the same bits.

use super::choose::Map;
use super::curve::Curve;
use super::elementary::{both, by_pairs, exp, ln, power};
use super::kind::MapKind;
use super::weights::Weights;

/// A formula makes a few passes, each over a block small enough to stay in the first-level cache.
const BLOCK: usize = 2048;
/// A copy of more logarithms than this would cost more memory than it is worth.
const MOST_KEPT: usize = 5_000_000;

fn by_blocks(values: &[f64], formula: impl Fn(&mut [f64])) -> Vec<f64> {
    let mut results = Vec::with_capacity(values.len());
    for block in values.chunks(BLOCK) {
        let start = results.len();
        results.extend_from_slice(block);
        formula(&mut results[start..]);
    }
    results
}

fn each(values: &mut [f64], formula: impl Fn(f64) -> f64) {
    values.iter_mut().for_each(|value| *value = formula(*value));
}

/// Removes rounding error only: weights that do not fit the map were refused.
fn clamp(values: &mut [f64]) {
    by_pairs(values, |p| p.fast_max(both(0.0)).fast_min(both(1.0)));
}

impl Map {
    /// The probability of each of the network's weights.
    pub fn probabilities(&self, weights: &Weights) -> Vec<f64> {
        let exponent = self.exponent().filter(|&exponent| exponent != 1.0 && weights.values.len() <= MOST_KEPT);
        match exponent {
            // While the exponent is dragged, the logarithms of the bases stay the same.
            Some(exponent) => {
                let settings = self.parameters[1..].iter().map(|parameter| format!("{} ", parameter.value)).collect();
                let logarithms = weights.logarithms(settings, || {
                    by_blocks(&weights.values, |values| {
                        self.apply(weights, &Curve::default(), values);
                        ln(values);
                    })
                });
                by_blocks(&logarithms, |values| {
                    exp(values, exponent);
                    self.finish(values);
                })
            }
            None if self.kind == MapKind::Rank => self.rank_shares(weights),
            None => self.evaluate(weights, &weights.values),
        }
    }

    /// The map at any points within the range of the weights.
    pub fn evaluate(&self, weights: &Weights, points: &[f64]) -> Vec<f64> {
        let curve = Curve::parse(self.text("points")).unwrap_or_default();
        by_blocks(points, |values| {
            self.apply(weights, &curve, values);
            power(values, self.exponent().unwrap_or(1.0));
            self.finish(values);
        })
    }

    fn finish(&self, values: &mut [f64]) {
        if self.is_inverted() && matches!(self.kind, MapKind::Correlation | MapKind::Identity) {
            each(values, |p| 1.0 - p);
        }
        clamp(values);
    }

    /// Of a map that ends by raising to a power, which is then its first parameter.
    fn exponent(&self) -> Option<f64> {
        [self.number("gamma"), self.number("beta")].into_iter().find(|exponent| !exponent.is_nan())
    }

    /// The formula, short of any such power.
    fn apply(&self, weights: &Weights, curve: &Curve, values: &mut [f64]) {
        match self.kind {
            MapKind::Linear | MapKind::Log | MapKind::Power => self.rescale(weights, self.number("epsilon"), values),
            MapKind::Rank => {
                let order = weights.order();
                let count =
                    |test: &dyn Fn(f64) -> bool| order.partition_point(|&edge| test(weights.values[edge as usize]));
                each(values, |weight| self.share(count(&|w| w < weight), count(&|w| w <= weight), order.len()));
            }
            MapKind::Saturating if !self.is_inverted() => {
                // 1 − exp would lose the digits of a small p.
                let scale = self.number("scale");
                each(values, |weight| -libm::expm1(-weight / scale));
            }
            MapKind::Logistic => {
                let (midpoint, width) = (self.number("midpoint"), self.number("width"));
                each(values, |weight| (midpoint - weight) / width);
                exp(values, if self.is_inverted() { -1.0 } else { 1.0 });
                each(values, |odds| 1.0 / (1.0 + odds));
            }
            MapKind::Decay | MapKind::Saturating => {
                let scale = self.number("scale");
                each(values, |weight| weight / scale);
                exp(values, -1.0);
            }
            MapKind::Correlation => match self.text("sign") {
                "signed" => each(values, |r| (1.0 + r) / 2.0),
                "absolute" => each(values, f64::abs),
                _ => {}
            },
            MapKind::Threshold => {
                let cutoff = self.number("cutoff");
                each(values, |weight| f64::from(if self.is_inverted() { weight <= cutoff } else { weight >= cutoff }));
            }
            MapKind::Identity => {}
            MapKind::Custom => {
                self.rescale(weights, 0.0, values);
                each(values, |position| curve.at(position));
            }
        }
    }

    /// The paper's second equation, on the weights or their logarithms, with ε as a share of the range.
    fn rescale(&self, weights: &Weights, epsilon: f64, values: &mut [f64]) {
        let mut ends = [weights.summary.min, weights.summary.max];
        let all_equal = ends[1] - ends[0] <= 4.0 * f64::EPSILON * ends[1].abs();
        if self.kind == MapKind::Log || self.text("axis") == "log" {
            ln(&mut ends);
            ln(values);
        }
        let [weakest, strongest] = if self.is_inverted() { [ends[1], ends[0]] } else { ends };
        if all_equal || weakest == strongest {
            return values.fill(1.0);
        }
        by_pairs(values, |x| ((x - both(weakest)) / both(strongest - weakest) + both(epsilon)) / both(1.0 + epsilon));
    }

    fn share(&self, lighter: usize, not_heavier: usize, total: usize) -> f64 {
        (if self.is_inverted() { total - lighter } else { not_heavier }) as f64 / total.max(1) as f64
    }

    fn rank_shares(&self, weights: &Weights) -> Vec<f64> {
        let values = &weights.values;
        let mut shares = vec![0.0; values.len()];
        let mut lighter = 0;
        for ties in weights.order().chunk_by(|&a, &b| values[a as usize] == values[b as usize]) {
            let share = self.share(lighter, lighter + ties.len(), values.len());
            ties.iter().for_each(|&edge| shares[edge as usize] = share);
            lighter += ties.len();
        }
        shares
    }
}
