//! How far values that follow one another are alike.
//!
//! Each function takes scores: values that are centred and of length 1, with 0 for a missing one.

use super::standardized_with_gaps;

/// Beyond this lag, autocorrelations are taken at growing steps, since they change slowly there.
const LAGS_TAKEN_SINGLY: usize = 200;

/// `None` if the values do not vary.
pub fn scores(values: &[f64]) -> Option<Vec<f64>> {
    let scores: Vec<_> =
        standardized_with_gaps(values).into_iter().map(|it| if it.is_nan() { 0.0 } else { it }).collect();
    scores.iter().any(|&score| score != 0.0).then_some(scores)
}

pub fn autocorrelation(scores: &[f64], lag: usize) -> f64 {
    scores.iter().zip(scores.iter().skip(lag)).map(|(a, b)| a * b).sum()
}

/// The mean product of the values of two different variables.
pub fn mean_product(values: &[f64]) -> f64 {
    let (sum, squares) = values.iter().fold((0.0, 0.0), |(sum, squares), it| (sum + it, squares + it * it));
    (sum * sum - squares) / (values.len() * values.len().saturating_sub(1)).max(1) as f64
}

/// Bartlett's (1935) number of independent rows that would give correlations as steady as these rows give:
/// n / max(1, 1 + 2 Σ ρₐ(l) ρ_b(l)), with lags l up to n / 5 and the mean over pairs of different variables.
pub fn effective_rows(variables: &[Vec<f64>], rows: usize) -> f64 {
    let (mut lag, mut sum) = (1, 0.0);
    while lag <= rows / 5 {
        let step = lag.div_ceil(LAGS_TAKEN_SINGLY);
        let at_lag: Vec<_> = variables.iter().map(|scores| autocorrelation(scores, lag)).collect();
        sum += step as f64 * mean_product(&at_lag);
        lag += step;
    }
    rows as f64 / (1.0 + 2.0 * sum).max(1.0)
}
