//! Running means, and how far they can be trusted.

use serde::{Deserialize, Serialize};

use crate::words::{fixed, number};

/// A mean over realizations.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    pub(crate) value: f64,
    /// 0 where exact; NaN where too few samples had a value to tell.
    pub(crate) error: f64,
}

impl Estimate {
    pub(crate) const UNKNOWN: Self = Self { value: f64::NAN, error: f64::NAN };

    /// `None` where no realization gave a value.
    pub fn mean(&self) -> Option<f64> {
        Some(self.value).filter(|value| !value.is_nan())
    }

    /// 0 only where the mean is exact. `None` where fewer than two samples gave a value.
    pub fn standard_error(&self) -> Option<f64> {
        Some(self.error).filter(|error| !error.is_nan())
    }

    /// The 95% interval.
    pub(crate) fn interval(&self) -> (f64, f64) {
        (self.value - 1.96 * self.error, self.value + 1.96 * self.error)
    }

    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { value: self.value * factor, error: self.error * factor }
    }
}

/// `2.31 ± 0.04`, with as many digits as the error allows; an exact value stands alone.
impl std::fmt::Display for Estimate {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Self { value, error } = *self;
        if error == 0.0 || value.is_nan() {
            return write!(out, "{}", number(value, 4));
        }
        // Two digits of the error where the first is 1, else one.
        let last_place = (error / 2.0).log10().floor();
        match last_place {
            -7.0..0.0 => write!(out, "{} ± {}", fixed(value, -last_place as usize), fixed(error, -last_place as usize)),
            _ if error.is_nan() => write!(out, "about {}", number(value, 2)),
            0.0..6.0 => write!(out, "{} ± {}", number(value.round(), 4), number(error.round(), 4)),
            _ => write!(out, "{} ± {}", number(value, 4), number(error, 2)),
        }
    }
}

/// A weighted sum and sum of squared deviations, merged as by Chan, Golub and LeVeque (1979).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moments {
    pub weight: f64,
    sum: f64,
    deviations: f64,
    has_fractions: bool,
}

impl Moments {
    /// Of whole numbers, from their count, sum and sum of squares.
    pub fn from_sums(weight: f64, sum: f64, squares: f64) -> Self {
        Self { weight, sum, deviations: (squares - sum * sum / weight).max(0.0), has_fractions: false }
    }

    /// An undefined value is left out, which makes the mean a conditional one.
    pub fn add(&mut self, value: f64, weight: f64) {
        if !value.is_nan() {
            self.merge(&Self { weight, sum: value * weight, deviations: 0.0, has_fractions: value != value.trunc() });
        }
    }

    pub fn merge(&mut self, other: &Self) {
        if other.weight > 0.0 {
            if self.weight > 0.0 {
                let gap = other.mean() - self.mean();
                self.deviations += gap * gap * self.weight * other.weight / (self.weight + other.weight);
            }
            self.deviations += other.deviations;
            self.sum += other.sum;
            self.weight += other.weight;
            self.has_fractions |= other.has_fractions;
        }
    }

    pub fn mean(&self) -> f64 {
        self.sum / self.weight
    }

    pub fn variance(&self) -> f64 {
        if self.weight > 1.0 { self.deviations / (self.weight - 1.0) } else { f64::NAN }
    }

    /// Counts, and values that never varied, may hide a rare event that would change them by 1.
    pub fn estimate(&self, exact: bool) -> Estimate {
        let never_varied = self.deviations <= 1e-24 * self.sum * self.mean();
        self.estimate_with_rare(exact, f64::from(!self.has_fractions || never_varied))
    }

    /// The error allows for two unseen samples that differ by `jump`, much as Agresti and Coull (1998) do for a
    /// proportion. So an event never seen in n samples gets an interval up to about 2.8 / n, not 0.
    pub fn estimate_with_rare(&self, exact: bool, jump: f64) -> Estimate {
        let variance = self.variance() + 2.0 * jump * jump / (self.weight - 1.0);
        Estimate { value: self.mean(), error: if exact { 0.0 } else { (variance / self.weight).sqrt() } }
    }
}

/// The ratio of two means, with its error by the delta method.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ratio {
    pub above: Moments,
    pub below: Moments,
    /// Of the two added together, which gives their covariance.
    both: Moments,
}

impl Ratio {
    pub fn add(&mut self, above: f64, below: f64, weight: f64) {
        self.above.add(above, weight);
        self.below.add(below, weight);
        self.both.add(above + below, weight);
    }

    pub fn estimate(&self, exact: bool) -> Estimate {
        let above = self.above.variance();
        let below = self.below.variance();
        let value = self.above.mean() / self.below.mean();
        let covariance = (self.both.variance() - above - below) / 2.0;
        let deviations =
            (above - 2.0 * value * covariance + value * value * below).max(0.0) * (self.above.weight - 1.0);
        let residuals = Moments { deviations, has_fractions: false, ..self.above };
        Estimate { value, error: residuals.estimate(exact).error / self.below.mean() }
    }
}

/// NaN where no value is defined.
pub fn mean_of_defined(values: &[f64]) -> f64 {
    let defined = values.iter().filter(|value| !value.is_nan());
    defined.clone().sum::<f64>() / defined.count() as f64
}
