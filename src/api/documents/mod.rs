//! The result documents, as JSON and CSV. NaN, which marks an undefined value, is written as null.

mod analysis;
mod maps;
mod null;
mod parts;
mod paths;

pub use analysis::{analysis, analysis_csv, analysis_with};
pub use maps::{comparison, sweep, sweep_csv};
pub use null::null;
pub use paths::{PathsTable, paths, paths_csv};
