//! Settings and a network to a report, keeping what a change of map does not outdate.

mod analyzer;
mod collection_options;
mod mapped;
#[cfg(feature = "web")]
mod overview;
mod panel;
mod report;
#[cfg(feature = "web")]
mod sentence;
mod settings;

pub use analyzer::Analysis;
pub use collection_options::CollectionOptions;
pub use mapped::MappedNetwork;
#[cfg(feature = "web")]
pub use overview::{MapOverview, Tie};
pub use panel::{ENSEMBLE_PANEL, NEIGHBOUR_PANELS, PANELS, Panel};
pub use report::Report;
#[cfg(feature = "web")]
pub use report::{Baseline, MapResults};
#[cfg(feature = "web")]
pub use sentence::trend_sentence;
pub use settings::{Migration, Plateau, SETTINGS, Sampling, Settings};
