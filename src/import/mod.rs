//! Bytes to a network and notices. The format is told by content, never by a file's name.

mod attributed;
mod builder;
pub mod code_pages;
mod detect;
mod encoding;
mod letters;
pub mod limits;
mod names;
mod number;
mod numbered;
mod options;
mod read;
mod reading;
mod spreadsheet;
mod table;
mod text;
pub mod unpack;
mod xml;

pub use options::{ImportOption, ImportOptions, OPTIONS};
pub use read::read;
pub use reading::{Choice, Reading};
