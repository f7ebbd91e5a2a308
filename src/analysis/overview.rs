//! What the page shows of a map, which needs the edges themselves.

use serde::{Deserialize, Serialize};

use super::analyzer::Analysis;
use crate::map::Map;
use crate::stats::Histogram;

const WEIGHT_BINS: usize = 32;
const PROBABILITY_BINS: usize = 25;
const CURVE_POINTS: usize = 200;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct MapOverview {
    pub weights: Histogram,
    /// Weight and probability, across the histogram.
    pub curve: Vec<(f64, f64)>,
    /// Under a fitted map, the number of edges that its model expects in each bin of `weights`. Otherwise empty.
    pub fitted: Vec<f64>,
    pub probabilities: Histogram,
}

impl Analysis {
    /// Of the values that `map` is applied to, on the axis that suits it.
    pub(crate) fn weight_histogram(&self, map: &Map) -> Histogram {
        let inputs = map.inputs(&self.weights);
        Histogram::new(&inputs.values, (inputs.summary.min, inputs.summary.max), WEIGHT_BINS, self.has_log_axis(map))
    }

    pub(crate) fn has_log_axis(&self, map: &Map) -> bool {
        map.formula.has_log_axis().unwrap_or(map.inputs(&self.weights).summary.spans_decades())
    }

    pub(crate) fn map_overview(&self, weights: Histogram, map: &Map, p: &[f64]) -> MapOverview {
        let points: Vec<_> =
            (0..=CURVE_POINTS).map(|step| weights.value_at(step as f64 / CURVE_POINTS as f64)).collect();
        let curve = points.iter().copied().zip(map.evaluate(map.inputs(&self.weights), &points)).collect();
        let shares = map.formula.expected_shares(&weights).unwrap_or_default();
        let fitted = shares.into_iter().map(|share| share * p.len() as f64).collect();
        MapOverview { weights, curve, fitted, probabilities: Histogram::new(p, (0.0, 1.0), PROBABILITY_BINS, false) }
    }
}
