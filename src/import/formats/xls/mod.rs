//! Workbooks of Excel 95 to 2003, over calamine.

mod records;

use std::io::{Cursor, Read};

use calamine::{Data, Reader as _, Xls};
use foldhash::HashMap;

use crate::error::{ErrorKind, Result};
use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
use crate::import::workbook::dates::{Epoch, ISO_DATE, NumberFormat};
use crate::import::workbook::{Cell, LOCKED, Merged, Sheet, Tab, Value, Workbook, check_extent, damaged};

pub static FORMAT: Format = Format {
    name: FormatName::Xls,
    title: "a workbook",
    reader: Reader::Workbook { recognizes: |bytes| bytes.starts_with(b"\xd0\xcf\x11\xe0"), open },
};

struct Book<'a> {
    cells: Xls<Cursor<&'a [u8]>>,
    /// The records of Excel 97 and later. `None` for Excel 95, whose dates are written as 2024-03-05.
    stream: Option<Vec<u8>>,
}

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)) else {
        let other = "This seems to be an old Office file, but not a workbook. Copy its table and paste that instead.";
        return Err(ErrorKind::Unrecognized.because(if file.is_stream("EncryptedPackage") { LOCKED } else { other }));
    };
    let mut stream = Vec::new();
    file.open_stream(name).map_err(damaged)?.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
    records::check(&stream)?;
    let cells = Xls::new(Cursor::new(bytes)).map_err(damaged)?;
    Ok(Box::new(Book { cells, stream: (name == "Workbook").then_some(stream) }))
}

impl Workbook for Book<'_> {
    fn tabs(&self) -> Vec<Tab> {
        self.cells.sheets_metadata().iter().map(Tab::from).collect()
    }

    fn sheet(&mut self, tab: usize) -> Result<Sheet> {
        let name = self.cells.sheets_metadata()[tab].name.clone();
        let epoch = if self.cells.has_1904_epoch() { Epoch::Year1904 } else { Epoch::Year1900 };
        let range = self.cells.worksheet_range(&name).map_err(damaged)?;
        check_extent(range.height(), range.width())?;
        let has_times = range.used_cells().any(|(_, _, data)| matches!(data, Data::DateTime(_)));
        let formats = match &self.stream {
            Some(stream) if has_times => records::time_formats(stream, tab)?,
            _ => HashMap::default(),
        };
        let (top, left) = range.start().unwrap_or_default();
        let cell = |(row, column, data): (usize, usize, &Data)| {
            let (row, column) = (top + row as u32, left + column as u32);
            let is_duration = matches!(data, Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0);
            let usual = || NumberFormat::new(if is_duration { "[h]:mm:ss" } else { ISO_DATE });
            let format = || formats.get(&(row, column)).cloned().unwrap_or_else(usual);
            Some(Cell { row, column, value: Value::of(data, |days| format().value(days, epoch))? })
        };
        let mut sheet = Sheet { cells: range.used_cells().filter_map(cell).collect() };
        let regions = self.cells.merge_cells_by_sheet_name(&name).map_err(damaged)?;
        sheet.fill_down(&regions.iter().map(Merged::from).collect::<Vec<_>>());
        Ok(sheet)
    }
}
