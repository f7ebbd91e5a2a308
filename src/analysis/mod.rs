//! Settings and a network to a report, keeping what a change of map does not outdate.

mod analyzer;
mod collection_options;
mod fitting;
mod mapped;
mod overview;
mod panel;
mod report;
mod search;
mod sentence;
mod settings;

pub use analyzer::Analysis;
pub use collection_options::CollectionOptions;
pub use fitting::{Fitting, LINE, Line, Plateau, SIDE, Side};
pub use mapped::MappedNetwork;
pub use overview::MapOverview;
pub use panel::{ENSEMBLE_PANEL, NEIGHBOUR_PANELS, PANELS, Panel};
pub use report::Report;
pub use report::{Baseline, MapResults};
pub use search::FoundNodes;
pub use sentence::trend_sentence;
pub use settings::{FEWEST_SAMPLES, Migration, SETTINGS, Sampling, Settings};
