//! Excel workbooks, over calamine.

use std::io::Cursor;

use calamine::{Data, Reader as _, Xlsx};

use crate::error::Result;
use crate::import::format::{Format, Reader};
use crate::import::reading::Import;
use crate::import::unpack;
use crate::import::workbook::{Sheet, check_extent, damaged, read_best_sheet};
use crate::network::RawNetwork;

pub static FORMAT: Format = Format {
    name: "xlsx",
    title: "a workbook",
    reader: Reader::Binary { recognizes: |bytes| unpack::has_member(bytes, "xl/workbook.xml"), read },
};

fn read(bytes: &[u8], import: &mut Import) -> Result<RawNetwork> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    read_best_sheet(book.sheet_names(), import, |name| {
        let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
        let mut cells = Vec::new();
        let mut rows = 0;
        let mut columns = 0;
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let value = Data::from(cell.get_value().clone());
            if value != Data::Empty {
                rows += usize::from(cells.last().is_none_or(|((last, _), _)| *last != row));
                columns = columns.max(column as usize + 1);
                check_extent(rows, columns)?;
                cells.push(((row, column), value));
            }
        }
        drop(reader);
        let mut sheet = Sheet(cells);
        if sheet.has_indented_rows() {
            sheet.fill_down(&book.merge_cells_by_sheet_name(name).map_err(damaged)?);
        }
        Ok(sheet)
    })
}
