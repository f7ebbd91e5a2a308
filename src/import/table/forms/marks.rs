//! A table of marks in place of numbers: R's TRUE and FALSE, or an x where someone took part.

use super::{Rewriter, Rewritten};
use crate::import::table::split::{Row, Sample};

const MARKS: [(&str, &str); 9] = [
    ("true", "1"),
    ("false", "0"),
    ("x", "1"),
    ("×", "1"),
    ("✓", "1"),
    ("✔", "1"),
    ("yes", "1"),
    ("no", "0"),
    ("", ""),
];

fn number_of(mark: &str) -> Option<&'static str> {
    MARKS.iter().find(|(known, _)| known.eq_ignore_ascii_case(mark)).map(|(_, number)| *number)
}

pub fn recognize(sample: &Sample, _: bool) -> Option<Rewriter> {
    let body = sample.rows.get(1..).filter(|body| body.len() > 1)?;
    let is_mark = |cell: &str| number_of(cell).is_some() || ["NA", "-"].contains(&cell);
    let fits = body.iter().any(|row| row.width() > 2) && body.iter().all(|row| row.texts().skip(1).all(is_mark));
    let has_labels = body.iter().any(|row| !is_mark(row.cell(0)));
    let header_line = Some(&sample.rows[0]).filter(|first| !first.texts().skip(1).all(is_mark)).map(|first| first.line);
    let rewrite = move |row: &Row| {
        let is_label = |column: usize| column == 0 && has_labels || Some(row.line) == header_line;
        let cells = row.texts().enumerate().map(|(at, cell)| number_of(cell).filter(|_| !is_label(at)).unwrap_or(cell));
        Rewritten::one(row, cells, 0)
    };
    fits.then(|| Rewriter::new("The cells are marks: TRUE, yes or x was read as 1, and FALSE or no as 0.", rewrite))
}
