//! Reads a table's numbers into rows, setting aside the notes round them.

use foldhash::HashSet;

use super::frame::Frame;
use super::layout::{MatrixShape, loose_label};
use crate::error::Result;
use crate::import::limits;
use crate::import::reading::{Import, lines};
use crate::import::text::number::{Numbers, is_number, is_text};
use crate::words::{count, quoted};

pub struct GridRow {
    pub line: usize,
    pub label: String,
    /// Its part of `Grid::values`.
    pub values: std::ops::Range<usize>,
}

pub struct Grid {
    /// The heading of each column of numbers; `None` with no header.
    pub headings: Option<Vec<String>>,
    pub rows: Vec<GridRow>,
    /// NaN is an empty cell.
    pub values: Vec<f64>,
}

impl Grid {
    pub fn row(&self, row: usize) -> &[f64] {
        &self.values[self.rows[row].values.clone()]
    }

    pub fn cell(&self, row: usize, column: usize) -> f64 {
        self.row(row).get(column).copied().unwrap_or(f64::NAN)
    }

    /// The columns up to the last that has a heading or a number.
    pub fn width(&self) -> usize {
        let filled = |row: usize| self.row(row).iter().rposition(|value| !value.is_nan()).map_or(0, |last| last + 1);
        (0..self.rows.len()).map(filled).chain(self.headings.as_ref().map(Vec::len)).max().unwrap_or(0)
    }

    pub fn read(frame: &Frame, shape: MatrixShape, numbers: &mut Numbers, import: &mut Import) -> Result<Self> {
        let (sample, first) = (&frame.sample.rows, shape.first_column + usize::from(shape.row_labels));
        let body = &sample[usize::from(shape.header)..];
        let widest = body.iter().map(|row| row.width()).max().unwrap_or(0);
        let headings = shape.header.then(|| {
            let names = sample[0].names();
            // R's write.table, and any header separated by spaces, has no cell above the row labels.
            let corner = sample[0].cell(shape.first_column);
            let corner_is_label =
                body.iter().any(|row| row.cell(shape.first_column) == corner) || names.len() + 1 == widest;
            let lacks_corner = shape.row_labels
                && !corner.is_empty()
                && corner_is_label
                && sample[0].cells.len() <= widest
                && names.len() <= body.len().max(widest - 1);
            names.get(first - usize::from(lacks_corner)..).unwrap_or_default().to_vec()
        });
        let heading =
            |column: usize| headings.as_ref().and_then(|headings| headings.get(column)).map_or("", String::as_str);
        let labels: HashSet<_> = body.iter().map(|row| loose_label(row.cell(shape.first_column))).collect();
        let is_notes = |column: usize| {
            let cells = body.iter().map(|row| row.cell(first + column));
            let is_node = !heading(column).is_empty() && labels.contains(&loose_label(heading(column)));
            !is_node
                && !cells.clone().any(is_number)
                && (cells.clone().any(is_text) || heading(column).is_empty() && column >= body.len())
        };
        let width = widest.saturating_sub(first).max(headings.as_ref().map_or(0, Vec::len));
        let is_skipped: Vec<_> = (0..width).map(is_notes).collect();
        let known: HashSet<_> = headings.iter().flatten().map(|heading| loose_label(heading)).collect();
        let place = |column: usize| match heading(column) {
            "" => format!("column {}", first + column + 1),
            heading => format!("column {}", quoted(heading)),
        };

        let mut rows = Vec::new();
        let mut notes = Vec::new();
        let mut values =
            Vec::with_capacity(if frame.sample.complete { 0 } else { width.min(limits::MATRIX_NODES).pow(2) });
        frame.body(shape.header, import, |row| {
            let label = if shape.row_labels { row.cell(shape.first_column) } else { "" };
            let is_node =
                shape.row_labels && if shape.header { known.contains(&loose_label(label)) } else { rows.len() < width };
            if !is_node && row.filled() <= 2 && !row.texts().skip(first).any(is_number) && row.texts().any(is_text) {
                notes.push(row.line);
                return Ok(Ok(()));
            }
            limits::check(
                values.len() + row.cells.len(),
                (limits::MATRIX_NODES + 2).pow(2),
                "cells in a matrix (6,000 nodes)",
            )?;
            limits::check(rows.len() + 1, limits::NODES, "rows")?;
            let start = values.len();
            for (column, cell) in
                row.texts().skip(first).enumerate().filter(|(column, _)| is_skipped.get(*column) != Some(&true))
            {
                match numbers.weight(cell) {
                    Ok(weight) => values.push(weight),
                    Err(cause) => {
                        values.truncate(start);
                        return Ok(Err(format!("in {}, {cause}.", place(column))));
                    }
                }
            }
            rows.push(GridRow { line: row.line, label: label.into(), values: start..values.len() });
            Ok(Ok(()))
        })?;
        if !notes.is_empty() {
            import.notice(format!("Skipped notes on {}.", lines(&notes)));
        }
        let has_text = |column: &usize| is_skipped[*column] && body.iter().any(|row| is_text(row.cell(first + column)));
        let skipped: Vec<_> = (0..width).filter(has_text).collect();
        if let Some(&column) = skipped.first() {
            import.notice(format!(
                "Skipped {} of text, starting with {}.",
                count(skipped.len(), "column"),
                place(column)
            ));
        }
        let kept = |headings: Vec<String>| {
            headings
                .into_iter()
                .zip(&is_skipped)
                .filter(|(_, skipped)| !**skipped)
                .map(|(heading, _)| heading)
                .collect()
        };
        Ok(Self { headings: headings.map(kept), rows, values })
    }
}
