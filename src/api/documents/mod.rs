//! The result documents, as JSON and CSV. NaN, which marks an undefined value, is written as null.

mod analysis;
mod bootstrap;
mod cautions;
mod collection;
mod collection_csv;
mod explanation;
mod maps;
mod null;
mod parts;
mod paths;
mod studies;

pub use analysis::{analysis, analysis_csv};
pub use bootstrap::bootstrap_csv;
pub use collection::collection;
pub use collection_csv::{CollectionTable, collection_csv, node_summary};
pub use maps::{comparison, sweep, sweep_csv};
pub use null::null;
pub use paths::{PathsTable, paths, paths_csv};

pub use explanation::partners_csv;
