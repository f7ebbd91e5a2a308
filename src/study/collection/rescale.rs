//! Takes overall size out of each network's weights, so that only their shape is left to compare.

use std::sync::Arc;

use crate::error::{ErrorKind, Result};
use crate::import::members::Rescale;
use crate::stats::ranks;

/// Of more pooled weights than this, only so many evenly spaced quantiles are kept, which bounds the memory.
const MOST_QUANTILES: usize = 8_000_000;

#[derive(Debug)]
pub enum Rescaler {
    /// Each member's factor: the mean size over its own.
    Total(Vec<f64>),
    /// The pooled weights, in ascending order.
    Ranks(Vec<f64>),
}

impl Rescaler {
    /// `weights` and `sizes` have an item for each member. `None` for `Rescale::None`.
    pub fn new(rescale: Rescale, weights: &[Arc<Vec<f64>>], sizes: &[f64]) -> Result<Option<Self>> {
        match rescale {
            Rescale::None => Ok(None),
            Rescale::Total => {
                let mean = sizes.iter().sum::<f64>() / sizes.len() as f64;
                // A network with no weight has nothing to rescale.
                let factors: Vec<_> = sizes.iter().map(|&size| if size > 0.0 { mean / size } else { 1.0 }).collect();
                if factors.iter().any(|factor| !factor.is_finite()) {
                    let cause = "The networks' total weights are too large, or too far apart, to be made equal.";
                    return Err(ErrorKind::Unsuitable.because(cause));
                }
                Ok(Some(Self::Total(factors)))
            }
            Rescale::Ranks => {
                let mut pooled = weights.iter().map(|own| own.as_slice()).collect::<Vec<_>>().concat();
                pooled.sort_unstable_by(f64::total_cmp);
                if pooled.len() > MOST_QUANTILES {
                    let share = |step: usize| step as f64 / (MOST_QUANTILES - 1) as f64;
                    pooled = (0..MOST_QUANTILES).map(|step| quantile_of_sorted(&pooled, share(step))).collect();
                }
                Ok(Some(Self::Ranks(pooled)))
            }
        }
    }

    pub fn apply(&self, member: usize, weights: &[f64]) -> Vec<f64> {
        match self {
            Self::Total(factors) => weights.iter().map(|weight| weight * factors[member]).collect(),
            Self::Ranks(pooled) => {
                let quantile = |rank: f64| quantile_of_sorted(pooled, (rank - 0.5) / weights.len() as f64);
                ranks(weights).into_iter().map(quantile).collect()
            }
        }
    }
}

/// Interpolated linearly, as NumPy does.
fn quantile_of_sorted(sorted: &[f64], share: f64) -> f64 {
    let position = share * (sorted.len() - 1) as f64;
    let below = sorted[position as usize];
    let above = sorted.get(position as usize + 1).copied().unwrap_or(below);
    below + (above - below) * position.fract()
}
