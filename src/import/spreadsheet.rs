//! xlsx and ods workbooks, over calamine. A sheet is then read as any other table.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{Data, Dimensions, Ods, Reader, Xlsx};
use foldhash::HashMap;

use super::detect::Format;
use super::reading::Import;
use super::table::{self, Origin, Row, Rows, Visitor};
use super::xml::{self, Step};
use super::{limits, unpack};
use crate::error::{Error, Result, Suggestion};
use crate::keyword::{Keyword, not_one_of};
use crate::network::RawNetwork;
use crate::stats::sort_by_number;
use crate::words::{quoted, shortened};

/// Sheets beyond this many are read only if the user names one.
const SHEETS_TRIED: usize = 8;

/// The cells that are not empty, by row and then column.
struct Sheet(Vec<((u32, u32), Data)>);

impl Sheet {
    fn rows(&self) -> impl Iterator<Item = &[((u32, u32), Data)]> {
        self.0.chunk_by(|a, b| a.0.0 == b.0.0)
    }

    /// Only then are merged cells worth a second pass over the sheet.
    fn has_indented_rows(&self) -> bool {
        self.rows().zip(self.rows().skip(1)).any(|(above, row)| row[0].0.1 > above[0].0.1)
    }

    /// pandas merges a run of equal labels into one tall cell. Each of its rows gets the label back.
    fn fill_down(&mut self, merged: &[Dimensions]) {
        let last_rows: HashMap<_, _> = merged.iter().map(|region| (region.start, region.end.0)).collect();
        let (mut tall, mut added) = (Vec::<(u32, u32, &Data)>::new(), Vec::new());
        for cells in self.rows() {
            let (row, first_column) = cells[0].0;
            tall.retain(|&(last_row, column, _)| row <= last_row && column < first_column);
            added.extend(tall.iter().map(|&(_, column, value)| ((row, column), value.clone())));
            tall.extend(cells.iter().filter_map(|(at, value)| Some((*last_rows.get(at)?, at.1, value))));
        }
        if !added.is_empty() {
            // In front, so that a stable sort by row leaves each row in the order of its columns.
            self.0.splice(..0, added);
            sort_by_number(&mut self.0, |((row, _), _)| f64::from(*row));
        }
    }
}

