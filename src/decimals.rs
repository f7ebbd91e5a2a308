//! Numbers in a table, where one column has one number of decimals.

use crate::stats::{Estimate, bounds};
use crate::words::{fixed, grouped};

const SIGNIFICANT_DIGITS: f64 = 4.0;
const MOST_DECIMALS: f64 = 7.0;

#[derive(Clone, Copy)]
pub enum Decimals {
    Fixed(usize),
    /// For a column too large or too small to write out.
    Scientific,
}

impl Decimals {
    /// Four digits for the largest value, or fewer where the errors leave fewer; none for whole numbers.
    pub fn of(values: &[f64], errors: &[f64]) -> Self {
        let largest = |numbers: &[f64]| bounds(numbers.iter().map(|number| number.abs())).map_or(0.0, |ends| ends.1);
        let is_whole = errors.is_empty() && values.iter().all(|value| value.is_nan() || value.fract() == 0.0);
        let by_size = SIGNIFICANT_DIGITS - 1.0 - largest(values).log10().floor();
        let by_error = 1.0 - largest(errors).log10().floor();
        match by_size.min(by_error) {
            _ if largest(values) >= 1e15 => Self::Scientific,
            _ if is_whole || largest(values) == 0.0 => Self::Fixed(0),
            decimals if decimals > MOST_DECIMALS => Self::Scientific,
            decimals => Self::Fixed(decimals.max(0.0) as usize),
        }
    }

    pub fn number(self, value: f64) -> String {
        match self {
            Self::Scientific if !value.is_nan() => format!("{value:.3e}").replace('-', "−"),
            Self::Fixed(0) if (1e3..4e9).contains(&value.abs()) => {
                format!("{}{}", if value < 0.0 { "−" } else { "" }, grouped(value.abs().round() as usize))
            }
            Self::Fixed(decimals) => fixed(value, decimals),
            Self::Scientific => fixed(value, 0),
        }
    }

    pub fn estimate(self, Estimate { value, error }: Estimate) -> String {
        if error == 0.0 || value.is_nan() {
            return self.number(value);
        }
        // One sample alone has no error.
        if error.is_nan() {
            format!("about {}", self.number(value))
        } else {
            format!("{} ± {}", self.number(value), self.number(error))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_has_one_number_of_decimals() {
        let written =
            |values: &[f64]| values.iter().map(|&value| Decimals::of(values, &[]).number(value)).collect::<Vec<_>>();
        assert_eq!(written(&[18.94039, 9.042628, 3.0, f64::NAN]), ["18.94", "9.04", "3.00", "–"]);
        assert_eq!(written(&[24.0, 3.0]), ["24", "3"]);
        assert_eq!(written(&[54808661.0, 369532.4]), ["54,808,661", "369,532"]);
        assert_eq!(written(&[2.5e-9, 0.0]), ["2.500e−9", "0.000e0"]);
    }
}
