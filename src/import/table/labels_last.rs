//! A matrix whose row labels follow its numbers, as when a column of names is appended to a data frame.

use super::layout::matching_label_column;
use super::row::{Row, Rows, Visitor};
use crate::error::Result;
use crate::import::text::number::is_text;

/// The same rows, with the labels in front.
pub struct LabelsLast<'a> {
    rows: &'a dyn Rows,
    column: usize,
}

impl<'a> LabelsLast<'a> {
    /// `sample` starts at the header.
    pub fn find(rows: &'a dyn Rows, sample: &[Row]) -> Option<Self> {
        let (header, body) = sample.split_first()?;
        let found = Self { rows, column: body.first()?.width().max(header.width()).checked_sub(1)? };
        let has_names_last = body.iter().all(|row| is_text(row.cell(found.column)) && !is_text(row.cell(0)));
        let moved = || sample.iter().map(|row| found.moved(row)).collect::<Vec<_>>();
        (has_names_last && matching_label_column(&moved()) == Some(0)).then_some(found)
    }

    fn moved<'r>(&self, row: &Row<'r>) -> Row<'r> {
        let mut row = row.clone();
        if let Some(cells) = row.cells.get_mut(..=self.column) {
            cells.rotate_right(1);
        }
        row
    }
}

impl Rows for LabelsLast<'_> {
    fn visit(&self, each: &mut Visitor) -> Result<()> {
        self.rows.visit(&mut |row| each(&self.moved(row)))
    }
}
