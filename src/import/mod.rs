//! Bytes to a network and notices. The format is told by content, never by a file's name.

mod archive;
mod array;
mod binary;
mod builder;
pub mod bundle;
mod conditions;
mod described;
mod dispatch;
mod format;
mod formats;
mod graph;
mod left_out;
pub mod limits;
pub mod members;
mod names;
mod opening;
mod options;
mod parts;
mod projection;
mod read;
mod reading;
mod source;
mod summary;
mod table;
mod text;
mod trials;
mod two_mode;
pub mod unpack;
mod workbook;

pub use described::{FileKind, kind_of_file};
pub use names::{names_a_distance, names_a_time};
#[cfg(any(feature = "cli", feature = "web"))]
pub use options::WHERE;
pub use options::{ImportOptions, OPTIONS, WEIGHT};
pub use read::read;
pub use source::Source;
#[cfg(feature = "web")]
pub use {
    conditions::Conditions,
    formats::text::FORMAT as LETTERS,
    options::{SOURCE, TARGET},
};
