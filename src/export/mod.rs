//! Results as files for other programs.

pub mod csv;
pub mod json;
pub mod paths;
pub mod studies;
