//! Results as files for other programs.

pub mod csv;
pub mod graph;
pub mod methods;
#[cfg(feature = "web")]
pub mod png;
mod texts;
