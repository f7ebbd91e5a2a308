//! What workbooks share: the choice of a sheet, which is then read as any other table.

use std::borrow::Cow;

use calamine::{Data, Dimensions};
use foldhash::HashMap;

use super::limits;
use super::reading::Import;
use super::table::{self, Origin, Row, Rows, Visitor};
use crate::error::{Error, Result};
use crate::import::options::{BAD_ROWS, SHEET};
use crate::keyword::not_one_of;
use crate::network::RawNetwork;
use crate::words::{quoted, shortened};

/// Sheets beyond this many are read only if the user names one.
const SHEETS_TRIED: usize = 8;

/// The cells that are not empty, by row and then column.
pub struct Sheet(pub Vec<((u32, u32), Data)>);

impl Sheet {
    fn rows(&self) -> impl Iterator<Item = &[((u32, u32), Data)]> {
        self.0.chunk_by(|a, b| a.0.0 == b.0.0)
    }

    /// Only then are merged cells worth a second pass over the sheet.
    pub fn has_indented_rows(&self) -> bool {
        self.rows().zip(self.rows().skip(1)).any(|(above, row)| row[0].0.1 > above[0].0.1)
    }

    /// pandas merges a run of equal labels into one tall cell. Each of its rows gets the label back.
    pub fn fill_down(&mut self, merged: &[Dimensions]) {
        let last_rows: HashMap<_, _> = merged.iter().map(|region| (region.start, region.end.0)).collect();
        let mut tall = Vec::<(u32, u32, &Data)>::new();
        let mut added = Vec::new();
        for cells in self.rows() {
            let (row, first_column) = cells[0].0;
            tall.retain(|&(last_row, column, _)| row <= last_row && column < first_column);
            added.extend(tall.iter().map(|&(_, column, value)| ((row, column), value.clone())));
            tall.extend(cells.iter().filter_map(|(at, value)| Some((*last_rows.get(at)?, at.1, value))));
        }
        if !added.is_empty() {
            // In front, so that a stable sort by row leaves each row in the order of its columns.
            self.0.splice(..0, added);
            self.0.sort_by_key(|((row, _), _)| *row);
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

pub fn damaged(error: impl std::fmt::Display) -> Error {
    Error::malformed(format!("The workbook cannot be read: {}.", shortened(&error.to_string(), 160)))
}

pub fn check_extent(rows: usize, columns: usize) -> Result<()> {
    limits::check(rows.saturating_mul(columns), limits::SHEET_CELLS, "cells in the used part of a workbook")
}

/// The user's sheet; else the first that reads with no doubt, trying those named for edges first.
pub fn read_best_sheet(
    names: Vec<String>,
    import: &mut Import,
    mut load: impl FnMut(&str) -> Result<Sheet>,
) -> Result<RawNetwork> {
    let offered: Vec<_> = names.iter().map(|name| (name.clone(), name.clone())).collect();
    let mut candidates: Vec<_> = names.iter().collect();
    if let Some(chosen) = import.options.sheet.as_deref() {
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
    candidates.sort_by_key(|name| {
        if has(name, &["edge", "link", "matri", "adjacen"]) {
            -1
        } else {
            has(name, &["node", "vert", "read", "note"]).into()
        }
    });

    let mut attempts = Vec::<(usize, _, _, _)>::new();
    let mut filled = Vec::new();
    for name in candidates.into_iter().take(SHEETS_TRIED) {
        let sheet = load(name)?;
        if !sheet.0.is_empty() {
            filled.push(name);
        }
        if attempts.iter().any(|(faults, ..)| *faults == 0) {
            continue;
        }
        let mut attempt = import.clone();
        attempt.record(&SHEET, name, offered.clone());
        let has_fractions =
            sheet.0.iter().any(|(_, value)| matches!(value, Data::Float(number) if number.fract() != 0.0));
        let outcome = table::read_rows(&sheet, Origin::Sheet { has_fractions }, &mut attempt);
        // A sheet with a bad row is still the one that was meant.
        let faults = match &outcome {
            Ok(_) => usize::from(!attempt.reading.doubts.is_empty()),
            Err(error) if error.remedy.as_ref().is_some_and(|remedy| remedy.key == BAD_ROWS.name) => 1,
            Err(_) => 2 + usize::from(sheet.0.is_empty()),
        };
        attempts.push((faults, name, attempt, outcome));
    }
    let (_, name, attempt, outcome) =
        attempts.into_iter().min_by_key(|(faults, ..)| *faults).ok_or_else(|| damaged("it has no sheets"))?;
    *import = attempt;
    if let Some(other) = filled.into_iter().find(|other| *other != name) {
        let assumed = format!("The workbook has several sheets, and {} was read.", quoted(name));
        import.doubt(assumed, SHEET.suggest(format!("Read {}", quoted(other)), other));
    }
    outcome
}
