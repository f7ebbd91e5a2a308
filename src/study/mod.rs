//! Work that takes many steps, and can be read or stopped between any two: sampling, and trying other maps.

mod asked;
pub mod collection;
mod communities;
pub mod cost;
mod definition;
mod grouping;
mod layout;
pub mod level;
mod list;
pub mod maps;
mod means;
mod measured;
pub mod null;
pub mod observations;
mod pair;
mod paths;
mod ranges;
mod run;
mod stepper;
#[cfg(test)]
mod tests;

pub use asked::MeasuresRequest;
pub use definition::StudyRequest;
pub use grouping::GroupSummary;
pub use list::{Findings, Study};
pub use measured::{Measured, MeasuresRun, Wanted};
pub use null::NullKind;
pub use paths::PathsRun;
#[cfg(any(feature = "cli", feature = "web"))]
pub use paths::PathsSummary;
pub use run::{Progress, Run};
pub use stepper::{Clock, Step, Stepper};
#[cfg(feature = "web")]
pub use {
    layout::{LayoutRequest, Shades, ShadesRequest},
    list::Listed,
    means::MeansRequest,
    measured::GroupsRequest,
    pair::{PairRequest, PairSummary},
    paths::PathsRequest,
    ranges::RangesRequest,
    run::SampleSize,
};
