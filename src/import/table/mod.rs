//! Edge lists and matrices, from delimited text or a spreadsheet.
//!
//! The first rows decide where the table starts (`frame`) and what it is (`layout`, `columns`); then every row
//! streams through `list` or `matrix`, so that a large file is never held as cells.

mod cells;
mod columns;
mod delimited;
mod frame;
mod grid;
mod header;
mod labels_last;
mod layout;
mod list;
mod matrix;
mod observations;
mod read;
mod row;
mod separator;
mod survey;

pub use read::{Origin, read_rows, read_text};
pub use row::{Row, Rows, Visitor};
