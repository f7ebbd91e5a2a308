//! A table whose cells stay text, from delimited text or a sheet.

use std::ops::ControlFlow;

use crate::error::{ErrorKind, Result};
use crate::import::format::Format;
use crate::import::opening::{self, Opening};
use crate::import::options::ImportOptions;
use crate::import::reading::Import;
use crate::import::table::{self, Rows};
use crate::import::text::encoding;
use crate::import::workbook::TabKind;
use crate::import::{formats, limits, unpack};

/// Enough to tell what kind of table it is.
pub const SAMPLED_ROWS: usize = 500;
const SAMPLED_CELLS: usize = 20_000;
const MOST_SHEETS: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct TextTable {
    /// The first may be a header.
    pub rows: Vec<Vec<String>>,
}

impl TextTable {
    /// With `most_rows` it is a sample, which may end sooner where rows are wide.
    pub fn of(source: &dyn Rows, most_rows: Option<usize>) -> Result<Self> {
        let mut rows: Vec<Vec<String>> = Vec::new();
        let mut cells = 0;
        source.visit(&mut |row| {
            if row.marked && rows.is_empty() && row.filled() == 1 {
                return Ok(ControlFlow::Continue(()));
            }
            cells += row.width();
            limits::check(cells, limits::NODE_CELLS, "cells in a table of nodes or members")?;
            rows.push(row.names());
            let is_enough = most_rows.is_some_and(|most| rows.len() >= most || cells > SAMPLED_CELLS && rows.len() > 8);
            Ok(if is_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })?;
        // R's write.table puts no heading above the row names.
        if rows.len() > 2 && rows[0].len() > 1 && rows[1..].iter().all(|row| row.len() == rows[0].len() + 1) {
            rows[0].insert(0, String::new());
        }
        Ok(Self { rows })
    }

    /// The one table of a text, or the first sheets of a workbook that have cells. Never empty.
    pub fn all_in(bytes: &[u8], most_rows: Option<usize>) -> Result<Vec<Self>> {
        let unpacked = unpack::is_gzip(bytes).then(|| unpack::gunzip(bytes)).transpose()?;
        let bytes = unpacked.as_deref().unwrap_or(bytes);
        let mut tables = Vec::new();
        if let Some(book) = formats::open_workbook(bytes) {
            let mut book = book?;
            let tabs = book.tabs();
            for tab in (0..tabs.len()).filter(|&tab| tabs[tab].kind == TabKind::Visible).take(MOST_SHEETS) {
                tables.push(Self::of(&book.sheet(tab)?, most_rows)?);
            }
        } else if !unpack::is_archive(bytes) && Format::of_bytes(bytes).is_none() {
            tables.extend(Self::of_text(bytes, most_rows)?);
        }
        tables.retain(|table| !table.rows.is_empty());
        if tables.is_empty() {
            return Err(
                ErrorKind::Unrecognized.because("This is no table. It should be CSV or a workbook, with a header.")
            );
        }
        Ok(tables)
    }

    fn of_text(bytes: &[u8], most_rows: Option<usize>) -> Result<Option<Self>> {
        if opening::foreign_bytes(bytes).is_some() {
            return Ok(None);
        }
        let options = ImportOptions::default();
        let mut import = Import::new(&options, false);
        let text = encoding::decode(bytes, &mut import)?;
        if Format::of_text(&Opening::of(&text)).is_some() {
            return Ok(None);
        }
        Self::of(&table::rows_of(&text, &mut import), most_rows).map(Some)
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
