//! Settings and a network to a report, keeping what a change of map does not outdate.

mod analyzer;
mod overview;
mod panel;
mod report;
mod settings;

pub use analyzer::Analysis;
pub use overview::{MapOverview, Tie};
pub use panel::{NEIGHBOUR_PANELS, PANELS, Panel};
pub use report::{Baseline, Report, Tuned};
pub use settings::{Plateau, SETTINGS, Settings};
