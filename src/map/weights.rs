//! A network's weights, with what the maps need to know of them worked out once.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use serde::{Deserialize, Serialize};

/// Weights that span this ratio or more are best seen on a logarithmic scale.
const WIDE_RATIO: f64 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct WeightSummary {
    pub min: f64,
    pub max: f64,
    pub median: f64,
    pub interquartile_range: f64,
}

impl WeightSummary {
    pub const OF_ONES: Self = Self { min: 1.0, max: 1.0, median: 1.0, interquartile_range: 0.0 };

    fn of(weights: &[f64]) -> Self {
        if weights.is_empty() {
            return Self::OF_ONES;
        }
        let mut scratch = weights.to_vec();
        let mut quantile = |share| crate::stats::quantile(&mut scratch, share);
        Self {
            min: weights.iter().copied().fold(f64::MAX, f64::min),
            max: weights.iter().copied().fold(f64::MIN, f64::max),
            median: quantile(0.5),
            interquartile_range: quantile(0.75) - quantile(0.25),
        }
    }

    pub fn spans_decades(&self) -> bool {
        self.min > 0.0 && self.max / self.min >= WIDE_RATIO
    }
}

#[derive(Debug)]
pub struct Weights {
    pub values: Arc<Vec<f64>>,
    pub summary: WeightSummary,
    /// Edge indices from the lightest to the heaviest.
    order: OnceLock<Vec<u32>>,
    /// The logarithms of what was last raised to a power, and the settings that gave them.
    logarithms: Mutex<Option<(String, Arc<Vec<f64>>)>>,
}

impl Weights {
    pub fn new(values: Arc<Vec<f64>>) -> Self {
        Self { summary: WeightSummary::of(&values), values, order: OnceLock::new(), logarithms: Mutex::default() }
    }

    pub(super) fn logarithms(&self, settings: String, compute: impl FnOnce() -> Vec<f64>) -> Arc<Vec<f64>> {
        let mut kept = self.logarithms.lock().unwrap_or_else(PoisonError::into_inner);
        kept.take_if(|(kept, _)| *kept != settings);
        kept.get_or_insert_with(|| (settings, compute().into())).1.clone()
    }

    pub(super) fn order(&self) -> &[u32] {
        self.order.get_or_init(|| crate::stats::ascending_order(&self.values))
    }
}
