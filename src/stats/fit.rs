//! The least-squares line, with its correlation. It has no confidence band, since nodes are not independent.

use serde::{Deserialize, Serialize};

use super::order::bounds;

/// A correlation weaker than this is called no trend.
pub const FAINTEST_TREND: f64 = 0.1;

/// Values whose range is within this share of their size differ by rounding alone.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    pub slope: f64,
    pub intercept: f64,
    /// NaN where y does not vary.
    pub r: f64,
    pub n: usize,
    pub x_range: (f64, f64),
}

pub(super) fn varies((low, high): (f64, f64)) -> bool {
    high - low > ROUNDING * low.abs().max(high.abs()) && high - low > f64::MIN_POSITIVE
}

impl Fit {
    /// Leaves out points with an undefined coordinate. There is no line where x does not vary.
    pub fn new(points: impl Iterator<Item = (f64, f64)>) -> Option<Self> {
        let points: Vec<_> = points.filter(|(x, y)| x.is_finite() && y.is_finite()).collect();
        let x_range = bounds(points.iter().map(|point| point.0)).filter(|&range| varies(range))?;
        let y_range = bounds(points.iter().map(|point| point.1))?;
        let n = points.len() as f64;
        let (sum_x, sum_y) = points.iter().fold((0.0, 0.0), |sum, (x, y)| (sum.0 + x, sum.1 + y));
        let mean_x = sum_x / n;
        let mean_y = sum_y / n;

        // In units of each range, so that squares neither overflow nor vanish.
        let unit_x = x_range.1 - x_range.0;
        let unit_y = if varies(y_range) { y_range.1 - y_range.0 } else { 0.0 };
        let per_x = 1.0 / unit_x;
        let per_y = if unit_y > 0.0 { 1.0 / unit_y } else { 0.0 };
        let mut xx = 0.0;
        let mut xy = 0.0;
        let mut yy = 0.0;
        for (x, y) in &points {
            let dx = (x - mean_x) * per_x;
            let dy = (y - mean_y) * per_y;
            xx += dx * dx;
            xy += dx * dy;
            yy += dy * dy;
        }
        let slope = xy / xx * unit_y / unit_x;
        // Weights near the smallest number that there is can give a slope beyond the largest.
        slope.is_finite().then_some(Self {
            slope,
            intercept: mean_y - slope * mean_x,
            r: (xy / (xx * yy).sqrt()).clamp(-1.0, 1.0),
            n: points.len(),
            x_range,
        })
    }

    /// The line through the logarithms, whose slope is the exponent of a power law. Leaves out points at or below 0.
    pub fn of_logarithms(points: impl Iterator<Item = (f64, f64)>) -> Option<Self> {
        Self::new(points.filter(|&(x, y)| x > 0.0 && y > 0.0).map(|(x, y)| (libm::log(x), libm::log(y))))
    }

    pub fn at(&self, x: f64) -> f64 {
        self.intercept + self.slope * x
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Anscombe's first set, for which R gives 3.0001 + 0.5001 x.
    #[test]
    fn matches_anscombes_published_line() {
        let x = [10.0, 8.0, 13.0, 9.0, 11.0, 14.0, 6.0, 4.0, 12.0, 7.0, 5.0];
        let y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
        let fit = Fit::new(x.into_iter().zip(y)).unwrap();
        let found = [fit.slope, fit.intercept, fit.r];
        for (found, expected) in found.into_iter().zip([0.5001, 3.0001, 0.8164]) {
            assert!((found - expected).abs() < 1e-4, "{found} against {expected}");
        }
    }

    #[test]
    fn rounding_error_is_not_variation() {
        assert_eq!(Fit::new([(0.1 + 0.2, 1.0), (0.3, 2.0)].into_iter()), None);
        let flat = Fit::new([(1.0, 0.1 + 0.2), (2.0, 0.3)].into_iter()).unwrap();
        assert!(flat.slope == 0.0 && flat.r.is_nan());
    }

    #[test]
    fn huge_and_tiny_scales_keep_their_correlation() {
        for scale in [1e-200, 1e200] {
            let fit = Fit::new([1.0, 2.0, 3.0].into_iter().map(|x| (x * scale, -x))).unwrap();
            assert!((fit.r + 1.0).abs() < 1e-12);
        }
    }
}
