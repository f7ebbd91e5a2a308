//! From text to rows of cells.

mod delimited;
mod row;
pub mod separator;

pub use delimited::{Delimited, SPACE, on_one_line};
pub use row::{Row, Rows, Sample, Visitor, commonest};
