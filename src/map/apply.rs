//! The maps' formulas. None uses the platform's maths library, so every machine gives the same bits.

use super::choose::Map;
use super::curve::Curve;
use super::elementary::{both, by_pairs, exp, ln, power};
use super::kind::MapKind;
use super::weights::Weights;

/// A formula makes a few passes, each over a block small enough to stay in the first-level cache.
const BLOCK: usize = 2048;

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
        match self.kind {
            MapKind::Rank => self.rank_shares(weights),
            _ => self.evaluate(weights, &weights.values),
        }
    }

    /// The map at any points within the range of the weights.
    pub fn evaluate(&self, weights: &Weights, points: &[f64]) -> Vec<f64> {
        let (mut p, curve) = (Vec::with_capacity(points.len()), Curve::parse(self.text("points")).unwrap_or_default());
        for block in points.chunks(BLOCK) {
            let start = p.len();
            p.extend_from_slice(block);
            self.apply(weights, &curve, &mut p[start..]);
            clamp(&mut p[start..]);
        }
        p
    }

    fn apply(&self, weights: &Weights, curve: &Curve, values: &mut [f64]) {
        match self.kind {
            MapKind::Linear | MapKind::Log => self.rescale(weights, self.number("epsilon"), values),
            MapKind::Power => {
                self.rescale(weights, self.number("epsilon"), values);
                power(values, self.number("gamma"));
            }
            MapKind::Rank => {
                let order = weights.order();
                let count =
                    |test: &dyn Fn(f64) -> bool| order.partition_point(|&edge| test(weights.values[edge as usize]));
                each(values, |weight| self.share(count(&|w| w < weight), count(&|w| w <= weight), order.len()));
            }
            MapKind::Saturating => {
                // 1 − exp would lose the digits of a small p.
                let scale = self.number("scale");
                each(values, |weight| -libm::expm1(-weight / scale));
            }
            MapKind::Logistic => {
                let (midpoint, width) = (self.number("midpoint"), self.number("width"));
                each(values, |weight| (midpoint - weight) / width);
                exp(values, 1.0);
                each(values, |odds| 1.0 / (1.0 + odds));
            }
            MapKind::Decay => {
                let scale = self.number("scale");
                each(values, |weight| weight / scale);
                exp(values, -1.0);
            }
            MapKind::Correlation => {
                match self.text("sign") {
                    "signed" => each(values, |r| (1.0 + r) / 2.0),
                    "absolute" => each(values, f64::abs),
                    _ => {}
                }
                power(values, self.number("beta"));
            }
            MapKind::Threshold => {
                let cutoff = self.number("cutoff");
                each(values, |weight| f64::from(weight >= cutoff));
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
