//! What workbooks share: the choice of a sheet, which is then read as any other table.

mod choose;
pub mod dates;
mod sheet;

pub use choose::{Tab, TabKind, Workbook, read};
pub use sheet::{Cell, Merged, Sheet, Value, check_extent};

use crate::error::Error;
use crate::words::shortened;

pub fn damaged(error: impl std::fmt::Display) -> Error {
    Error::malformed(format!("The workbook cannot be read: {}.", shortened(&error.to_string(), 160)))
}
