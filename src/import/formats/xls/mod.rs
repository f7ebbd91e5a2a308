//! Workbooks of Excel 95 to 2003, over calamine.

mod records;

use std::io::{Cursor, Read};

use calamine::{Reader as _, Xls};

use crate::error::{ErrorKind, Result};
use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
use crate::import::workbook::{LOCKED, Merged, Sheet, Tab, Workbook, damaged};

pub static FORMAT: Format = Format {
    name: FormatName::Xls,
    title: "a workbook",
    reader: Reader::Workbook { recognizes: |bytes| bytes.starts_with(b"\xd0\xcf\x11\xe0"), open },
};

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)) else {
        let other = "This seems to be an old Office file, but not a workbook. Copy its table and paste that instead.";
        return Err(ErrorKind::Unrecognized.because(if file.is_stream("EncryptedPackage") { LOCKED } else { other }));
    };
    let mut stream = Vec::new();
    file.open_stream(name).map_err(damaged)?.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
    records::check(&stream)?;
    Ok(Box::new(Xls::new(Cursor::new(bytes)).map_err(damaged)?))
}

impl Workbook for Xls<Cursor<&[u8]>> {
    fn tabs(&self) -> Vec<Tab> {
        self.sheets_metadata().iter().map(Tab::from).collect()
    }

    fn sheet(&mut self, tab: usize) -> Result<Sheet> {
        let name = self.sheets_metadata()[tab].name.clone();
        let mut sheet = Sheet::of(&self.worksheet_range(&name).map_err(damaged)?)?;
        let regions = self.merge_cells_by_sheet_name(&name).map_err(damaged)?;
        sheet.fill_down(&regions.iter().map(Merged::from).collect::<Vec<_>>());
        Ok(sheet)
    }
}
