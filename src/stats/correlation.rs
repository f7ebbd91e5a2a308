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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Coefficient {
    Pearson,
    Spearman,
}

/// The cells above the diagonal of a square matrix, by rows; the others are NaN. Each pair uses the observations that
/// both variables have, and is NaN where those are too few or do not vary.
pub fn correlation_matrix(variables: &[Vec<f64>], coefficient: Coefficient) -> Vec<f64> {
    let prepared = |values: &[f64]| match coefficient {
        Coefficient::Pearson => standardized(values),
        Coefficient::Spearman => standardized(&ranks(values)),
    };
    let count = variables.len();
    let has_gaps: Vec<_> = variables.iter().map(|values| values.iter().any(|value| value.is_nan())).collect();
    let whole: Vec<_> = variables.iter().map(|values| prepared(values)).collect();
    let mut cells = vec![f64::NAN; count * count];
    for (a, b) in (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
        cells[a * count + b] = if has_gaps[a] || has_gaps[b] {
            let (x, y) = shared(&variables[a], &variables[b]);
            if x.len() < FEWEST_OBSERVATIONS { f64::NAN } else { correlation(&prepared(&x), &prepared(&y)) }
        } else {
            correlation(&whole[a], &whole[b])
        };
    }
    cells
}
