//! Ranks, and the parts of a correlation.

use super::fit::varies;
use super::order::{ascending_order, bounds};

/// Ranks from 1, with ties sharing their mean.
pub fn ranks(values: &[f64]) -> Vec<f64> {
    let mut ranks = vec![0.0; values.len()];
    let mut below = 0;
    for ties in ascending_order(values).chunk_by(|&a, &b| values[a as usize] == values[b as usize]) {
        for &at in ties.iter() {
            ranks[at as usize] = below as f64 + (ties.len() + 1) as f64 / 2.0;
        }
        below += ties.len();
    }
    ranks
}

/// The ranks of the known values. The missing ones stay NaN.
pub fn ranks_with_gaps(values: &[f64]) -> Vec<f64> {
    let mut ranks = ranks(&values.iter().copied().filter(|value| !value.is_nan()).collect::<Vec<_>>()).into_iter();
    values.iter().map(|value| if value.is_nan() { f64::NAN } else { ranks.next().unwrap_or(f64::NAN) }).collect()
}

/// Centred and of length 1, so that the dot product of two is their correlation. `None` if the values do not vary.
pub fn standardized(values: &[f64]) -> Option<Vec<f64>> {
    let (low, high) = bounds(values.iter().copied()).filter(|&range| varies(range))?;
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let centred: Vec<_> = values.iter().map(|value| (value - mean) / (high - low)).collect();
    let length = centred.iter().map(|value| value * value).sum::<f64>().sqrt();
    Some(centred.into_iter().map(|value| value / length).collect())
}

/// Of two variables that have been `standardized`; NaN if either does not vary.
pub fn correlation(a: &Option<Vec<f64>>, b: &Option<Vec<f64>>) -> f64 {
    let (Some(a), Some(b)) = (a, b) else { return f64::NAN };
    a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>().clamp(-1.0, 1.0)
}

/// The values at the places where both are defined.
pub fn shared(a: &[f64], b: &[f64]) -> (Vec<f64>, Vec<f64>) {
    a.iter().zip(b).filter(|(a, b)| !a.is_nan() && !b.is_nan()).unzip()
}

/// Spearman's, over the places where both are defined.
pub fn rank_correlation(a: &[f64], b: &[f64]) -> f64 {
    let (a, b) = shared(a, b);
    correlation(&standardized(&ranks(&a)), &standardized(&ranks(&b)))
}

/// To about 13 digits, so that values which differ by rounding alone rank as ties.
pub fn rounded(values: &[f64]) -> Vec<f64> {
    values.iter().map(|&value| f64::from_bits(value.to_bits().wrapping_add(1 << 9) >> 10 << 10)).collect()
}

/// With fewer, every correlation is ±1.
pub const FEWEST_OBSERVATIONS: usize = 3;
