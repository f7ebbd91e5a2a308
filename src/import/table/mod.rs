//! Edge lists and matrices, from delimited text or a spreadsheet.
//!
//! Text is `split` into rows. A sample of them shows where the table starts (`frame`), and whether it is in the form of
//! some program (`forms`). `facts` about the sample feed ordered `rules`, which guess the layout and the columns. Then
//! every row streams through the reader of that layout, so that a large file is never held as cells.

mod adjacency;
mod by_member;
mod categories;
mod cells;
mod columns;
mod correlate;
mod dimensions;
mod facts;
mod fit;
mod forms;
mod frame;
mod grid;
mod list;
mod matrix;
mod observations;
mod owners;
mod prepare;
mod read;
mod roles;
mod rules;
mod shape;
mod split;
mod two_mode;

pub use cells::is_prose;
pub use correlate::Table;
pub use forms::numbered;
pub use frame::{Frame, RowOutcome, is_tag};
pub use read::{Origin, read_rows, read_text};
pub use split::separator::choose as rows_of;
pub use split::{Row, Rows, Visitor, commonest};
