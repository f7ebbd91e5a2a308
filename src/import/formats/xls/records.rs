//! Two things that calamine does not do with the records of an xls file: it keeps the format codes of dates to itself,
//! and it panics on a few kinds of damage.

use foldhash::HashMap;

use crate::error::{ErrorKind, Result};
use crate::import::formats::binary::{Bytes, cut_short};
use crate::import::workbook::LOCKED;
use crate::import::workbook::dates::{NumberFormat, built_in_code};

// The types of record, by their names in Microsoft's specification [MS-XLS].
const FORMULA: u16 = 0x06;
const EOF: u16 = 0x0a;
const FILE_PASS: u16 = 0x2f;
const CONTINUE: u16 = 0x3c;
const BOUND_SHEET: u16 = 0x85;
const MUL_RK: u16 = 0xbd;
const XF: u16 = 0xe0;
const MERGE_CELLS: u16 = 0xe5;
const SHARED_TEXTS: u16 = 0xfc;
const NUMBER: u16 = 0x203;
const RK: u16 = 0x27e;
const NUMBER_FORMAT: u16 = 0x41e;
const BOF: u16 = 0x809;

/// The type and the data of each record, up to the end of the workbook's own records or of one sheet's.
fn records(stream: &[u8]) -> impl Iterator<Item = (u16, Bytes<'_>)> {
    let mut rest = Bytes::little_endian(stream);
    // A chart on a sheet has records of its own, between a further BOF and EOF.
    let mut depth = 0;
    std::iter::from_fn(move || {
        let kind = rest.u16().ok().filter(|&kind| kind != EOF || depth > 1)?;
        depth += i32::from(kind == BOF) - i32::from(kind == EOF);
        let length = rest.u16().ok()?;
        Some((kind, Bytes::little_endian(rest.take(length.into()).ok()?)))
    })
}

fn format_code(mut data: Bytes) -> Result<String> {
    let length = data.u16()?;
    let is_wide = data.u8()? & 1 == 1;
    let units = (0..length).map(|_| if is_wide { data.u16() } else { data.u8().map(u16::from) });
    Ok(String::from_utf16_lossy(&units.collect::<Result<Vec<_>>>()?))
}

/// The format of each cell of a sheet that is shown as a date or a time, by row and column.
pub fn time_formats(stream: &[u8], tab: usize) -> Result<HashMap<(u32, u32), NumberFormat>> {
    let mut codes = HashMap::default();
    let mut styles = Vec::new();
    let mut starts = Vec::new();
    for (kind, mut data) in records(stream) {
        match kind {
            NUMBER_FORMAT => _ = codes.insert(data.u16()?, format_code(data)?),
            XF => {
                let _font = data.u16()?;
                let id = data.u16()?;
                let code = codes.get(&id).map(String::as_str).or(built_in_code(id.into()));
                styles.push(code.map(NumberFormat::new).filter(NumberFormat::is_for_time));
            }
            BOUND_SHEET => starts.push(data.u32()? as usize),
            _ => {}
        }
    }
    let sheet = starts.get(tab).and_then(|&start| stream.get(start..)).unwrap_or_default();
    let mut formats = HashMap::default();
    for (kind, mut data) in records(sheet).filter(|(kind, _)| [NUMBER, RK, MUL_RK, FORMULA].contains(kind)) {
        let (row, first) = (u32::from(data.u16()?), u32::from(data.u16()?));
        // In a run of cells, each has two bytes of style and four of value.
        let cells = if kind == MUL_RK { data.rest.len() as u32 / 6 } else { 1 };
        for column in first..first + cells {
            if let Some(Some(format)) = styles.get(usize::from(data.u16()?)) {
                formats.insert((row, column), format.clone());
            }
            data.take(4)?;
        }
    }
    Ok(formats)
}

/// Refuses a locked workbook, and the damaged records whose lengths calamine would trust.
pub fn check(stream: &[u8]) -> Result<()> {
    let mut rest = records(stream).peekable();
    while let Some((kind, mut data)) = rest.next() {
        match kind {
            FILE_PASS => return Err(ErrorKind::Unrecognized.because(LOCKED)),
            BOUND_SHEET => check_sheet(stream.get(data.u32()? as usize..).ok_or_else(cut_short)?)?,
            SHARED_TEXTS => {
                data.take(8)?;
                check_texts(data, || rest.next_if(|(kind, _)| *kind == CONTINUE).map(|(_, data)| data))?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn check_sheet(stream: &[u8]) -> Result<()> {
    if !stream.starts_with(&BOF.to_le_bytes()) {
        return Err(cut_short());
    }
    for (kind, mut data) in records(stream) {
        if kind == MERGE_CELLS {
            let regions = data.u16()?;
            data.take(8 * usize::from(regions))?;
        } else if kind == MUL_RK {
            let (_row, first) = (data.u16()?, data.u16()?);
            data.take(data.rest.len().saturating_sub(2))?;
            data.u16()?.checked_sub(first).filter(|&more| more < u16::MAX).ok_or_else(cut_short)?;
        }
    }
    Ok(())
}

/// Steps over each text of the shared table, which may run on into the records that `next_record` gives.
fn check_texts<'a>(mut data: Bytes<'a>, mut next_record: impl FnMut() -> Option<Bytes<'a>>) -> Result<()> {
    loop {
        while data.rest.is_empty() {
            let Some(next) = next_record() else { return Ok(()) };
            data = next;
        }
        let mut characters = usize::from(data.u16()?);
        let mut flags = data.u8()?;
        let of_fonts = if flags & 8 != 0 { 4 * u64::from(data.u16()?) } else { 0 };
        let mut trailing = of_fonts + if flags & 4 != 0 { u64::from(data.u32()?) } else { 0 };
        loop {
            let width = 1 + usize::from(flags & 1);
            let here = characters.min(data.rest.len() / width);
            data.take(here * width)?;
            characters -= here;
            if characters == 0 {
                break;
            }
            data = next_record().ok_or_else(cut_short)?;
            flags = data.u8()?;
        }
        while trailing > data.rest.len() as u64 {
            trailing -= data.rest.len() as u64;
            data = next_record().ok_or_else(cut_short)?;
        }
        data.take(trailing as usize)?;
    }
}
