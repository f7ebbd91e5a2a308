//! A matrix whose row labels follow its numbers, as when a column of names is appended to a data frame.

use super::{Rewriter, Rewritten, row_like};
use crate::import::table::shape::matching_label_column;
use crate::import::table::split::{Row, Sample};
use crate::import::text::number::is_text;

pub fn recognize(sample: &Sample, _: bool) -> Option<Rewriter> {
    let (header, body) = sample.rows.split_first()?;
    let last = body.first()?.width().max(header.width()).checked_sub(1)?;
    let moved = move |row: &Row| {
        let mut row = row_like(row, row.texts());
        if let Some(cells) = row.cells.get_mut(..=last) {
            cells.rotate_right(1);
        }
        row
    };
    let has_names_last = body.iter().all(|row| is_text(row.cell(last)) && !is_text(row.cell(0)));
    let fits = has_names_last && matching_label_column(&sample.rows.iter().map(moved).collect::<Vec<_>>()) == Some(0);
    let rewrite = move |row: &Row| Rewritten { rows: vec![moved(row)], unused: 0 };
    fits.then(|| Rewriter::new("The last column was read as the rows' labels.", rewrite))
}
