//! Results as files for other programs.

pub mod csv;
pub mod edges;
pub mod graph;
pub mod methods;
pub mod png;
mod texts;

mod xml;
