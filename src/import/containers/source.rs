//! Bytes that are fetched a range at a time, so that a source may be larger than memory.

use std::borrow::Cow;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::rc::Rc;

use crate::error::{Error, Result};

pub trait Source {
    fn size(&self) -> u64;

    /// The range lies within `size`.
    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>>;
}

fn range_of(bytes: &[u8], range: Range<u64>) -> Result<Cow<'_, [u8]>> {
    let part = bytes.get(range.start as usize..range.end as usize);
    part.map(Cow::Borrowed).ok_or_else(|| Error::malformed("The file ends early."))
}

impl Source for Vec<u8> {
    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
        range_of(self, range)
    }
}

impl Source for &[u8] {
    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
        range_of(self, range)
    }
}

/// A part of another source.
pub(super) struct Window<'a> {
    pub whole: Rc<dyn Source + 'a>,
    pub range: Range<u64>,
}

impl Source for Window<'_> {
    fn size(&self) -> u64 {
        self.range.end - self.range.start
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
        Source::read(&*self.whole, self.range.start + range.start..self.range.start + range.end)
    }
}

/// A source as the readers of archives want it.
pub(super) struct Cursor<'a> {
    source: Rc<dyn Source + 'a>,
    position: u64,
}

impl<'a> Cursor<'a> {
    pub fn new(source: Rc<dyn Source + 'a>) -> Self {
        Self { source, position: 0 }
    }
}

impl Read for Cursor<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.source.size().saturating_sub(self.position).min(buffer.len() as u64);
        if length > 0 {
            let bytes = self.source.read(self.position..self.position + length).map_err(io::Error::other)?;
            buffer[..bytes.len()].copy_from_slice(&bytes);
            self.position += length;
        }
        Ok(length as usize)
    }
}

impl Seek for Cursor<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
            SeekFrom::End(offset) => self.source.size().checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
