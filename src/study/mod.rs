//! Work that takes many steps, and can be read or stopped between any two: sampling, and trying other maps.

pub mod maps;
mod means;
pub mod null;
mod pair;
mod paths;
mod run;

pub use means::MeansRun;
pub use pair::{PairRun, PairSummary};
pub use paths::{PathsRun, PathsSummary};
pub use run::{Progress, Run, SampleSize};
