//! The usual parametric tests, whose power the permutation tests should match.

use statrs::function::beta::beta_reg;

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The square of the mean's standard error.
fn variance_of_mean(values: &[f64]) -> f64 {
    let (centre, count) = (mean(values), values.len() as f64);
    values.iter().map(|value| (value - centre).powi(2)).sum::<f64>() / (count - 1.0) / count
}

fn p_of_t(t: f64, freedom: f64) -> f64 {
    beta_reg(freedom / 2.0, 0.5, freedom / (freedom + t * t))
}

pub fn welch(first: &[f64], second: &[f64]) -> f64 {
    let [a, b] = [first, second].map(variance_of_mean);
    let freedom = (a + b).powi(2) / (a * a / (first.len() - 1) as f64 + b * b / (second.len() - 1) as f64);
    p_of_t((mean(first) - mean(second)) / (a + b).sqrt(), freedom)
}

pub fn paired(first: &[f64], second: &[f64]) -> f64 {
    let differences: Vec<_> = first.iter().zip(second).map(|(a, b)| a - b).collect();
    p_of_t(mean(&differences) / variance_of_mean(&differences).sqrt(), (first.len() - 1) as f64)
}

/// The least-squares t of `effect` in a model with one covariate, by their partial correlation.
pub fn least_squares(values: &[f64], effect: &[f64], covariate: &[f64]) -> f64 {
    let covariance =
        |a: &[f64], b: &[f64]| mean(&a.iter().zip(b).map(|(a, b)| a * b).collect::<Vec<_>>()) - mean(a) * mean(b);
    let r = |a, b| covariance(a, b) / (covariance(a, a) * covariance(b, b)).sqrt();
    let (of_values, of_effect) = (r(values, covariate), r(effect, covariate));
    let partial =
        (r(values, effect) - of_values * of_effect) / ((1.0 - of_values.powi(2)) * (1.0 - of_effect.powi(2))).sqrt();
    let freedom = (values.len() - 3) as f64;
    p_of_t(partial * (freedom / (1.0 - partial * partial)).sqrt(), freedom)
}
