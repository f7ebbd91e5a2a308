//! Excel workbooks, over calamine.

use std::io::Cursor;

use calamine::{Reader as _, Style, Xlsx};
use foldhash::HashMap;

use crate::error::Result;
use crate::import::containers::archive::Archive;
use crate::import::containers::unpack;
use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
use crate::import::workbook::dates::{Epoch, ISO_DATE, NumberFormat, built_in_code};
use crate::import::workbook::{Cell, Merged, Sheet, Tab, Value, Workbook, check_extent, damaged};

pub static FORMAT: Format =
    Format { name: FormatName::Xlsx, title: "a workbook", reader: Reader::Workbook { recognizes, open } };

/// Most programs keep the workbook at `xl/workbook.xml`. The others say where it is in the package's own records.
fn recognizes(bytes: &[u8]) -> bool {
    let Some(Ok(archive)) = unpack::is_zip(bytes).then(|| Archive::of_bytes(bytes)) else { return false };
    let mentions = |path: &str, words: [&str; 2]| {
        let start = archive.find(path).and_then(|file| file.start(1 << 16).ok()).unwrap_or_default();
        let text = String::from_utf8_lossy(&start).to_lowercase();
        text.split('<').any(|element| words.iter().all(|word| element.contains(word)))
    };
    archive.find("xl/workbook.xml").is_some()
        || mentions("_rels/.rels", ["book", ".xml\""])
        || mentions("[Content_Types].xml", ["spreadsheetml", "main+xml"])
}

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    Ok(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?))
}

/// For a cell that is known to hold a date or a time.
fn time_format(style: Option<&Style>) -> NumberFormat {
    let format = style.and_then(|style| style.number_format.as_ref());
    let code = format.map(|format| format.format_id.and_then(built_in_code).unwrap_or(&format.format_code));
    code.map(NumberFormat::new).filter(NumberFormat::is_for_time).unwrap_or_else(|| NumberFormat::new(ISO_DATE))
}

impl Workbook for Xlsx<Cursor<&[u8]>> {
    fn tabs(&self) -> Vec<Tab> {
        self.sheets_metadata().iter().map(Tab::from).collect()
    }

    fn sheet(&mut self, tab: usize) -> Result<Sheet> {
        let name = self.sheets_metadata()[tab].name.clone();
        let epoch = if self.has_1904_epoch() { Epoch::Year1904 } else { Epoch::Year1900 };
        let mut reader = self.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut time_formats = HashMap::default();
        let mut sheet = Sheet::default();
        let mut rows = 0;
        let mut columns = 0;
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let as_time = |days: f64| {
                time_formats.entry(style).or_insert_with(|| time_format(reader.styles().get(style))).value(days, epoch)
            };
            let Some(value) = Value::of(&cell.get_value().clone().into(), as_time) else { continue };
            rows += usize::from(sheet.cells.last().is_none_or(|last| last.row != row));
            columns = columns.max((column as usize).saturating_add(1));
            check_extent(rows, columns)?;
            sheet.cells.push(Cell { row, column, value });
        }
        drop(reader);
        if sheet.has_indented_rows() {
            let regions = self.merge_cells_by_sheet_name(&name).map_err(damaged)?;
            sheet.fill_down(&regions.iter().map(Merged::from).collect::<Vec<_>>());
        }
        Ok(sheet)
    }
}
