//! Fits, order statistics and histograms.

mod correlation;
mod fit;
mod histogram;
mod moments;
mod order;

pub use correlation::{correlation, rank_correlation, ranks, rounded, shared, standardized};
pub use fit::{FAINTEST_TREND, Fit};
pub use histogram::Histogram;
pub use moments::{Estimate, Moments, Ratio, mean_of_defined};
pub use order::{ascending_order, bounds, largest, quantile};
