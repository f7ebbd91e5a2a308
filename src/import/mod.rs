//! Bytes to a network and notices. The format is told by content, never by a file's name.

mod archive;
mod array;
mod binary;
mod builder;
mod dispatch;
mod format;
mod formats;
mod graph;
mod left_out;
pub mod limits;
mod names;
mod opening;
mod options;
mod parts;
mod read;
mod reading;
mod table;
mod text;
mod two_mode;
pub mod unpack;
mod workbook;

pub use options::{ImportOptions, OPTIONS};
pub use read::read;
pub use reading::Reading;
#[cfg(feature = "web")]
pub use {formats::text::FORMAT as LETTERS, reading::Choice};
