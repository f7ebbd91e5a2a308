//! Tells a network that is symmetric but for rounding from one that is directed.
//!
//! Programs that compute both halves of a symmetric matrix may round them differently. Read as directed, such a
//! matrix would have its two halves added up, and every weight doubled.

use super::raw::{RawNetwork, Records};
use super::rules::ZeroRule;

/// Two directions of a pair count as equal within this relative difference.
const RELATIVE_TOLERANCE: f64 = 1e-6;
/// Sums in float32 are off by up to about this share of the largest weight.
const FLOAT32_NOISE: f64 = 5e-7;
/// A small weight written with fewer decimals is too coarse for a difference of one unit to be put down to rounding.
const FEWEST_DECIMALS: i32 = 2;
const MOST_WEIGHTS_EXAMINED: usize = 2000;

pub(super) fn nearly_equal(a: f64, b: f64) -> bool {
    (a - b).abs() <= RELATIVE_TOLERANCE * a.abs().max(b.abs())
}

/// How precisely a file's weights were written.
struct Precision {
    /// Of the typical weight. One that seems to have fewer has only lost its trailing zeros.
    decimals: i32,
    significant_digits: i32,
    largest: f64,
}

fn digits_and_decimals(weight: f64) -> (i32, i32) {
    // This prints the fewest digits that give the same number back, which are those that were written.
    let text = format!("{:e}", weight.abs());
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let digits = digits.bytes().filter(u8::is_ascii_digit).count() as i32;
    (digits, digits - 1 - exponent.parse().unwrap_or(0))
}

impl Precision {
    /// `weights` is a sample, and is not empty.
    fn of(weights: &[f64]) -> Self {
        let (digits, mut decimals): (Vec<_>, Vec<_>) = weights.iter().copied().map(digits_and_decimals).unzip();
        decimals.sort_unstable();
        Self {
            decimals: decimals[decimals.len() / 2],
            significant_digits: digits.into_iter().max().unwrap_or(0),
            largest: weights.iter().fold(0.0, |largest, weight| weight.abs().max(largest)),
        }
    }

    /// True if the two differ by at most one in the last digit written, or by the noise of float32.
    fn explains(&self, a: f64, b: f64) -> bool {
        if nearly_equal(a, b) {
            return true;
        }
        let decimals = self.decimals.max(digits_and_decimals(a).1.min(digits_and_decimals(b).1));
        let magnitude = libm::log10(a.abs().max(b.abs())).floor() as i32;
        let last_place = (-decimals).max(magnitude + 1 - self.significant_digits);
        let unit = libm::exp10(last_place.into()) * 1.001;
        let is_fine = decimals >= FEWEST_DECIMALS || decimals > 0 && unit <= 2e-3 * a.abs();
        is_fine && (a - b).abs() <= unit.max(FLOAT32_NOISE * self.largest)
    }
}

impl RawNetwork {
    /// Where every difference between the two directions is rounding, gives both directions their mean.
    /// Returns how many pairs that changed. A list must have been through `merge_repeats`.
    pub(super) fn even_out_rounding(&mut self) -> usize {
        let is_matrix = matches!(self.records, Records::Matrix(_));
        let mut examined = Vec::new();
        let (mut pairs, mut close, mut differing) = (0, 0, 0);
        let mut has_one_way = false;
        self.for_each_pair(ZeroRule::Weight, |low, high, weights| match weights {
            _ if low == high => {}
            [Some(0.0), Some(0.0)] => {}
            [Some(a), Some(b)] => {
                if examined.len() < MOST_WEIGHTS_EXAMINED {
                    examined.push(if a == 0.0 { b } else { a });
                }
                pairs += 1;
                close += usize::from((a - b).abs() <= 1e-3 * a.abs());
                differing += usize::from(!nearly_equal(a, b));
            }
            [one, other] => has_one_way |= !is_matrix || one.or(other) != Some(0.0),
        });
        // Rounding leaves most pairs all but equal.
        if has_one_way || differing == 0 || close * 2 < pairs {
            return 0;
        }
        let precision = Precision::of(&examined);
        let mut is_all_rounding = true;
        self.for_each_pair(ZeroRule::Weight, |_, _, weights| {
            if let [Some(a), Some(b)] = weights {
                is_all_rounding = is_all_rounding && (a == b || precision.explains(a, b));
            }
        });
        if !is_all_rounding {
            return 0;
        }
        self.average_directions();
        differing
    }

    fn average_directions(&mut self) {
        let nodes = self.labels.len();
        match &mut self.records {
            Records::List(records) => {
                for pair in records.chunk_by_mut(|a, b| (a.source, a.target) == (b.target, b.source)) {
                    if let [there, back] = pair {
                        there.weight = there.weight.midpoint(back.weight);
                        back.weight = there.weight;
                    }
                }
            }
            Records::Matrix(cells) | Records::Symmetric(cells) => {
                for (row, column) in (0..nodes).flat_map(|row| (0..row).map(move |column| (row, column))) {
                    let mean = cells[row * nodes + column].midpoint(cells[column * nodes + row]);
                    cells[row * nodes + column] = mean;
                    cells[column * nodes + row] = mean;
                }
            }
        }
    }
}
