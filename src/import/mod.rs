//! Bytes to a network and notices. The format is told by content, never by a file's name.

mod array;
mod attempt;
mod containers;
mod extracting;
mod formats;
mod graph;
mod join;
pub mod limits;
pub mod members;
mod names;
mod options;
mod read;
mod table;
mod text;
mod two_mode;
mod workbook;

#[cfg(feature = "cli")]
pub use containers::role::is_hidden;
pub use containers::source::Source;
pub use containers::{bundle, unpack};
pub use join::FileKind;
pub use names::{
    names_a_case, names_a_member, names_a_person, names_a_scan_length, names_a_site, names_a_time, names_an_id,
    names_members,
};
pub use options::{
    Assignments, CASES_FROM, COLUMNS, CORRELATION, Correlation, FILL_DOWN, ImportOptions, LAYOUT, Layout, MERGE,
    MISSING, NAMES_FROM, OBSERVATIONS, OPTIONS, ORDER, REPEATABLE, SERIES, SPLIT_CELLS, SUBJECT, TRANSFORM,
    VALUES_FROM, VARIABLES, WHERE, is_of_observations,
};
pub use read::{kind_of_file, read};
pub use text::guard::with_guard;
pub use {
    formats::extract::{Content, Extract},
    names::names_a_group,
    options::{FormatName, SOURCE, TARGET, WEIGHT, conditions::Conditions},
};
