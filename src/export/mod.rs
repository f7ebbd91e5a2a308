//! Results as files for other programs.

pub mod csv;
pub mod graph;
pub mod json;
pub mod methods;
pub mod paths;
pub mod png;
pub mod studies;
