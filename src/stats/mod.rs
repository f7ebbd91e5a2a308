//! Fits, order statistics and histograms.

mod bayes_factor;
mod bins;
mod correlation;
mod correlation_matrix;
mod fit;
mod histogram;
mod interpolation;
mod moments;
mod order;
mod partial;
pub mod permutation;
mod products;
pub mod robust;
pub mod serial;
mod shape;
mod tails;

pub use bayes_factor::{BayesFactor, LEAST_UNEXPLAINED};
pub use bins::binned_means;
pub use correlation::{
    FEWEST_OBSERVATIONS, correlation, rank_correlation, ranks, ranks_with_gaps, rounded, shared, standardized,
};
pub use correlation_matrix::{Coefficient, Resampler, correlation_matrix, has_gaps, standardized_with_gaps};
pub use fit::{FAINTEST_TREND, Fit};
pub use histogram::{Histogram, nearest_index};
pub use interpolation::{Interpolation, leja_points};
pub use moments::{Estimate, Moments, Ratio, mean_of_defined};
pub use order::{ascending_order, bounds, largest, quantile, quantiles};
pub use partial::Singular;
pub use shape::{intraclass_correlation, kurtosis, skewness};
pub use tails::Tails;
