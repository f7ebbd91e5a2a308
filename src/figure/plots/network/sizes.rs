//! The sizes of the nodes in a picture.

use crate::figure::key::{Sample, Section};
use crate::figure::palette::Ink;
use crate::stats::bounds;
use crate::words::number;

/// Nodes come in this many sizes, so that each size and colour is one mark.
const SIZES: f64 = 10.0;
pub const LARGEST_RADIUS: f64 = 9.0;
/// The smallest node's radius over the largest's.
const SMALLEST: f64 = 0.3;

/// The radius that a node has for each value of what sizes it.
pub struct SizeScale {
    values: (f64, f64),
    largest: f64,
}

impl SizeScale {
    pub fn new(values: &[f64], largest: f64) -> Self {
        Self { values: bounds(values.iter().copied()).unwrap_or_default(), largest }
    }

    /// Its area grows with the value. A node with no value has the smallest.
    pub fn radius(&self, value: f64) -> f64 {
        let (low, high) = self.values;
        let share = if high > low { ((value - low) / (high - low)).max(0.0) } else { 0.4 };
        let radius = (SMALLEST * SMALLEST + (1.0 - SMALLEST * SMALLEST) * share).sqrt();
        self.largest * (radius * 1.5 * SIZES).round() / (1.5 * SIZES)
    }

    /// The smallest and the largest.
    pub fn key(&self, title: &str, ink: Ink) -> Section {
        let (low, high) = self.values;
        let entry =
            |(value, room): (f64, f64)| (Sample::Dot { radius: self.radius(value), room, ink }, number(value, 3));
        let ends = [(low, LARGEST_RADIUS * SMALLEST), (high, LARGEST_RADIUS)];
        Section { title: title.into(), entries: ends.into_iter().filter(|_| high > low).map(entry).collect() }
    }
}
