//! Measures of shortest paths. Paths follow the arrows of a directed network.

pub mod betweenness;
pub mod closeness;
pub mod distances;
mod many_sources;
pub mod neighbourhoods;
mod search;
mod sources;

pub use many_sources::ManySources;
pub use search::Search;
pub use sources::{ALL_PAIRS_UP_TO, Sources};
