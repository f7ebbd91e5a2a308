//! Bytes that are fetched a range at a time, so that a source may be larger than memory.

use std::borrow::Cow;
use std::ops::Range;

use crate::error::{Error, Result};

pub trait Source {
    fn size(&self) -> u64;

    /// The range lies within `size`.
    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>>;
}

impl Source for &[u8] {
    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
        let part = self.get(range.start as usize..range.end as usize);
        part.map(Cow::Borrowed).ok_or_else(|| Error::malformed("The file ends early."))
    }
}
