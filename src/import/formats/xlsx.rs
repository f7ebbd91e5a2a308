//! Excel workbooks, over calamine.

use std::io::Cursor;

use calamine::{Reader as _, Xlsx};

use crate::error::{Error, Result};
use crate::import::containers::archive::Archive;
use crate::import::containers::unpack;
use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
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

struct Book<'a> {
    cells: Xlsx<Cursor<&'a [u8]>>,
    /// Programs that cannot work out formulas ask the next spreadsheet to do so.
    awaits_calculation: bool,
}

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    let archive = Archive::of_bytes(bytes)?;
    let settings = archive.find("xl/workbook.xml").and_then(|file| file.read().ok()).unwrap_or_default();
    let awaits_calculation = String::from_utf8_lossy(&settings).contains("fullCalcOnLoad=\"1\"");
    Ok(Box::new(Book { cells: Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, awaits_calculation }))
}

impl Workbook for Book<'_> {
    fn tabs(&self) -> Vec<Tab> {
        self.cells.sheets_metadata().iter().map(Tab::from).collect()
    }

    fn sheet(&mut self, tab: usize) -> Result<Sheet> {
        let name = self.cells.sheets_metadata()[tab].name.clone();
        let mut reader = self.cells.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut sheet = Sheet::default();
        let (mut rows, mut columns) = (0, 0);
        let (mut formula_rows, mut has_results) = (Vec::new(), false);
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let (row, column) = cell.pos;
            let value = Value::of(&cell.value.into());
            if cell.formula.is_some() {
                formula_rows.extend((formula_rows.last() != Some(&row)).then_some(row));
                has_results |=
                    value.as_ref().is_some_and(|value| !self.awaits_calculation || *value != Value::Number(0.0));
            }
            let Some(value) = value else { continue };
            rows += usize::from(sheet.cells.last().is_none_or(|last| last.row != row));
            columns = columns.max((column as usize).saturating_add(1));
            check_extent(rows, columns)?;
            sheet.cells.push(Cell { row, column, value });
        }
        drop(reader);
        // One row of formulas holds totals, which are not needed.
        if let ([first, _, ..], false) = (&formula_rows[..], has_results) {
            let cause = "the formulas have no stored results. Open the workbook in a spreadsheet, and save it again.";
            return Err(Error::at(*first as usize + 1, cause));
        }
        if sheet.has_indented_rows() {
            let regions = self.cells.merge_cells_by_sheet_name(&name).map_err(damaged)?;
            sheet.fill_down(&regions.iter().map(Merged::from).collect::<Vec<_>>());
        }
        Ok(sheet)
    }
}
