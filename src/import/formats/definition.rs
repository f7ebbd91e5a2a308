//! What a format is: its name, the sign by which it is known, and its reader.

use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::formats::opening::Opening;
use crate::import::options::FormatName;
use crate::import::workbook::Workbook;
use crate::network::RawNetwork;

#[derive(Debug)]
pub struct Format {
    pub name: FormatName,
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

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
