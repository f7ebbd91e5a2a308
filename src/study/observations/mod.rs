//! Studies of the table of observations behind a network of correlations.

pub mod bootstrap;
mod findings;
mod resample;

pub use bootstrap::BootstrapRequest;
pub use findings::{Bootstrap, EdgeInterval, RankRanges, Stability};
pub use resample::{MOST_REALIZATIONS, RowSource};

/// Behind the page's bootstrap, and the command's figures of it unless they are told otherwise.
pub const DEFAULT_RESAMPLES: usize = 1000;
