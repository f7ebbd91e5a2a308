//! Work that takes many steps, and can be read or stopped between any two: sampling, and trying other maps.

pub mod collection;
mod communities;
pub mod cost;
mod grouping;
mod layout;
pub mod maps;
mod means;
mod measured;
pub mod null;
mod pair;
mod paths;
mod ranges;
mod run;
#[cfg(test)]
mod tests;

pub use grouping::GroupSummary;
pub use layout::{LayoutRun, Shades};
pub use means::MeansRun;
pub use measured::{Measured, MeasuresRun, Wanted};
pub use pair::{PairRun, PairSummary};
pub use paths::{PathsRun, PathsSummary};
pub use ranges::{Ranges, RangesRun};
pub use run::{Progress, Run, SampleSize};
