//! Checks the records of an xls file for the kinds of damage on which calamine panics.

use crate::error::{ErrorKind, Result};
use crate::import::formats::binary::{Bytes, cut_short};
use crate::import::workbook::LOCKED;

// The types of record, by their names in Microsoft's specification [MS-XLS].
const EOF: u16 = 0x0a;
const FILE_PASS: u16 = 0x2f;
const CONTINUE: u16 = 0x3c;
const BOUND_SHEET: u16 = 0x85;
const MUL_RK: u16 = 0xbd;
const MERGE_CELLS: u16 = 0xe5;
const SHARED_TEXTS: u16 = 0xfc;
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
