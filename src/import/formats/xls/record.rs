//! The records of an xls workbook: each a type, a length and data, which may run on in further records.

use crate::error::Result;
use crate::import::binary::{Bytes, cut_short};

const CONTINUE: u16 = 0x3c;

pub struct Record<'a> {
    pub kind: u16,
    pub data: Bytes<'a>,
    /// The records that continue this one, with their own types and lengths.
    continuation: Bytes<'a>,
}

fn next_data<'a>(stream: &mut Bytes<'a>) -> Result<Bytes<'a>> {
    stream.u16()?;
    let length = stream.u16()?;
    Ok(Bytes::little_endian(stream.take(length.into())?))
}

impl<'a> Record<'a> {
    pub fn next(stream: &mut Bytes<'a>) -> Result<Self> {
        let kind = stream.clone().u16()?;
        let data = next_data(stream)?;
        let after = stream.rest;
        while stream.rest.starts_with(&CONTINUE.to_le_bytes()) {
            next_data(stream)?;
        }
        Ok(Self { kind, data, continuation: Bytes::little_endian(&after[..after.len() - stream.rest.len()]) })
    }

    pub fn is_finished(&self) -> bool {
        self.data.rest.is_empty() && self.continuation.rest.is_empty()
    }

    /// Moves to the next continuation if the data is used up, and says whether it did.
    fn run_on(&mut self) -> Result<bool> {
        if self.is_finished() {
            return Err(cut_short());
        }
        let is_used_up = self.data.rest.is_empty();
        if is_used_up {
            self.data = next_data(&mut self.continuation)?;
        }
        Ok(is_used_up)
    }

    fn skip(&mut self, mut length: usize) -> Result<()> {
        while length > 0 {
            self.run_on()?;
            length -= self.data.take(length.min(self.data.rest.len()))?.len();
        }
        Ok(())
    }

    /// A text that starts with its length.
    pub fn text(&mut self) -> Result<String> {
        self.run_on()?;
        let length = self.data.u16()?;
        self.text_of_length(length.into())
    }

    pub fn text_of_length(&mut self, length: usize) -> Result<String> {
        const IS_WIDE: u8 = 1;
        const HAS_PHONETICS: u8 = 4;
        const HAS_FONTS: u8 = 8;
        let mut flags = self.data.u8()?;
        let font_bytes = if flags & HAS_FONTS != 0 { 4 * usize::from(self.data.u16()?) } else { 0 };
        let phonetic_bytes = if flags & HAS_PHONETICS != 0 { self.data.u32()? as usize } else { 0 };
        let mut units = Vec::new();
        while units.len() < length {
            // Each continuation says anew how wide its characters are.
            if self.run_on()? {
                flags = self.data.u8()?;
            }
            units.push(if flags & IS_WIDE != 0 { self.data.u16()? } else { self.data.u8()?.into() });
        }
        self.skip(font_bytes)?;
        self.skip(phonetic_bytes)?;
        Ok(String::from_utf16_lossy(&units))
    }
}
