//! Edge lists, matrices and observations, from delimited text or a spreadsheet.
//!
//! Text is `split` into rows. A sample of them shows where the table starts (`frame`), whether it is in the form of
//! some program (`forms`), and how its cells need `tidying`. Each column then gets a `kind`, and the `rules` judge
//! which layout those kinds fit. Last, every row streams through the reader of that layout, so that a large file is
//! never held as cells.

mod adjacency;
mod by_member;
mod categories;
mod cells;
mod columns;
mod correlate;
mod dimensions;
mod edits;
mod facts;
mod fit;
mod forms;
mod frame;
mod grid;
mod kind;
mod layouts;
mod list;
mod long;
mod margins;
mod matrix;
mod observations;
mod owners;
mod prepare;
mod read;
mod roles;
mod rules;
mod scales;
mod shape;
mod split;
mod tidying;
mod totals;
mod triangles;
mod two_mode;

pub use cells::is_prose;
pub use correlate::Table;
pub use forms::numbered;
pub use frame::{Frame, RowOutcome, is_tag};
pub use read::{Origin, read_rows, read_text};
pub use split::separator::choose as rows_of;
pub use split::{Row, Rows, Visitor, commonest, on_one_line};
