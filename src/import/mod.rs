//! Bytes to a network and notices. The format is told by content, never by a file's name.

mod builder;
mod detect;
pub mod limits;
mod names;
mod number;
mod options;
mod reading;
mod table;
mod text;

pub use detect::read;
pub use options::{ImportOption, ImportOptions, OPTIONS};
pub use reading::{Choice, Reading};
