//! OpenDocument workbooks, over calamine.

use calamine::{Ods, Reader as _};
use std::io::Cursor;

use crate::error::{Error, ErrorKind, Result};
use crate::import::containers::archive::Archive;
use crate::import::containers::unpack;
use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
use crate::import::text::xml::{self, Step, Tag};
use crate::import::workbook::{LOCKED, Sheet, Tab, Workbook, check_extent, damaged};

pub static FORMAT: Format =
    Format { name: FormatName::Ods, title: "a workbook", reader: Reader::Workbook { recognizes, open } };

impl Workbook for Ods<Cursor<&[u8]>> {
    fn tabs(&self) -> Vec<Tab> {
        self.sheets_metadata().iter().map(Tab::from).collect()
    }

    fn sheet(&mut self, tab: usize) -> Result<Sheet> {
        let name = self.sheets_metadata()[tab].name.clone();
        Sheet::of(&self.worksheet_range(&name).map_err(damaged)?)
    }
}

/// A locked file may have one encrypted package in place of its content.
fn recognizes(bytes: &[u8]) -> bool {
    let Some(Ok(archive)) = unpack::is_zip(bytes).then(|| Archive::of_bytes(bytes)) else { return false };
    let has = |path: &str| archive.find(path).is_some();
    has("mimetype") && (has("content.xml") || has("encrypted-package"))
}

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    let archive = Archive::of_bytes(bytes)?;
    let text_of = |path: &str| archive.find(path).map(|file| Ok(String::from_utf8_lossy(&file.read()?).into_owned()));
    if text_of("META-INF/manifest.xml").transpose()?.is_some_and(|manifest| manifest.contains("encryption-data")) {
        return Err(ErrorKind::Unrecognized.because(LOCKED));
    }
    let content: String = text_of("content.xml").unwrap_or_else(|| Err(damaged("it has no content")))?;
    check_repeats(&content).map_err(Error::without_line)?;
    Ok(Box::new(Ods::new(Cursor::new(bytes)).map_err(damaged)?))
}

/// A few bytes can repeat a cell millions of times, and calamine would take the memory for them all.
fn check_repeats(content: &str) -> Result<()> {
    let times = |tag: &Tag, name: &str| tag.get(name).and_then(|count| count.parse().ok()).unwrap_or(1usize);
    let (mut rows, mut column, mut widest, mut extent, mut earlier_sheets) = (0usize, 0usize, 0, 0, 0usize);
    xml::walk(content, |_, step| {
        let Step::Open(tag) = step else { return Ok(()) };
        match tag.name {
            "table" => (rows, widest, earlier_sheets) = (0, 0, earlier_sheets + std::mem::take(&mut extent)),
            "table-row" => (rows, column) = (rows.saturating_add(times(tag, "number-rows-repeated")), 0),
            "table-cell" | "covered-table-cell" => {
                column = column.saturating_add(times(tag, "number-columns-repeated"))
            }
            _ => {}
        }
        if tag.get("value-type").is_some() {
            widest = column.max(widest);
            extent = rows.saturating_mul(widest);
        }
        check_extent(earlier_sheets.saturating_add(extent), 1)
    })
}
