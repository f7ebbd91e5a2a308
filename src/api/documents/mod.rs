//! The result documents, as JSON and CSV. NaN, which marks an undefined value, is written as null.

mod analysis;
mod collection;
mod collection_csv;
mod maps;
mod null;
mod parts;
mod paths;

pub use analysis::{analysis, analysis_csv, analysis_with};
pub use collection::collection;
pub use collection_csv::{CollectionTable, collection_csv};
pub use maps::{comparison, sweep, sweep_csv};
pub use null::null;
pub use paths::{PathsTable, paths, paths_csv};
