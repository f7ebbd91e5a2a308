//! A journal's correlation table: the rows are numbered and named, and the columns only numbered. Means and deviations
//! may stand beside it, reliabilities in brackets on its diagonal, and intervals under each row.

use super::{Rewriter, Rewritten};
use crate::import::table::split::{Row, Sample};
use crate::import::text::number::is_text;

/// The number of `3`, `3.`, `(3)` or `3. Sleep`, and what follows it.
pub fn numbered(cell: &str) -> Option<(usize, &str)> {
    let cell = cell.trim_start_matches(['(', '[']);
    let (digits, rest) = cell.split_at(cell.find(|c: char| !c.is_ascii_digit()).unwrap_or(cell.len()));
    let name = rest.trim_start_matches(['.', ')', ']', ':', ' ']);
    let is_apart = name.is_empty() || name.len() < rest.len() && is_text(name);
    Some((digits.parse().ok()?, name)).filter(|_| is_apart)
}

pub fn recognize(sample: &Sample, _: bool) -> Option<Rewriter> {
    let (header, body) = sample.rows.split_first()?;
    // The number may have a column of its own.
    let label_column = usize::from(numbered(body.first()?.cell(0))?.1.is_empty());
    let mut lines = Vec::new();
    let mut labels = Vec::new();
    for row in body.iter().filter(|row| is_text(row.cell(label_column))) {
        if numbered(row.cell(0)).is_some_and(|(number, _)| number == labels.len() + 1) {
            lines.push(row.line);
            labels.push(row.cell(label_column).to_string());
        }
    }
    let first = (label_column + 1..header.width()).find(|&column| numbered(header.cell(column)) == Some((1, "")))?;
    let count = (1..).take_while(|&number| numbered(header.cell(first + number - 1)) == Some((number, ""))).count();
    if labels.len() < 3 || !(count..=count + 1).contains(&labels.len()) {
        return None;
    }
    let header_line = header.line;
    let rewrite = move |row: &Row| {
        if row.line == header_line {
            return Rewritten::one(row, [String::new()].into_iter().chain(labels.clone()), 0);
        }
        let Some(node) = lines.iter().position(|&line| line == row.line) else {
            return if row.filled() == 1 { Rewritten::one(row, row.texts(), 0) } else { Rewritten::dropped(row) };
        };
        let value = |other: usize| {
            let cell = if other < count { row.cell(first + other) } else { "" };
            if other == node && is_text(cell) { "" } else { cell }
        };
        let values: Vec<_> = (0..labels.len()).map(value).collect();
        let used = values.iter().filter(|cell| !cell.is_empty()).count() + label_column + 1;
        Rewritten::one(row, [labels[node].as_str()].into_iter().chain(values), row.filled() - used)
    };
    let rewriter =
        Rewriter::new("Read as a journal's table: the numbered columns stand for the numbered rows.", rewrite);
    Some(Rewriter { unused_place: "the means, reliabilities or other figures beside the correlations", ..rewriter })
}
