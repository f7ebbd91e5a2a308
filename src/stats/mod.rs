//! Fits, order statistics and histograms.

mod bins;
mod correlation;
mod fit;
mod histogram;
#[cfg(feature = "web")]
mod interpolation;
mod moments;
mod order;
pub mod permutation;
pub mod robust;

pub use bins::binned_means;
pub use correlation::{
    Coefficient, FEWEST_OBSERVATIONS, correlation_matrix, rank_correlation, ranks, rounded, shared, standardized,
};
pub use fit::{FAINTEST_TREND, Fit};
pub use histogram::Histogram;
#[cfg(feature = "web")]
pub use interpolation::{Interpolation, leja_points};
pub use moments::{Estimate, Moments, Ratio, mean_of_defined};
pub use order::{ascending_order, bounds, largest, quantile};