impl Rows for Sheet {
    fn visit(&self, each: &mut Visitor) -> Result<()> {
        let width = self.0.iter().map(|((_, column), _)| *column as usize + 1).max().unwrap_or(0);
        for cells in self.rows() {
            let mut row = Row { line: cells[0].0.0 as usize + 1, cells: vec![Cow::Borrowed(""); width], marked: false };
            for ((_, column), value) in cells {
                row.cells[*column as usize] = match value {
                    Data::String(text) => text.trim().into(),
                    // Its serial number must not pass for a weight.
                    Data::DateTime(date) => format!("date {date}").into(),
                    other => other.to_string().into(),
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

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::new(format!("The workbook cannot be read: {}.", shortened(&error.to_string(), 160)))
}

fn check_extent(rows: usize, columns: usize) -> Result<()> {
    limits::check(rows.saturating_mul(columns), limits::SHEET_CELLS, "cells in the used part of a workbook")
}

pub fn read(bytes: &[u8], format: Format, import: &mut Import) -> Result<RawNetwork> {
    match format {
        Format::Xlsx => {
            let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
            read_best_sheet(book.sheet_names(), import, |name| {
                let (mut reader, mut cells) = (book.worksheet_cells_reader(name).map_err(damaged)?, Vec::new());
                let (mut rows, mut columns) = (0, 0);
                while let Some(cell) = reader.next_cell().map_err(damaged)? {
                    let ((row, column), value) = (cell.get_position(), Data::from(cell.get_value().clone()));
                    if value != Data::Empty {
                        rows += usize::from(cells.last().is_none_or(|((last, _), _)| *last != row));
                        columns = columns.max(column as usize + 1);
                        check_extent(rows, columns)?;
                        cells.push(((row, column), value));
                    }
                }
                drop(reader);
                let mut sheet = Sheet(cells);
                if sheet.has_indented_rows() {
                    sheet.fill_down(&book.merge_cells_by_sheet_name(name).map_err(damaged)?);
                }
                Ok(sheet)
            })
        }
        Format::Ods => {
            check_ods_extent(&String::from_utf8_lossy(&unpack::member(bytes, "content.xml")?))?;
            let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
            read_best_sheet(book.sheet_names(), import, |name| {
                let range = book.worksheet_range(name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                Ok(Sheet(
                    range
                        .used_cells()
                        .map(|(row, column, value)| ((top + row as u32, left + column as u32), value.clone()))
                        .collect(),
                ))
            })
        }
        other => Err(Error::new(format!("This is a workbook, which cannot be read as {}.", other.word()))),
    }
}

/// A few bytes of ods can repeat a cell a billion times, and calamine would make room for them all.
fn check_ods_extent(content: &str) -> Result<()> {
    let (mut row, mut column, mut widest, mut extent, mut before) = (0usize, 0usize, 0, 0usize, 0usize);
    xml::walk(content, |_, step| {
        let Step::Open(tag) = step else { return Ok(()) };
        let repeats = |name| tag.get(name).and_then(|count| count.parse().ok()).unwrap_or(1);
        match tag.name {
            "table" => (row, widest, extent, before) = (0, 0, 0, before + extent),
            "table-row" => (row, column) = (row.saturating_add(repeats("number-rows-repeated")), 0),
            "table-cell" | "covered-table-cell" => {
                column = column.saturating_add(repeats("number-columns-repeated"));
                if ["value-type", "value", "string-value", "formula"].iter().any(|name| tag.get(name).is_some()) {
                    widest = widest.max(column);
                    extent = row.saturating_mul(widest);
                }
            }
            _ => {}
        }
        check_extent(before.saturating_add(extent), 1)
    })
    .map_err(Error::without_line)
}

/// The user's sheet; else the first that reads with no doubt, trying those named for edges first.
fn read_best_sheet(
    names: Vec<String>,
    import: &mut Import,
    mut load: impl FnMut(&str) -> Result<Sheet>,
) -> Result<RawNetwork> {
    let offered: Vec<_> = names.iter().map(|name| (name.clone(), name.clone())).collect();
    let mut candidates: Vec<_> = names.iter().collect();
    if let Some(chosen) = import.options.get("sheet") {
        let numbered = || names.get(chosen.parse::<usize>().ok()?.checked_sub(1)?);
        candidates = vec![
            names
                .iter()
                .find(|name| *name == chosen)
                .or_else(numbered)
                .ok_or_else(|| not_one_of("sheet", chosen, &names))?,
        ];
    }
    let has = |name: &str, words: &[&str]| words.iter().any(|word| name.to_lowercase().contains(word));
    sort_by_number(&mut candidates, |name| {
        if has(name, &["edge", "link", "matri", "adjacen"]) {
            -1.0
        } else {
            has(name, &["node", "vert", "read", "note"]).into()
        }
    });

    let (mut attempts, mut filled) = (Vec::<(usize, _, _, _)>::new(), Vec::new());
    for name in candidates.into_iter().take(SHEETS_TRIED) {
        let sheet = load(name)?;
        filled.extend((!sheet.0.is_empty()).then_some(name));
        if attempts.iter().any(|(faults, ..)| *faults == 0) {
            continue;
        }
        let mut attempt = import.clone();
        attempt.record("sheet", name, offered.clone());
        let has_fractions =
            sheet.0.iter().any(|(_, value)| matches!(value, Data::Float(number) if number.fract() != 0.0));
        let outcome = table::read_rows(&sheet, Origin::Sheet { has_fractions }, &mut attempt);
        // A sheet with a bad row is still the one that was meant.
        let faults = match &outcome {
            Ok(_) => usize::from(!attempt.reading.doubts.is_empty()),
            Err(error) if error.remedy.as_ref().is_some_and(|remedy| remedy.key == "bad-rows") => 1,
            Err(_) => 2 + usize::from(sheet.0.is_empty()),
        };
        attempts.push((faults, name, attempt, outcome));
    }
    let (_, name, attempt, outcome) =
        attempts.into_iter().min_by_key(|(faults, ..)| *faults).ok_or_else(|| damaged("it has no sheets"))?;
    *import = attempt;
    if let Some(other) = filled.into_iter().find(|other| *other != name) {
        let assumed = format!("The workbook has several sheets, and {} was read.", quoted(name));
        import.doubt(assumed, Suggestion::new(format!("Read {}", quoted(other)), "sheet", other));
    }
    outcome
}
