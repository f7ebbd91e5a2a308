//! Excel workbooks, over calamine.

use std::io::Cursor;

use calamine::{Data, Reader as _, SheetType, SheetVisible, Style, Xlsx};
use foldhash::HashMap;

use crate::error::Result;
use crate::import::format::{Format, Reader};
use crate::import::unpack;
use crate::import::workbook::dates::{Epoch, ISO_DATE, NumberFormat, built_in_code};
use crate::import::workbook::{self, Cell, Merged, Sheet, Tab, TabKind, Value, Workbook, check_extent, damaged};

pub static FORMAT: Format = Format {
    name: "xlsx",
    title: "a workbook",
    reader: Reader::Binary {
        recognizes: |bytes| unpack::has_member(bytes, "xl/workbook.xml"),
        read: |bytes, import| workbook::read(&mut open(bytes)?, import),
    },
};

pub fn open(bytes: &[u8]) -> Result<impl Workbook> {
    Xlsx::new(Cursor::new(bytes)).map_err(damaged)
}

/// For a cell that is known to hold a date or a time.
fn time_format(style: Option<&Style>) -> NumberFormat {
    let format = style.and_then(|style| style.number_format.as_ref());
    let code = format.map(|format| format.format_id.and_then(built_in_code).unwrap_or(&format.format_code));
    code.map(NumberFormat::new).filter(NumberFormat::is_for_time).unwrap_or_else(|| NumberFormat::new(ISO_DATE))
}

impl Workbook for Xlsx<Cursor<&[u8]>> {
    fn tabs(&self) -> Vec<Tab> {
        let tab = |sheet: &calamine::Sheet| {
            let kind = match (sheet.typ, sheet.visible) {
                (SheetType::WorkSheet, SheetVisible::Visible) => TabKind::Visible,
                (SheetType::WorkSheet, _) => TabKind::Hidden,
                _ => TabKind::Chart,
            };
            Tab { name: sheet.name.clone(), kind }
        };
        self.sheets_metadata().iter().map(tab).collect()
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
            let value = match Data::from(cell.get_value().clone()) {
                Data::Empty => continue,
                Data::Float(number) => Value::Number(number),
                Data::String(text) => Value::text(&text),
                Data::DateTime(time) => {
                    let format = time_formats.entry(style).or_insert_with(|| time_format(reader.styles().get(style)));
                    format.value(time.as_f64(), epoch)
                }
                other => Value::text(&other.to_string()),
            };
            rows += usize::from(sheet.cells.last().is_none_or(|last| last.row != row));
            columns = columns.max((column as usize).saturating_add(1));
            check_extent(rows, columns)?;
            sheet.cells.push(Cell { row, column, value });
        }
        drop(reader);
        if sheet.has_indented_rows() {
            let regions = self.merge_cells_by_sheet_name(&name).map_err(damaged)?;
            let merged = regions.iter().map(|at| Merged { row: at.start.0, column: at.start.1, last_row: at.end.0 });
            sheet.fill_down(&merged.collect::<Vec<_>>());
        }
        Ok(sheet)
    }
}
