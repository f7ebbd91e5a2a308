//! The steps from rows to records, tried again if the numbers turn out to use the other decimal mark.

use super::delimited::SPACE;
use super::frame::Frame;
use super::grid::Grid;
use super::labels_last::LabelsLast;
use super::layout::{self, MatrixShape};
use super::row::Rows;
use super::{list, matrix, observations, separator};
use crate::error::Result;
use crate::import::options::{DECIMAL, Decimal, HEADER, LAYOUT, Layout, ROW_LABELS};
use crate::import::reading::Import;
use crate::import::text::number::{Cell, Numbers, is_number};
use crate::keyword::Keyword;
use crate::network::RawNetwork;
use crate::words::{plain, quoted};

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Text {
        separator: u8,
    },
    /// Fractions stored as numbers reach the rows with a decimal point, which settles the mark.
    Sheet {
        has_fractions: bool,
    },
}

pub fn read_text(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let rows = separator::choose(text, import);
    read_rows(&rows, Origin::Text { separator: rows.separator }, import)
}

pub fn read_rows(rows: &dyn Rows, origin: Origin, import: &mut Import) -> Result<RawNetwork> {
    let spaced = origin == Origin::Text { separator: SPACE };
    let unread = import.clone();
    let mut frame = Frame::find(rows, spaced, import)?;
    let labels_last = LabelsLast::find(rows, &frame.sample.rows).filter(|_| import.options.row_labels != Some(false));
    if let Some(moved) = &labels_last {
        *import = unread;
        frame = Frame::find(moved, spaced, import)?;
        import.notice("The last column was read as the rows' labels.");
    }
    // Semicolons are what a spreadsheet uses where the comma is the decimal mark.
    let has_semicolons = origin == Origin::Text { separator: b';' };
    let has_commas =
        || frame.sample.rows.iter().flat_map(|row| row.texts()).any(|cell| cell.contains(',') && is_number(cell));
    let chosen = import.options.decimal.or((origin == Origin::Sheet { has_fractions: true }).then_some(Decimal::Point));
    let is_comma = chosen.map_or_else(|| has_semicolons && has_commas(), |chosen| chosen == Decimal::Comma);
    let mut numbers = Numbers::new(if is_comma { Decimal::Comma } else { Decimal::Point });

    let before = import.clone();
    let mut outcome = read_frame(&frame, &mut numbers, import);
    if numbers.contradicted && chosen.is_none() {
        drop(outcome);
        *import = before;
        numbers = Numbers::new(numbers.decimal.other());
        outcome = read_frame(&frame, &mut numbers, import);
    }
    if let Some(text) = numbers.unsettled().filter(|text| has_semicolons || text.contains(',')) {
        let value = |decimal| Cell::parse(text, decimal).weight(text).map_or(String::new(), |number| plain(number, 12));
        let other = numbers.decimal.other();
        import.doubt(
            format!(
                "{} was read as {}, with a decimal {}.",
                quoted(text),
                value(numbers.decimal),
                numbers.decimal.word()
            ),
            DECIMAL.suggest(format!("Read it as {}", value(other)), other),
        );
    }
    outcome
}

fn read_frame(frame: &Frame, numbers: &mut Numbers, import: &mut Import) -> Result<RawNetwork> {
    import.record(&DECIMAL, &numbers.decimal, []);
    let guess = layout::guess(&frame.sample);
    let names_columns = import.options.source.is_some() || import.options.target.is_some();
    let is_matrix = guess.is_matrix && !names_columns;
    if guess.in_doubt && !names_columns {
        let [read, other] = if is_matrix {
            [("a matrix", Layout::Matrix), ("an edge list", Layout::List)]
        } else {
            [("an edge list", Layout::List), ("a matrix", Layout::Matrix)]
        };
        import.doubt(
            format!("This was read as {}, but it could be {}.", read.0, other.0),
            LAYOUT.suggest(format!("Read it as {}", other.0), other.1),
        );
    }
    let layout = import.choose(LAYOUT, if is_matrix { Layout::Matrix } else { Layout::List });
    if layout == Layout::List {
        return list::read(frame, numbers, import);
    }
    let header = import.choose(HEADER, guess.shape.header);
    let shape = MatrixShape { header, row_labels: import.choose(ROW_LABELS, guess.shape.row_labels), ..guess.shape };
    import.reading.header_line = header.then_some(frame.sample.rows[0].line);
    let grid = Grid::read(frame, shape, numbers, import)?;
    if layout == Layout::Matrix {
        matrix::read(grid, shape.row_labels, import)
    } else {
        observations::read(grid, import)
    }
}
