//! One sheet's cells, as the rows of a table.

use std::borrow::Cow;
use std::rc::Rc;

use calamine::{Data, Dimensions};
use foldhash::HashMap;

use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::limits;
use crate::import::table::{self, Origin, Row, Rows, Visitor};
use crate::network::RawNetwork;
use crate::words::count;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Shared, since a workbook may repeat one long text in any number of cells. A date is the text that it shows.
    Text(Rc<str>),
    Number(f64),
    Duration {
        seconds: f64,
    },
}

impl Value {
    pub fn text(text: &str) -> Self {
        Self::Text(text.trim().into())
    }

    /// `None` for an empty cell. `as_time` gives the value of a date or a duration from its number of days.
    pub fn of(data: &Data, as_time: impl FnOnce(f64) -> Self) -> Option<Self> {
        Some(match data {
            Data::Empty => return None,
            Data::Float(number) => Self::Number(*number),
            Data::Int(number) => Self::Number(*number as f64),
            Data::String(text) => Self::text(text),
            Data::DateTime(time) => as_time(time.as_f64()),
            other => Self::text(&other.to_string()),
        })
    }
}

/// Rows and columns count from 0.
#[derive(Clone)]
pub struct Cell {
    pub row: u32,
    pub column: u32,
    pub value: Value,
}

/// The first cell of a merged region, and the row on which the region ends.
#[derive(Clone, Copy)]
pub struct Merged {
    pub row: u32,
    pub column: u32,
    pub last_row: u32,
}

impl From<&Dimensions> for Merged {
    fn from(region: &Dimensions) -> Self {
        Self { row: region.start.0, column: region.start.1, last_row: region.end.0 }
    }
}

/// The cells that are not empty, by row and then column.
#[derive(Clone, Default)]
pub struct Sheet {
    pub cells: Vec<Cell>,
}

pub fn check_extent(rows: usize, columns: usize) -> Result<()> {
    limits::check(rows.saturating_mul(columns), limits::SHEET_CELLS, "cells in the used part of a workbook")
}

impl Sheet {
    fn rows(&self) -> impl Iterator<Item = &[Cell]> {
        self.cells.chunk_by(|a, b| a.row == b.row)
    }

    fn width(&self) -> usize {
        self.cells.iter().map(|cell| cell.column as usize + 1).max().unwrap_or(0)
    }

    /// Only then are merged cells worth a second pass over the sheet.
    pub fn has_indented_rows(&self) -> bool {
        self.rows().zip(self.rows().skip(1)).any(|(above, row)| row[0].column > above[0].column)
    }

    /// pandas merges a run of equal labels into one tall cell. Each of its rows gets the label back.
    pub fn fill_down(&mut self, merged: &[Merged]) {
        let last_rows: HashMap<_, _> =
            merged.iter().map(|region| ((region.row, region.column), region.last_row)).collect();
        let last_row = |cell: &Cell| last_rows.get(&(cell.row, cell.column)).copied();
        let mut tall = Vec::<&Cell>::new();
        let mut added = Vec::new();
        for cells in self.rows() {
            let first = &cells[0];
            tall.retain(|cell| Some(first.row) <= last_row(cell) && cell.column < first.column);
            added.extend(tall.iter().map(|&cell| Cell { row: first.row, ..cell.clone() }));
            tall.extend(cells.iter().filter(|cell| last_row(cell).is_some()));
        }
        if !added.is_empty() {
            // In front, so that a stable sort by row leaves each row in the order of its columns.
            self.cells.splice(..0, added);
            self.cells.sort_by_key(|cell| cell.row);
        }
    }

    pub fn read(&self, import: &mut Import) -> Result<RawNetwork> {
        let durations = self.cells.iter().filter(|cell| matches!(cell.value, Value::Duration { .. })).count();
        if durations > 0 {
            import.notice(format!("Read {} in seconds.", count(durations, "duration")));
        }
        let has_fractions = self.cells.iter().any(|cell| match cell.value {
            Value::Number(number) | Value::Duration { seconds: number } => number.fract() != 0.0,
            Value::Text(_) => false,
        });
        table::read_rows(self, Origin::Sheet { has_fractions }, import)
    }
}

impl Rows for Sheet {
    fn visit(&self, each: &mut Visitor) -> Result<()> {
        let width = self.width();
        for cells in self.rows() {
            let mut row =
                Row { line: cells[0].row as usize + 1, cells: vec![Cow::Borrowed(""); width], ..Row::default() };
            for cell in cells {
                row.cells[cell.column as usize] = match &cell.value {
                    Value::Text(text) => Cow::Borrowed(&**text),
                    Value::Number(number) | Value::Duration { seconds: number } => number.to_string().into(),
                };
            }
            row.marked = row.cell(0).starts_with('#') && row.filled() == 1;
            if row.width() > 0 && each(&row)?.is_break() {
                break;
            }
        }
        Ok(())
    }
}
