//! Fits, order statistics and histograms.

mod correlation;
mod fit;
mod histogram;
mod order;

pub use correlation::{ranks, standardized};
pub use fit::Fit;
pub use histogram::Histogram;
pub use order::{ascending_order, bounds, quantile};
