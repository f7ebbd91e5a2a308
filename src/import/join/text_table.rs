//! A table whose cells stay text. It is found among titles, comments and totals as an edge list is.

use std::ops::ControlFlow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::error::Result;
use crate::import::attempt::record::{Import, lines};
use crate::import::formats::definition::Format;
use crate::import::formats::opening::{self, Opening};
use crate::import::options::ImportOptions;
use crate::import::table::{self, Frame, Row, RowOutcome, Rows, Visitor, commonest};
use crate::import::text::encoding;
use crate::import::text::guard::without_guard;
use crate::import::{limits, names};

/// Enough to tell what kind of table it is.
pub const SAMPLED_ROWS: usize = 500;
const SAMPLED_CELLS: usize = 20_000;

#[derive(Clone, Debug, Default)]
pub struct TextTable {
    /// Never empty. The first may be a header.
    pub rows: Vec<Vec<String>>,
    /// Each row's line in the file.
    pub lines: Vec<usize>,
    /// What was skipped above, within and below the table.
    pub notices: Vec<String>,
}

/// Rows in which a first cell such as `#SampleID` or `#7` is an id, and no comment.
struct WithTaggedIds<'a>(&'a dyn Rows);

impl Rows for WithTaggedIds<'_> {
    fn visit(&self, each: &mut Visitor) -> Result<()> {
        self.0.visit(&mut |row| {
            let is_id = row.marked && row.filled() > 1 && table::is_tag(row.cell(0)) && !row.cell(0).contains(' ');
            if is_id { each(&Row { marked: false, ..row.clone() }) } else { each(row) }
        })
    }
}

fn cleaned(cell: &str) -> String {
    let cell = without_guard(cell);
    // An accent can be typed as one character or as two, which look the same.
    if cell.is_ascii() || is_nfc(&cell) { cell.into() } else { cell.nfc().collect() }
}

impl TextTable {
    /// With `most_rows` it is a sample, which may end sooner where rows are wide. `None` where there is no row.
    pub fn of(source: &dyn Rows, most_rows: Option<usize>) -> Result<Option<Self>> {
        let options = ImportOptions::default();
        Self::framed(source, false, most_rows, &mut Import::new(&options, false))
    }

    /// `None` for a file that is no delimited text.
    pub fn of_text(bytes: &[u8], most_rows: Option<usize>) -> Result<Option<Self>> {
        if opening::foreign_bytes(bytes).is_some() {
            return Ok(None);
        }
        let options = ImportOptions::default();
        let mut import = Import::new(&options, false);
        let text = encoding::decode(bytes, &mut import)?;
        if Format::of_text(&Opening::of(&text)).is_some() {
            return Ok(None);
        }
        let rows = table::rows_of(&text, &mut import);
        Self::framed(&rows, rows.is_spaced(), most_rows, &mut import)
    }

    fn framed(
        source: &dyn Rows,
        is_spaced: bool,
        most_rows: Option<usize>,
        import: &mut Import,
    ) -> Result<Option<Self>> {
        let mut has_rows = false;
        source.visit(&mut |row| {
            has_rows |= !row.marked || row.filled() > 1;
            Ok(if has_rows { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })?;
        if !has_rows {
            return Ok(None);
        }
        let source = WithTaggedIds(source);
        let frame = Frame::find(&source, is_spaced, import)?;
        let mut table = Self::default();
        let mut cells = 0;
        let mut add = |row: &Row| {
            cells += row.width();
            limits::check(cells, limits::NODE_CELLS, "cells in a table of nodes or subjects")?;
            table.rows.push(row.texts().take(row.width()).map(cleaned).collect());
            table.lines.push(row.line);
            let rows = table.rows.len();
            let is_enough = most_rows.is_some_and(|most| rows >= most || cells > SAMPLED_CELLS && rows > 8);
            Ok(if is_enough { RowOutcome::StopReading } else { RowOutcome::Read })
        };
        // The first row may be a comment that names the columns, which the frame has freed of its mark.
        add(&frame.sample.rows[0])?;
        frame.body(true, import, add)?;
        table.drop_notes_below(import);
        table.align_columns();
        table.notices = import.notices();
        Ok(Some(table))
    }

    fn drop_notes_below(&mut self, import: &mut Import) {
        let usual_width = commonest(self.rows.iter().map(Vec::len)).0;
        let is_note = |row: &Vec<String>| {
            let mut filled = row.iter().filter(|cell| !cell.is_empty());
            let first = filled.next().map_or("", String::as_str);
            names::is_summary(first) || usual_width > 1 && filled.next().is_none() && table::is_prose(first)
        };
        let kept = self.rows.len() - self.rows.iter().skip(2).rev().take_while(|row| is_note(row)).count();
        if kept < self.rows.len() {
            import.notice(format!("Skipped notes or totals on {}.", lines(&self.lines[kept..])));
            self.rows.truncate(kept);
            self.lines.truncate(kept);
        }
    }

    fn align_columns(&mut self) {
        let rows = &mut self.rows;
        // R's write.table puts no heading above the row names.
        if rows.len() > 2 && rows[0].len() > 1 && rows[1..].iter().all(|row| row.len() == rows[0].len() + 1) {
            rows[0].insert(0, String::new());
        }
        let margin = rows.iter().filter_map(|row| row.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
        for row in rows {
            row.drain(..margin.min(row.len()));
        }
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub fn heading(&self, column: usize) -> &str {
        self.cell(0, column)
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.rows.get(row).and_then(|row| row.get(column)).map_or("", String::as_str)
    }

    /// From the row `first` down.
    pub fn cells(&self, column: usize, first: usize) -> impl Iterator<Item = &str> + Clone {
        (first..self.rows.len()).map(move |row| self.cell(row, column))
    }

    /// Whether no two filled cells below the first row are the same.
    pub fn is_unique(&self, column: usize) -> bool {
        let mut seen = foldhash::HashSet::default();
        self.cells(column, 1).filter(|cell| !cell.is_empty()).all(|cell| seen.insert(cell))
    }
}
