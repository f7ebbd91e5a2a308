//! Counts in equal bins, on a linear or logarithmic scale.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Histogram {
    pub low: f64,
    pub high: f64,
    pub logarithmic: bool,
    pub counts: Vec<u32>,
}

impl Histogram {
    pub fn new(values: &[f64], (low, high): (f64, f64), bins: usize, logarithmic: bool) -> Self {
        let scaled = |value: f64| if logarithmic { value.ln() } else { value };
        let (start, bins_per_unit) = (scaled(low), bins as f64 / (scaled(high) - scaled(low)));
        let mut counts = vec![0; bins];
        for &value in values {
            counts[(((scaled(value) - start) * bins_per_unit) as usize).min(bins - 1)] += 1;
        }
        Self { low, high, logarithmic, counts }
    }

    /// The value a given share of the way along the scale.
    pub fn value_at(&self, share: f64) -> f64 {
        let between = |low: f64, high: f64| low + (high - low) * share;
        let value =
            if self.logarithmic { between(self.low.ln(), self.high.ln()).exp() } else { between(self.low, self.high) };
        value.max(self.low).min(self.high)
    }

    /// Each bin's two ends and its count.
    pub fn bins(&self) -> impl Iterator<Item = (f64, f64, u32)> + '_ {
        let edge = |bin: usize| self.value_at(bin as f64 / self.counts.len() as f64);
        self.counts.iter().enumerate().map(move |(bin, &count)| (edge(bin), edge(bin + 1), count))
    }
}
