//! A linear model, prepared once for any number of columns and arrangements.

use super::basis::{Basis, dot};
use super::kernel::{Scratch, Tables};
use super::single::Wide;

/// Residuals shorter than this share of the values are rounding error.
const ROUNDING: f64 = 1e-13;
/// A larger |t| comes from a standard error that is 0 but for rounding. All such values tie.
const LARGEST_T: f64 = 1e5;
/// A unit whose leverage is this near to 1 is fitted exactly, whatever its value.
const FITTED_EXACTLY: f64 = 1e-9;

/// What may be rearranged if there is no effect.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exchange {
    /// The units' order. The model has a constant.
    Units,
    /// The signs of differences within pairs. In an arrangement, n + i stands for unit i with its sign flipped.
    Signs,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Untestable {
    /// The nuisance columns determine an effect.
    Determined,
    /// There are so many coefficients, and no more units than that.
    TooFewUnits(usize),
    /// An effect rests on this unit alone, so its standard error cannot be estimated.
    RestsOn(usize),
}

/// A column less what the nuisance explains, scaled to length 1.
pub struct Residuals {
    /// Where signs are flipped, each value comes again with the other sign.
    pub(super) values: Vec<f64>,
    length: f64,
}

/// The model fitted to a column as it was observed.
pub struct Fitted {
    /// The last effect's.
    pub coefficient: f64,
    /// |t|, or for several effects the square root of the Wald statistic. Infinite where the fit is perfect.
    pub magnitude: f64,
    /// What an arrangement's `magnitude` must reach to count as being as extreme. It allows for rounding.
    pub threshold: f64,
}

pub struct Model {
    exchange: Exchange,
    nuisance: Basis,
    /// The part of the last effect that the other columns do not explain, and its length.
    last_effect: (Vec<f64>, f64),
    double: Tables<f64>,
    pub(super) single: Tables<Wide>,
}

impl Model {
    /// Each column has a value for each unit, and there is at least one effect. A nuisance column that the earlier
    /// ones determine is passed over.
    pub fn new(exchange: Exchange, nuisance: &[Vec<f64>], effects: &[Vec<f64>]) -> Result<Self, Untestable> {
        let units = effects[0].len();
        let mut basis = if exchange == Exchange::Units { Basis::of_constant(units) } else { Basis::default() };
        let constants = basis.columns.len();
        for column in nuisance {
            basis.add(column);
        }
        let nuisance = basis.clone();
        if units <= nuisance.columns.len() + effects.len() {
            return Err(Untestable::TooFewUnits(nuisance.columns.len() + effects.len()));
        }
        let mut length = 0.0;
        for effect in effects {
            length = basis.add(effect).ok_or(Untestable::Determined)?;
        }
        let squares = |columns: &[Vec<f64>], unit: usize| columns.iter().map(|it| it[unit].powi(2)).sum::<f64>();
        let leverages = (0..units).map(|unit| squares(&basis.columns, unit));
        let mut inflation = Vec::new();
        for (unit, leverage) in leverages.enumerate() {
            let is_fitted_exactly = leverage > 1.0 - FITTED_EXACTLY;
            if is_fitted_exactly && squares(&basis.columns[nuisance.columns.len()..], unit) > FITTED_EXACTLY {
                return Err(Untestable::RestsOn(unit));
            }
            inflation.push(if is_fitted_exactly { 0.0 } else { 1.0 / (1.0 - leverage) });
        }
        // Residuals add up to 0 in any order, so the constant's coefficient need not be found.
        let varying = &basis.columns[constants..];
        Ok(Self {
            exchange,
            nuisance,
            last_effect: (varying[varying.len() - 1].clone(), length),
            double: Tables::new(varying, effects.len(), &inflation),
            single: Tables::new(varying, effects.len(), &inflation),
        })
    }

    /// `None` where the nuisance explains the column wholly, as it does one that never varies.
    pub fn residuals(&self, column: &[f64]) -> Option<Residuals> {
        let (mut values, length) = self.nuisance.remainder(column, ROUNDING)?;
        if self.exchange == Exchange::Signs {
            values.extend_from_within(..);
            values[column.len()..].iter_mut().for_each(|value| *value = -*value);
        }
        Some(Residuals { values, length })
    }

    /// |t|, or for several effects the square root of the Wald statistic, where unit i takes the residual `order[i]`.
    pub fn magnitude(&self, residuals: &Residuals, order: &[u32], scratch: &mut Scratch<f64>) -> f64 {
        self.double.wald(&residuals.values, order, scratch).statistic.sqrt().min(LARGEST_T)
    }

    pub fn fit(&self, residuals: &Residuals) -> Fitted {
        let (effect, length) = &self.last_effect;
        let observed: Vec<_> = (0..effect.len() as u32).collect();
        let magnitude = self.magnitude(residuals, &observed, &mut Scratch::default());
        Fitted {
            coefficient: dot(effect, &residuals.values) * residuals.length / length,
            magnitude: if magnitude < LARGEST_T { magnitude } else { f64::INFINITY },
            threshold: magnitude - 1e-9 * (1.0 + magnitude),
        }
    }
}
