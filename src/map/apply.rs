//! The maps' formulas. They use `libm`, not the platform's library, so every machine gives the same bits.

use super::choose::Map;
use super::curve::Curve;
use super::kind::MapKind;
use super::weights::Weights;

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
        fn each(points: &[f64], formula: impl Fn(f64) -> f64) -> Vec<f64> {
            // The clamp removes rounding error only: weights that do not fit the map were refused.
            points.iter().map(|&weight| formula(weight).clamp(0.0, 1.0)).collect()
        }
        let (min, max) = (weights.summary.min, weights.summary.max);
        let all_equal = max - min <= 4.0 * f64::EPSILON * max.abs();
        match self.kind {
            MapKind::Linear | MapKind::Log | MapKind::Power if all_equal => vec![1.0; points.len()],
            MapKind::Linear => each(points, self.rescale(min, max)),
            MapKind::Log => {
                let rescale = self.rescale(libm::log(min), libm::log(max));
                each(points, |weight| rescale(libm::log(weight)))
            }
            MapKind::Power => {
                let (rescale, gamma) = (self.rescale(min, max), self.number("gamma"));
                each(points, |weight| libm::pow(rescale(weight).max(0.0), gamma))
            }
            MapKind::Rank => {
                let order = weights.order();
                let count =
                    |test: &dyn Fn(f64) -> bool| order.partition_point(|&edge| test(weights.values[edge as usize]));
                each(points, |weight| self.share(count(&|w| w < weight), count(&|w| w <= weight), order.len()))
            }
            MapKind::Saturating => {
                let scale = self.number("scale");
                each(points, |weight| -libm::expm1(-weight / scale))
            }
            MapKind::Logistic => {
                let (midpoint, width) = (self.number("midpoint"), self.number("width"));
                each(points, |weight| 1.0 / (1.0 + libm::exp((midpoint - weight) / width)))
            }
            MapKind::Decay => {
                let scale = self.number("scale");
                each(points, |weight| libm::exp(-weight / scale))
            }
            MapKind::Correlation => {
                let beta = self.number("beta");
                let base: fn(f64) -> f64 = match self.text("sign") {
                    "signed" => |r| (1.0 + r) / 2.0,
                    "positive" => |r| r,
                    _ => f64::abs,
                };
                each(points, |r| libm::pow(base(r).max(0.0), beta))
            }
            MapKind::Threshold => {
                let cutoff = self.number("cutoff");
                each(points, |weight| f64::from(weight >= cutoff))
            }
            MapKind::Identity => each(points, |weight| weight),
            MapKind::Custom => {
                let curve = Curve::parse(self.text("points")).unwrap_or_default();
                let scaled = if self.text("axis") == "log" { libm::log } else { std::convert::identity };
                let position = self.rescale(scaled(min), scaled(max));
                each(points, |weight| curve.at(if all_equal { 1.0 } else { position(scaled(weight)) }))
            }
        }
    }

    /// The paper's second equation, with ε as a share of the range.
    fn rescale(&self, min: f64, max: f64) -> impl Fn(f64) -> f64 + use<> {
        // A custom curve has no ε.
        let epsilon = self.number("epsilon").max(0.0);
        let (weakest, span) = if self.is_inverted() { (max, min - max) } else { (min, max - min) };
        move |x| if span == 0.0 { 1.0 } else { ((x - weakest) / span + epsilon) / (1.0 + epsilon) }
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
