//! OpenDocument workbooks, over calamine.

use std::io::Cursor;

use calamine::{Ods, Reader as _};

use crate::error::{Error, Result};
use crate::import::format::{Format, Reader};
use crate::import::reading::Import;
use crate::import::text::xml::{self, Step};
use crate::import::unpack;
use crate::import::workbook::{Sheet, check_extent, damaged, read_best_sheet};
use crate::network::RawNetwork;

pub static FORMAT: Format = Format {
    name: "ods",
    title: "a workbook",
    reader: Reader::Binary {
        recognizes: |bytes| ["content.xml", "mimetype"].iter().all(|name| unpack::has_member(bytes, name)),
        read,
    },
};

fn read(bytes: &[u8], import: &mut Import) -> Result<RawNetwork> {
    check_ods_extent(&String::from_utf8_lossy(&unpack::member(bytes, "content.xml")?))?;
    let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    read_best_sheet(book.sheet_names(), import, |name| {
        let range = book.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        Ok(Sheet(
            range
                .used_cells()
                .map(|(row, column, value)| ((top + row as u32, left + column as u32), value.clone()))
                .collect(),
        ))
    })
}

/// A few bytes of ods can repeat a cell a billion times, and calamine would make room for them all.
fn check_ods_extent(content: &str) -> Result<()> {
    let mut row = 0usize;
    let mut column = 0usize;
    let mut widest = 0;
    let mut extent = 0usize;
    let mut before = 0usize;
    xml::walk(content, |_, step| {
        let Step::Open(tag) = step else { return Ok(()) };
        let repeats = |name| tag.get(name).and_then(|count| count.parse().ok()).unwrap_or(1);
        match tag.name {
            "table" => {
                before += extent;
                row = 0;
                widest = 0;
                extent = 0;
            }
            "table-row" => {
                row = row.saturating_add(repeats("number-rows-repeated"));
                column = 0;
            }
            "table-cell" | "covered-table-cell" => {
                column = column.saturating_add(repeats("number-columns-repeated"));
                if ["value-type", "value", "string-value", "formula"].iter().any(|name| tag.get(name).is_some()) {
                    widest = widest.max(column);
                    extent = row.saturating_mul(widest);
                }
            }
            _ => {}
        }
        check_extent(before.saturating_add(extent), 1)
    })
    .map_err(Error::without_line)
}
