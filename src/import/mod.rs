//! Bytes to a network and notices. The format is told by content, never by a file's name.

mod array;
mod binary;
mod builder;
mod conditions;
mod containers;
mod dispatch;
mod format;
mod formats;
mod graph;
mod join;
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
mod summary;
mod table;
mod text;
mod trials;
mod two_mode;
mod workbook;

pub use containers::source::Source;
pub use containers::{bundle, unpack};
pub use join::FileKind;
pub use names::{names_a_distance, names_a_time, names_members};
pub use options::{ImportOptions, LAYOUT, Layout, OPTIONS, WEIGHT};
pub use read::{kind_of_file, read};
pub use text::guard::needs_guard;
#[cfg(feature = "web")]
pub use {
    conditions::Conditions,
    formats::text::FORMAT as LETTERS,
    names::names_a_group,
    options::{SOURCE, TARGET},
};
#[cfg(any(feature = "cli", feature = "web"))]
pub use {containers::role::is_hidden, options::WHERE};
