//! The few numbers about a network's weights that settle a map.

use serde::{Deserialize, Serialize};

use super::fits::Fits;
use crate::blocks::{VALUES_IN_BLOCK, in_blocks};
use crate::network::meaning::{Meaning, UsualMap, WeightKind};
use crate::stats::quantiles;

/// Weights that span this ratio or more are best seen on a logarithmic scale.
const WIDE_RATIO: f64 = 100.0;
/// The paper's ε as a share of the range of the weights, in the maps that rescale them.
pub(super) const DEFAULT_EPSILON: f64 = 0.01;

/// How some values are spread.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Spread {
    min: f64,
    max: f64,
    median: f64,
    interquartile_range: f64,
    are_mostly_light: bool,
}

impl Spread {
    const OF_ONES: Self = Self { min: 1.0, max: 1.0, median: 1.0, interquartile_range: 0.0, are_mostly_light: false };

    /// Of the weights after `transform`.
    fn of(weights: &[f64], transform: impl Fn(f64) -> f64 + Copy, kind: WeightKind) -> Self {
        if weights.is_empty() {
            return Self::OF_ONES;
        }
        let [min, lower, median, upper, max] = quantiles(weights, transform, [0.0, 0.25, 0.5, 0.75, 1.0]);
        // The test takes another pass over the weights, so it is made only where it can decide the map.
        let can_decide = kind.entry().map == UsualMap::BySpread && min >= 0.0 && min < max && !spans_decades(min, max);
        let are_mostly_light = can_decide && are_mostly_light(weights, transform, (min, max));
        Self { min, max, median, interquartile_range: upper - lower, are_mostly_light }
    }
}

fn spans_decades(min: f64, max: f64) -> bool {
    min > 0.0 && max / min >= WIDE_RATIO
}

/// True where several edges share the least weight and are over a quarter of all, or where the linear map would expect
/// under a twentieth of the edges.
fn are_mostly_light(weights: &[f64], transform: impl Fn(f64) -> f64, (min, max): (f64, f64)) -> bool {
    let (mut lightest, mut above_min) = (0, 0.0);
    in_blocks(weights.len(), VALUES_IN_BLOCK, |block| {
        let gaps = weights[block].iter().map(|&weight| transform(weight) - min);
        (lightest, above_min) =
            gaps.fold((lightest, above_min), |(count, sum), gap| (count + usize::from(gap == 0.0), sum + gap));
    });
    let mean_p = (above_min / weights.len() as f64 / (max - min) + DEFAULT_EPSILON) / (1.0 + DEFAULT_EPSILON);
    lightest > 1 && 4 * lightest > weights.len() || mean_p < 1.0 / 20.0
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct WeightSummary {
    pub min: f64,
    pub max: f64,
    pub median: f64,
    pub interquartile_range: f64,
    /// True for amounts that the linear map would all but erase.
    pub(super) are_mostly_light: bool,
    /// The spread of the weights without their signs.
    sizes: Spread,
    pub meaning: Meaning,
    pub fits: Fits,
}

impl WeightSummary {
    pub const OF_ONES: Self =
        Self::new(Spread::OF_ONES, Spread::OF_ONES, Meaning::of_kind(WeightKind::Amounts), Fits::NONE);

    const fn new(values: Spread, sizes: Spread, meaning: Meaning, fits: Fits) -> Self {
        let Spread { min, max, median, interquartile_range, are_mostly_light } = values;
        Self { min, max, median, interquartile_range, are_mostly_light, sizes, meaning, fits }
    }

    pub(super) fn of(weights: &[f64], meaning: Meaning) -> Self {
        let values = Spread::of(weights, |weight| weight, meaning.kind);
        let sizes = if values.min < 0.0 { Spread::of(weights, f64::abs, meaning.kind) } else { values };
        Self::new(values, sizes, meaning, Fits::NONE)
    }

    /// The summary of |w|.
    pub fn of_sizes(&self) -> Self {
        Self::new(self.sizes, self.sizes, self.meaning, self.fits)
    }

    pub fn with_fits(self, fits: Fits) -> Self {
        Self { fits, ..self }
    }

    /// As it would be if the weights ran from −1 to 1.
    pub(super) fn as_correlations(self) -> Self {
        Self { min: -1.0, max: 1.0, median: 0.1, interquartile_range: 0.5, ..self }
    }

    /// A correlation of 1.0000000002 is rounding error, and still counts as within ±1.
    pub fn lie_within(&self, low: f64, high: f64) -> bool {
        const ROUNDING: f64 = 1e-9;
        self.min >= low - ROUNDING && self.max <= high * (1.0 + ROUNDING)
    }

    pub fn has_negatives(&self) -> bool {
        self.min < 0.0
    }

    pub fn spans_decades(&self) -> bool {
        spans_decades(self.min, self.max)
    }
}
