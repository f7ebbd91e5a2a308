//! The steps from rows to records, tried again if the numbers turn out to use the other decimal mark.

use super::forms::Plain;
use super::frame::Frame;
use super::grid::Grid;
use super::rules::{self, Guess};
use super::shape::{Block, MatrixShape};
use super::split::{Rows, SPACE, separator};
use super::{adjacency, list, matrix, observations, two_mode};
use crate::error::Result;
use crate::import::options::{DECIMAL, Decimal, FORM, Form, HEADER, LAYOUT, Layout, ROW_LABELS};
use crate::import::reading::Import;
use crate::import::text::number::{Cell, Numbers, is_number};
use crate::keyword::Keyword;
use crate::network::RawNetwork;
use crate::words::{count, plain, quoted};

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
    let frame = Frame::find(rows, spaced, import)?;
    let Some(plain) = Plain::find(rows, &frame.sample, import)? else {
        import.record(&FORM, &Form::Plain, []);
        return read_numbers(&frame, origin, import);
    };
    *import = unread;
    let mut frame = Frame::find(&plain, spaced, import)?;
    frame.has_header |= matches!(plain.form, Form::Eurostat | Form::Stacked);
    frame.nodes = plain.rewriter.nodes.clone();
    let outcome = read_numbers(&frame, origin, import);
    plain.report(import);
    outcome
}

fn read_numbers(frame: &Frame, origin: Origin, import: &mut Import) -> Result<RawNetwork> {
    // Semicolons are what a spreadsheet uses where the comma is the decimal mark.
    let has_semicolons = origin == Origin::Text { separator: b';' };
    let has_commas =
        || frame.sample.rows.iter().flat_map(|row| row.texts()).any(|cell| cell.contains(',') && is_number(cell));
    let chosen = import.options.decimal.or((origin == Origin::Sheet { has_fractions: true }).then_some(Decimal::Point));
    let is_comma = chosen.map_or_else(|| has_semicolons && has_commas(), |chosen| chosen == Decimal::Comma);
    let mut numbers = Numbers::new(if is_comma { Decimal::Comma } else { Decimal::Point });

    let before = import.clone();
    let mut outcome = read_frame(frame, &mut numbers, import);
    if numbers.contradicted && chosen.is_none() {
        drop(outcome);
        *import = before;
        numbers = Numbers::new(numbers.decimal.other());
        outcome = read_frame(frame, &mut numbers, import);
    }
    if let Some(text) = numbers.unsettled().filter(|text| has_semicolons || text.contains(',')) {
        let value = |decimal| Cell::parse(text, decimal).weight(text).map_or(String::new(), |number| plain(number, 12));
        let (mark, other) = (numbers.decimal, numbers.decimal.other());
        let assumed = format!(
            "{} was read as {}, with a decimal {}; it could be {}.",
            quoted(text),
            value(mark),
            mark.word(),
            value(other)
        );
        import.doubt(assumed, DECIMAL.suggest(format!("Read it as {}", value(other)), other));
    }
    if numbers.starred > 0 {
        import.notice(format!("Dropped the marks of significance from {}.", count(numbers.starred, "number")));
    }
    outcome
}

impl Layout {
    fn described(self) -> &'static str {
        match self {
            Self::List => "an edge list",
            Self::Matrix => "a matrix",
            Self::TwoMode => "a two-mode table",
            Self::Adjacency => "an adjacency list",
            Self::Observations => "observations to correlate",
        }
    }
}

/// The user's layout, else the guess, with its doubts.
fn choose_layout(guess: &Guess<Layout>, import: &mut Import) -> Layout {
    for other in guess.others() {
        let assumed = format!("This was read as {}, because {}.", guess.value.described(), guess.reason);
        import.doubt(assumed, LAYOUT.suggest(format!("Read it as {}", other.described()), *other));
    }
    let layout = import.choose(LAYOUT, guess.value);
    import.explain(LAYOUT.name, guess.reason);
    layout
}

fn read_frame(frame: &Frame, numbers: &mut Numbers, import: &mut Import) -> Result<RawNetwork> {
    import.record(&DECIMAL, &numbers.decimal, []);
    let block = Block::of(&frame.sample);
    let guess = if import.options.source.is_some() || import.options.target.is_some() || import.split.is_some() {
        Guess::sure(Layout::List, "its columns were chosen")
    } else if frame.is_from_networkx {
        Guess::sure(Layout::Adjacency, "it has the comments that NetworkX writes above one")
    } else {
        rules::layout::guess(&block)
    };
    let mut layout = choose_layout(&guess, import);
    match layout {
        Layout::List => return list::read(frame, numbers, import),
        Layout::Adjacency => return adjacency::read(frame, import),
        _ => {}
    }
    let header = import.choose(HEADER, block.shape.header);
    let shape = MatrixShape { header, row_labels: import.choose(ROW_LABELS, block.shape.row_labels), ..block.shape };
    import.reading.header_line = header.then_some(frame.sample.rows[0].line);
    let grid = Grid::read(frame, shape, numbers, import)?;
    if let Some(guess) = rules::grid::guess(&grid).filter(|_| import.options.layout.is_none()) {
        layout = choose_layout(&guess, import);
    }
    match layout {
        Layout::TwoMode => two_mode::read(grid, import),
        Layout::Observations => observations::read(grid, import),
        _ => matrix::read(grid, shape.row_labels, import),
    }
}
