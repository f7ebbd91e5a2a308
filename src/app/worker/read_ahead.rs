//! Fewer and longer reads of a file that the browser holds.
//!
//! Each read from the browser takes a few milliseconds however short it is, and an archive is listed and read in
//! thousands of short reads, mostly in order.

use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::Range;

use crate::error::Result;
use crate::import::Source;

/// How much is fetched after a jump to another part of the file.
const LEAST_FETCHED: u64 = 64 << 10;
/// While the reads go on in order, each fetch is twice as long as the last, up to this.
const MOST_FETCHED: u64 = 4 << 20;
/// A read counts as in order if it starts within so many bytes after the last fetch. Over a wider gap it is quicker to
/// ask again than to fetch what lies between. A read of more than this is passed on as it is.
const LONGEST_SKIP: u64 = 1 << 20;

pub struct ReadAhead<Slow> {
    source: Slow,
    /// Where the last fetch began, and its bytes.
    fetched: RefCell<(u64, Vec<u8>)>,
}

impl<Slow: Source> ReadAhead<Slow> {
    pub fn new(source: Slow) -> Self {
        Self { source, fetched: RefCell::default() }
    }
}

impl<Slow: Source> Source for ReadAhead<Slow> {
    fn size(&self) -> u64 {
        self.source.size()
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
        // Keeping a copy of the whole file would only take memory, unless the file is tiny.
        let is_whole_file = range == (0..self.size()) && self.size() > LEAST_FETCHED;
        if range.end - range.start > LONGEST_SKIP || is_whole_file {
            return self.source.read(range);
        }
        let (start, bytes) = &mut *self.fetched.borrow_mut();
        let end = *start + bytes.len() as u64;
        if range.start < *start || range.end > end {
            let is_in_order = (*start..end + LONGEST_SKIP).contains(&range.start);
            let length = if is_in_order { 2 * bytes.len() as u64 } else { 0 }.clamp(LEAST_FETCHED, MOST_FETCHED);
            // The old bytes make room for the new.
            *bytes = Vec::new();
            *bytes = self.source.read(range.start..self.size().min(range.start + length).max(range.end))?.into_owned();
            *start = range.start;
        }
        Ok(bytes[(range.start - *start) as usize..(range.end - *start) as usize].to_vec().into())
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// Each byte is its own place modulo 251.
    #[derive(Default)]
    struct Counted {
        reads: Cell<usize>,
        bytes: Cell<u64>,
    }

    fn bytes_at(range: Range<u64>) -> Vec<u8> {
        range.map(|at| (at % 251) as u8).collect()
    }

    impl Source for Counted {
        fn size(&self) -> u64 {
            32_000_000
        }

        fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
            assert!(range.end <= self.size());
            self.reads.set(self.reads.get() + 1);
            self.bytes.set(self.bytes.get() + range.end - range.start);
            Ok(bytes_at(range).into())
        }
    }

    /// Reads so many bytes from each start, and returns what the slow source was asked for.
    fn after_reading(starts: impl Iterator<Item = u64>, length: u64) -> Counted {
        let file = ReadAhead::new(Counted::default());
        for start in starts {
            assert!(file.read(start..start + length).unwrap() == bytes_at(start..start + length));
        }
        file.source
    }

    #[test]
    fn small_files_of_an_archive_are_fetched_many_at_a_time() {
        for length in [512, 160_000] {
            assert!(after_reading((0..200).map(|file| file * 160_000), length).reads.get() <= 16);
        }
    }

    #[test]
    fn reads_that_lie_far_apart_or_go_backwards_fetch_little() {
        assert_eq!(after_reading((0..10).map(|file| file * 3_000_000), 512).bytes.get(), 10 * LEAST_FETCHED);
        assert_eq!(after_reading((0..10).rev().map(|file| file * 160_000), 512).bytes.get(), 10 * LEAST_FETCHED);
    }
}
