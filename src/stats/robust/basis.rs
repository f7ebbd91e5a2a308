//! Orthonormal columns, by the method of Gram and Schmidt.

use statrs::function::gamma::gamma_ur;

/// A column of which less than this share is left, once the others are taken out, is determined by them.
const DETERMINED: f64 = 1e-10;

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[derive(Clone, Default)]
pub struct Basis {
    pub columns: Vec<Vec<f64>>,
}

impl Basis {
    pub fn of_constant(units: usize) -> Self {
        Self { columns: vec![vec![1.0 / (units as f64).sqrt(); units]] }
    }

    /// The part of `values` that the columns do not explain, scaled to length 1, and its length before that.
    /// `None` where it is less than the share `least` of their length.
    pub fn remainder(&self, values: &[f64], least: f64) -> Option<(Vec<f64>, f64)> {
        // Scaled to at most 1, so that no square overflows.
        let scale = values.iter().fold(f64::MIN_POSITIVE, |scale, value| scale.max(value.abs()));
        let mut rest: Vec<_> = values.iter().map(|value| value / scale).collect();
        let before = dot(&rest, &rest).sqrt();
        // The second pass removes the rounding error of the first.
        for column in self.columns.iter().chain(&self.columns) {
            let along = dot(column, &rest);
            rest.iter_mut().zip(column).for_each(|(value, unit)| *value -= along * unit);
        }
        let length = dot(&rest, &rest).sqrt();
        rest.iter_mut().for_each(|value| *value /= length);
        (length > least * before).then_some((rest, length * scale))
    }

    /// Adds what is new in `values`, and returns its length. `None`, with nothing added, where the columns determine them.
    pub fn add(&mut self, values: &[f64]) -> Option<f64> {
        let (column, length) = self.remainder(values, DETERMINED)?;
        self.columns.push(column);
        Some(length)
    }
}

/// An approximate p for any linear relation between two sets of columns: n − 1 times Pillai's trace, against χ².
/// For two sets of indicators it is Pearson's χ² test, but for the factor (n − 1) / n. 1 where either set is constant.
pub fn association_p(first: &[Vec<f64>], second: &[Vec<f64>]) -> f64 {
    let Some(units) = first.first().map(Vec::len) else { return 1.0 };
    let centred = |columns: &[Vec<f64>]| {
        let mut basis = Basis::of_constant(units);
        for column in columns {
            basis.add(column);
        }
        basis.columns.split_off(1)
    };
    let (first, second) = (centred(first), centred(second));
    let trace: f64 = first.iter().flat_map(|a| second.iter().map(|b| dot(a, b).powi(2))).sum();
    let freedom = (first.len() * second.len()) as f64;
    if trace > 0.0 { gamma_ur(freedom / 2.0, (units - 1) as f64 * trace / 2.0) } else { 1.0 }
}
