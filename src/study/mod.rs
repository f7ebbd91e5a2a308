//! Work that takes many steps, and can be read or stopped between any two: sampling, and trying other maps.

mod asked;
pub mod checks;
pub mod collection;
mod communities;
mod definition;
mod draws;
mod explain;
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
pub mod ranges;
mod run;
mod stepper;
#[cfg(test)]
mod tests;

pub use asked::{MeasuresRequest, refuse_edge_measures};
pub use definition::{Pace, StudyRequest};
pub use draws::{DrawsRequest, Tally};
pub use explain::{ExplainRequest, Explanation, Partner};
pub use grouping::GroupSummary;
pub use list::{Findings, Study};
pub use measured::{Measured, MeasuresRun, Wanted};
pub use null::NullKind;
pub use paths::PathsRun;
pub use paths::PathsSummary;
pub use run::{Progress, Run, Watch};
pub use stepper::{Clock, Step, Stepper};
pub use {
    layout::{LayoutRequest, ShadesRequest},
    list::Listed,
    measured::GroupsRequest,
    pair::{PairRequest, PairSummary},
    paths::PathsRequest,
    ranges::RangesRequest,
    run::SampleSize,
};
