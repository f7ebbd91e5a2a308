//! What workbooks share: tabs, and sheets that are read as any other table.

mod sheet;

use calamine::{SheetType, SheetVisible};
pub use sheet::{Cell, Merged, Sheet, Value, check_extent};

use crate::error::{Error, Result};
use crate::words::shortened;

pub const LOCKED: &str = "This workbook is locked with a password. Save a copy without one.";

#[derive(Clone, Copy, PartialEq)]
pub enum TabKind {
    Visible,
    Hidden,
    /// A chart, a dialog or a macro, which has no cells.
    Chart,
}

#[derive(Clone)]
pub struct Tab {
    pub name: String,
    pub kind: TabKind,
}

impl From<&calamine::Sheet> for Tab {
    fn from(sheet: &calamine::Sheet) -> Self {
        let kind = match (sheet.typ, sheet.visible) {
            (SheetType::WorkSheet, SheetVisible::Visible) => TabKind::Visible,
            (SheetType::WorkSheet, _) => TabKind::Hidden,
            _ => TabKind::Chart,
        };
        Self { name: sheet.name.clone(), kind }
    }
}

pub trait Workbook {
    fn tabs(&self) -> Vec<Tab>;

    /// The cells of one of the `tabs` that is not a chart.
    fn sheet(&mut self, tab: usize) -> Result<Sheet>;
}

pub fn damaged(error: impl std::fmt::Display) -> Error {
    Error::malformed(format!("The workbook cannot be read: {}.", shortened(&error.to_string(), 160)))
}
