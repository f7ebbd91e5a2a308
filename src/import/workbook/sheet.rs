//! One sheet's cells, as the rows of a table.

use calamine::{Data, Dimensions, ExcelDateTime, Range};
use std::borrow::Cow;
use std::rc::Rc;

use foldhash::HashMap;

use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::limits;
use crate::import::table::{self, Origin, Row, Rows, Visitor};
use crate::network::RawNetwork;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Shared, since a workbook may repeat one long text in any number of cells.
    Text(Rc<str>),
    Number(f64),
}

/// As `26:00:05`, which the reader of tables takes for a duration or a time of day.
fn clock(seconds: f64) -> String {
    let seconds = (seconds * 1000.0).round() / 1000.0;
    let padding = if seconds % 60.0 < 10.0 { "0" } else { "" };
    let rest = (seconds % 60.0 * 1000.0).round() / 1000.0;
    format!("{}:{:02}:{padding}{rest}", (seconds / 3600.0).floor(), (seconds / 60.0).floor() % 60.0)
}

/// Of a duration such as `PT01H30M00S`.
fn seconds_of_iso(duration: &str) -> Option<f64> {
    let fields = duration.strip_prefix("PT")?.split_terminator(['H', 'M', 'S']).map(|field| field.parse::<f64>().ok());
    let [hours, minutes, seconds] = fields.collect::<Option<Vec<_>>>()?[..] else { return None };
    Some((hours * 60.0 + minutes) * 60.0 + seconds)
}

fn iso_date(time: &ExcelDateTime) -> String {
    /// The end of the year 9999.
    const LAST_DAY: f64 = 2_958_466.0;
    if time.as_f64() >= LAST_DAY {
        return format!("date {}", time.as_f64());
    }
    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}

impl Value {
    fn text(text: &str) -> Self {
        Self::Text(table::on_one_line(text.trim().into()).into())
    }

    /// `None` for an empty cell.
    pub fn of(data: &Data) -> Option<Self> {
        Some(match data {
            Data::Empty => return None,
            Data::Float(number) => Self::Number(*number),
            Data::Int(number) => Self::Number(*number as f64),
            Data::String(text) => Self::text(text),
            Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
                Self::text(&clock(time.as_f64() * 86_400.0))
            }
            Data::DateTime(time) => Self::text(&iso_date(time)),
            Data::DurationIso(text) => Self::text(&seconds_of_iso(text).map_or(text.clone(), clock)),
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
    pub fn of(range: &Range<Data>) -> Result<Self> {
        check_extent(range.height(), range.width())?;
        let (top, left) = range.start().unwrap_or_default();
        let cell = |(row, column, data): (usize, usize, &Data)| {
            Some(Cell { row: top + row as u32, column: left + column as u32, value: Value::of(data)? })
        };
        Ok(Self { cells: range.used_cells().filter_map(cell).collect() })
    }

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
        let has_fractions =
            self.cells.iter().any(|cell| matches!(cell.value, Value::Number(number) if number.fract() != 0.0));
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
                    Value::Number(number) => number.to_string().into(),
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
