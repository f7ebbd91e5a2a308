//! Measures of shortest paths. Paths follow the arrows of a directed network.

pub mod betweenness;
pub mod distances;
mod search;
mod sources;

pub use search::Search;
pub use sources::{ALL_PAIRS_UP_TO, Sources};
