//! What a format is: its name, the sign by which it is known, and its reader.

use super::formats::ALL;
use super::opening::Opening;
use super::reading::Import;
use super::workbook::Workbook;
use crate::error::Result;
use crate::keyword::not_one_of;
use crate::network::RawNetwork;
use crate::options::Word;

#[derive(Debug)]
pub struct Format {
    /// As `--format` takes it.
    pub name: &'static str,
    /// As a sentence names it.
    pub title: &'static str,
    pub reader: Reader,
}

#[derive(Debug)]
pub enum Reader {
    Text { recognizes: fn(&Opening) -> bool, read: fn(&str, &mut Import) -> Result<RawNetwork> },
    Binary { recognizes: fn(&[u8]) -> bool, read: fn(&[u8], &mut Import) -> Result<RawNetwork> },
    Workbook { recognizes: fn(&[u8]) -> bool, open: fn(&[u8]) -> Result<Box<dyn Workbook + '_>> },
}

impl Format {
    pub fn of_bytes(bytes: &[u8]) -> Option<&'static Self> {
        ALL.iter().copied().find(|format| match format.reader {
            Reader::Binary { recognizes, .. } | Reader::Workbook { recognizes, .. } => recognizes(bytes),
            Reader::Text { .. } => false,
        })
    }

    pub fn of_text(opening: &Opening) -> Option<&'static Self> {
        ALL.iter()
            .copied()
            .find(|format| matches!(format.reader, Reader::Text { recognizes, .. } if recognizes(opening)))
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Word for &'static Format {
    fn words() -> Vec<&'static str> {
        ALL.iter().map(|format| format.name).collect()
    }

    fn from_text(key: &str, text: &str) -> Result<Self> {
        ALL.iter().copied().find(|format| format.name == text).ok_or_else(|| not_one_of(key, text, &Self::words()))
    }

    fn text(&self) -> String {
        self.name.into()
    }
}
