//! Workbooks of Excel 97 to 2003: a stream of records in a compound file.
//!
//! calamine keeps the format codes of an xls file to itself, so it cannot give a date as the sheet shows it.

mod record;

use std::io::{Cursor, Read};

use foldhash::HashMap;

use self::record::Record;
use crate::error::{ErrorKind, Result};
use crate::import::binary::{Bytes, cut_short};
use crate::import::format::{Format, Reader};
use crate::import::limits;
use crate::import::workbook::dates::{Epoch, NumberFormat, built_in_code};
use crate::import::workbook::{self, Cell, Merged, Sheet, Tab, TabKind, Value, Workbook, check_extent, damaged};

pub static FORMAT: Format = Format {
    name: "xls",
    title: "a workbook",
    reader: Reader::Binary {
        recognizes: |bytes| bytes.starts_with(b"\xd0\xcf\x11\xe0"),
        read: |bytes, import| workbook::read(&mut open(bytes)?, import),
    },
};

// The types of record, by their names in Microsoft's specification.
const FORMULA: u16 = 0x06;
const EOF: u16 = 0x0a;
const DATE_1904: u16 = 0x22;
const FILE_PASS: u16 = 0x2f;
const BOUND_SHEET: u16 = 0x85;
const MUL_RK: u16 = 0xbd;
const XF: u16 = 0xe0;
const MERGE_CELLS: u16 = 0xe5;
const SST: u16 = 0xfc;
const LABEL_SST: u16 = 0xfd;
const NUMBER: u16 = 0x203;
const LABEL: u16 = 0x204;
const BOOL_ERR: u16 = 0x205;
const STRING: u16 = 0x207;
const RK: u16 = 0x27e;
const NUMBER_FORMAT: u16 = 0x41e;
const BOF: u16 = 0x809;

const EXCEL_97: u16 = 0x600;
const LOCKED: &str = "This workbook is locked with a password. Save a copy without one.";
const TOO_OLD: &str = "This workbook is from Excel 95 or earlier. Save it as xlsx.";

struct Listed {
    tab: Tab,
    /// Where its records start in the stream.
    start: usize,
}

#[derive(Default)]
struct Book {
    stream: Vec<u8>,
    sheets: Vec<Listed>,
    texts: Vec<Value>,
    formats: HashMap<u16, NumberFormat>,
    /// For each style of cell, the key of its format.
    styles: Vec<u16>,
    epoch: Epoch,
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if !file.is_stream("Workbook") {
        let cause = if file.is_stream("EncryptedPackage") {
            LOCKED
        } else if file.is_stream("Book") {
            TOO_OLD
        } else {
            "This seems to be an old Office file, but not a workbook. Copy its table and paste that instead."
        };
        return Err(ErrorKind::Unrecognized.because(cause));
    }
    let mut stream = Vec::new();
    file.open_stream("Workbook")
        .map_err(damaged)?
        .take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .map_err(damaged)?;
    Ok(stream)
}

pub fn open(bytes: &[u8]) -> Result<impl Workbook> {
    let stream = workbook_stream(bytes)?;
    let mut book = Book::default();
    let mut rest = Bytes::little_endian(&stream);
    loop {
        let mut record = Record::next(&mut rest)?;
        match record.kind {
            EOF => return Ok(Book { stream, ..book }),
            BOF if record.data.u16()? != EXCEL_97 => return Err(ErrorKind::Unrecognized.because(TOO_OLD)),
            FILE_PASS => return Err(ErrorKind::Unrecognized.because(LOCKED)),
            DATE_1904 if record.data.u16()? == 1 => book.epoch = Epoch::Year1904,
            NUMBER_FORMAT => {
                let id = record.data.u16()?;
                book.formats.insert(id, NumberFormat::new(&record.text()?));
            }
            XF => {
                let _font = record.data.u16()?;
                let id = record.data.u16()?;
                if let Some(code) = built_in_code(id.into()) {
                    book.formats.entry(id).or_insert_with(|| NumberFormat::new(code));
                }
                book.styles.push(id);
            }
            BOUND_SHEET => {
                limits::check(book.sheets.len() + 1, limits::PARTS, "sheets")?;
                book.sheets.push(listed(&mut record)?);
            }
            SST => {
                let _counts = record.data.take(8)?;
                while !record.is_finished() {
                    limits::check(book.texts.len() + 1, limits::SHEET_CELLS, "texts")?;
                    book.texts.push(Value::text(&record.text()?));
                }
            }
            _ => {}
        }
    }
}

