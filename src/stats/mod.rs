//! Fits, order statistics and histograms.

mod fit;
mod histogram;
mod order;

pub use fit::Fit;
pub use histogram::Histogram;
pub use order::{ascending_order, bounds, quantile};
