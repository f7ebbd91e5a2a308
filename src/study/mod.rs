//! Work that takes many steps, and can be read or stopped between any two: sampling, and trying other maps.

mod compare;
mod density;
mod drawing;
mod layout;
mod local_means;
mod null;
mod pair;
mod paths;
mod run;
mod seriation;
mod sweep;

pub use compare::{CompareRun, Comparison, Trial};
pub use drawing::{Drawing, Excerpt, Picture, realization};
pub use local_means::LocalMeans;
pub use null::{NullRun, NullSummary, WHAT_IS_KEPT};
pub use pair::{PairRun, PairSummary};
pub use paths::{PathsRun, PathsSummary};
pub use run::{Basis, Run};
pub use sweep::{STEPS as SWEEP_STEPS, Sweep, SweepPoint, SweepRun};
