//! Counts in equal bins, on a linear or logarithmic scale.

use serde::{Deserialize, Serialize};

use crate::blocks::{VALUES_IN_BLOCK, in_blocks};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Histogram {
    pub low: f64,
    pub high: f64,
    pub logarithmic: bool,
    pub counts: Vec<u32>,
}

impl Histogram {
    pub fn new(values: &[f64], (low, high): (f64, f64), bins: usize, logarithmic: bool) -> Self {
        // One loop for each scale, or the compiler would take every logarithm and then choose.
        let counts = match logarithmic {
            true => count_in_bins(values, (low, high), bins, f64::ln),
            false => count_in_bins(values, (low, high), bins, |value| value),
        };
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

/// The nearest whole number, for a value from 0 to 2³² − 1. Adding 2⁵² leaves it in the low bits, which is quicker in
/// wasm than a cast.
#[inline(always)]
pub fn nearest_index(value: f64) -> usize {
    (value + (1u64 << 52) as f64).to_bits() as u32 as usize
}

fn count_in_bins(values: &[f64], (low, high): (f64, f64), bins: usize, scaled: impl Fn(f64) -> f64) -> Vec<u32> {
    let start = scaled(low);
    let bins_per_unit = bins as f64 / (scaled(high) - scaled(low));
    // Four tallies, so that neighbouring values in one bin need not wait for each other.
    let mut tallies = vec![[0u32; 4]; bins];
    in_blocks(values.len(), VALUES_IN_BLOCK, |block| {
        let (tallies, start, bins_per_unit, bins) = (&mut tallies[..], start, bins_per_unit, bins);
        for (at, &value) in values[block].iter().enumerate() {
            let place = (scaled(value) - start) * bins_per_unit - 0.499_999_999;
            let bin = if place > 0.0 { nearest_index(place) } else { 0 };
            tallies[bin.min(bins - 1)][at % 4] += 1;
        }
    });
    tallies.iter().map(|tally| tally.iter().sum()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bin_holds_its_lower_edge_and_the_last_holds_both() {
        assert_eq!(Histogram::new(&[0.0, 0.24, 0.25, 0.5, 0.74, 0.99, 1.0], (0.0, 1.0), 4, false).counts, [2, 1, 2, 2]);
        assert_eq!(Histogram::new(&[1.0, 9.0, 11.0, 100.0], (1.0, 100.0), 2, true).counts, [2, 2]);
        assert_eq!(Histogram::new(&[5.0, 5.0], (5.0, 5.0), 2, false).counts, [2, 0]);
    }
}