fn listed(record: &mut Record) -> Result<Listed> {
    let start = record.data.u32()? as usize;
    let is_hidden = record.data.u8()? & 3 != 0;
    let kind = match record.data.u8()? {
        0 if is_hidden => TabKind::Hidden,
        0 => TabKind::Visible,
        _ => TabKind::Chart,
    };
    let length = record.data.u8()?;
    Ok(Listed { tab: Tab { name: record.text_of_length(length.into())?, kind }, start })
}

/// Thirty bits of an integer or of the top of a double, and a flag for hundredths.
fn short_number(bits: u32) -> f64 {
    let number = if bits & 2 != 0 { f64::from(bits as i32 >> 2) } else { f64::from_bits(u64::from(bits & !3) << 32) };
    if bits & 1 != 0 { number / 100.0 } else { number }
}

fn truth(flag: u8) -> Value {
    Value::text(if flag == 0 { "false" } else { "true" })
}

fn fault(code: u8) -> Value {
    Value::text(match code {
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1d => "#NAME?",
        0x24 => "#NUM!",
        0x2a => "#N/A",
        _ => "#VALUE!",
    })
}

impl Book {
    fn number(&self, number: f64, style: u16) -> Value {
        let format = self.styles.get(usize::from(style)).and_then(|id| self.formats.get(id));
        format.map_or(Value::Number(number), |format| format.value(number, self.epoch))
    }

    /// Adds the cells of a record that starts with a row, a column and a style.
    fn read_cells(&self, record: &mut Record, cells: &mut Vec<Cell>) -> Result<()> {
        let row = record.data.u16()?.into();
        let mut column = record.data.u16()?.into();
        let style = record.data.u16()?;
        let value = match record.kind {
            NUMBER => self.number(record.data.f64()?, style),
            RK | MUL_RK => self.number(short_number(record.data.u32()?), style),
            LABEL => Value::text(&record.text()?),
            LABEL_SST => {
                self.texts.get(record.data.u32()? as usize).ok_or_else(|| damaged("a text is missing"))?.clone()
            }
            BOOL_ERR => match *record.data.take(2)? {
                [flag, 0] => truth(flag),
                [code, _] => fault(code),
                _ => return Err(cut_short()),
            },
            // A formula's last result. If that is text, it follows in a record of its own.
            _ => match *record.data.clone().take(8)? {
                [1, _, flag, .., 0xff, 0xff] => truth(flag),
                [2, _, code, .., 0xff, 0xff] => fault(code),
                [.., 0xff, 0xff] => Value::text(""),
                _ => self.number(record.data.f64()?, style),
            },
        };
        cells.push(Cell { row, column, value });
        while record.kind == MUL_RK && record.data.rest.len() >= 6 {
            column += 1;
            let style = record.data.u16()?;
            cells.push(Cell { row, column, value: self.number(short_number(record.data.u32()?), style) });
        }
        check_extent(cells.len(), 1)
    }
}

fn read_merged(mut data: Bytes, merged: &mut Vec<Merged>) -> Result<()> {
    for _ in 0..data.u16()? {
        let row = data.u16()?.into();
        let last_row = data.u16()?.into();
        let column = data.u16()?.into();
        let _last_column = data.u16()?;
        merged.push(Merged { row, column, last_row });
    }
    Ok(())
}

impl Workbook for Book {
    fn tabs(&self) -> Vec<Tab> {
        self.sheets.iter().map(|sheet| sheet.tab.clone()).collect()
    }

    fn sheet(&mut self, tab: usize) -> Result<Sheet> {
        let mut rest = Bytes::little_endian(self.stream.get(self.sheets[tab].start..).ok_or_else(cut_short)?);
        if Record::next(&mut rest)?.kind != BOF {
            return Err(damaged("a sheet is not where it is said to be"));
        }
        let mut cells = Vec::new();
        let mut merged = Vec::new();
        // A chart on the sheet has records of its own, between a further BOF and EOF.
        let mut open_charts = 0;
        loop {
            let mut record = Record::next(&mut rest)?;
            match record.kind {
                BOF => open_charts += 1,
                EOF if open_charts == 0 => break,
                EOF => open_charts -= 1,
                _ if open_charts > 0 => {}
                NUMBER | RK | MUL_RK | LABEL | LABEL_SST | BOOL_ERR | FORMULA => {
                    self.read_cells(&mut record, &mut cells)?
                }
                STRING => {
                    if let Some(formula) = cells.last_mut() {
                        formula.value = Value::text(&record.text()?);
                    }
                }
                MERGE_CELLS => read_merged(record.data, &mut merged)?,
                _ => {}
            }
        }
        cells.sort_by_key(|cell| (cell.row, cell.column));
        cells.dedup_by_key(|cell| (cell.row, cell.column));
        let mut sheet = Sheet { cells };
        sheet.check_extent()?;
        sheet.fill_down(&merged);
        Ok(sheet)
    }
}
