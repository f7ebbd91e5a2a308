//! Work that takes many steps, and can be read or stopped between any two: sampling, and trying other maps.

mod local_means;
mod pair;
mod paths;
mod run;
mod seriation;

pub use local_means::LocalMeans;
pub use pair::{PairRun, PairSummary};
pub use paths::{EdgeScore, Heat, PathsRun, PathsSummary};
pub use run::{Basis, Run};
