//! Delimited text. It has no sign of its own, and is what any other text is taken for.

use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
use crate::import::table;

pub static FORMAT: Format = Format {
    name: FormatName::Table,
    title: "a table",
    reader: Reader::Text { recognizes: |_| false, read: table::read_text },
};
