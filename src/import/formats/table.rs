//! Delimited text. It has no sign of its own, and is what any other text is taken for.

use crate::import::format::{Format, Reader};
use crate::import::table;

pub static FORMAT: Format =
    Format { name: "table", title: "a table", reader: Reader::Text { recognizes: |_| false, read: table::read_text } };
