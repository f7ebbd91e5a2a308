//! The steps from rows to records, tried again if the numbers turn out to use the other decimal mark.

use super::forms::Plain;
use super::frame::Frame;
use super::grid::Grid;
use super::rules::{self, Guess};
use super::shape::{Block, MatrixShape};
use super::split::{Delimited, Rows, SPACE, separator};
use super::{adjacency, fit, list, matrix, observations, two_mode};
use crate::error::{Result, Suggestion};
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::{
    BAD_ROWS, DECIMAL, Decimal, FORM, Form, HEADER, LAYOUT, Layout, ROW_LABELS, SEPARATOR, Variables,
};
use crate::import::text::guard::without_guard;
use crate::import::text::missing;
use crate::import::text::number::{Cell, is_number, is_text};
use crate::import::text::weights::Numbers;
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
    let read =
        |rows: &Delimited, import: &mut Import| read_rows(rows, Origin::Text { separator: rows.separator }, import);
    let unread = import.clone();
    let rows = separator::choose(text, import);
    let outcome = read(&rows, import);
    let has_bad_row = import.reading.choice(BAD_ROWS.name).is_some();
    let better =
        (has_bad_row && import.options.separator.is_none()).then(|| fit::better_separator(&rows, &unread, read));
    let Some(separator) = better.flatten() else { return outcome };
    *import = unread;
    let rows = Delimited { separator: separator.byte(), ..separator::choose(text, import) };
    import.record(&SEPARATOR, &separator, []);
    import.explain(SEPARATOR.name, "most rows cannot be read under the separator that looks likelier");
    read(&rows, import)
}

pub fn read_rows(rows: &dyn Rows, origin: Origin, import: &mut Import) -> Result<RawNetwork> {
    let mut raw = read_in_any_form(rows, origin, import)?;
    remove_guards(&mut raw.labels);
    for (_, member) in &mut import.members {
        remove_guards(&mut member.labels);
    }
    Ok(raw)
}

/// Takes off the apostrophes that our exports put before labels such as `-5HT`, unless two labels would become one.
fn remove_guards(labels: &mut [String]) {
    if labels.iter().all(|label| without_guard(label) == *label) {
        return;
    }
    let bare: foldhash::HashSet<_> = labels.iter().map(|label| without_guard(label)).collect();
    if bare.len() == labels.len() {
        for label in labels {
            *label = without_guard(label).into();
        }
    }
}

fn read_in_any_form(rows: &dyn Rows, origin: Origin, import: &mut Import) -> Result<RawNetwork> {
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
    let codes = missing::codes(import);
    let mut numbers = Numbers::new(if is_comma { Decimal::Comma } else { Decimal::Point }).with_missing(&codes);

    let before = import.clone();
    let mut outcome = read_frame(frame, &mut numbers, import);
    if numbers.contradicted && chosen.is_none() {
        drop(outcome);
        *import = before;
        numbers = Numbers::new(numbers.decimal.other()).with_missing(&codes);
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
    if !codes.is_empty() {
        import.notice(format!(
            "Read {} with a code for a missing value as empty.",
            count(numbers.coded_as_missing, "cell")
        ));
    }
    if numbers.starred > 0 {
        import.notice(format!("Dropped the marks of significance from {}.", count(numbers.starred, "number")));
    }
    outcome
}

impl Layout {
    pub(super) fn suggestion(self) -> Suggestion {
        LAYOUT.suggest(format!("Read it as {}", self.described()), self)
    }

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

fn assumed(guess: &Guess<Layout>) -> String {
    format!("This was read as {}, because {}.", guess.value.described(), guess.reason)
}

/// The user's layout, else the guess, with its doubts.
fn choose_layout(guess: &Guess<Layout>, import: &mut Import) -> Layout {
    for other in guess.others() {
        import.doubt(assumed(guess), other.suggestion());
    }
    let layout = import.choose(LAYOUT, guess.value);
    import.explain(LAYOUT.name, guess.reason);
    layout
}

fn guess_layout(frame: &Frame, block: &Block, import: &Import) -> Guess<Layout> {
    let guess = rules::layout::guess(block);
    let could_be_observations = guess.value == Layout::List
        && block.shape.header
        && block.columns > 2
        && import.options.layout.is_none()
        && import.options.weight.is_none()
        && names::plain_ends(&block.rows[0].names()).is_none();
    if !could_be_observations {
        return guess;
    }
    let later = frame.later_rows();
    rules::observations::in_place_of_a_list(&list::facts(frame, true, &later)).unwrap_or(guess)
}

/// Where rows have names of their own, they may be the things to correlate.
fn offer_correlating_rows(grid: &Grid, guess: &Guess<Layout>, import: &mut Import) {
    let offer = observations::suggest_correlating(Variables::Rows);
    let has_named_rows = grid.rows.iter().all(|row| is_text(&row.label)) && !names::names_a_case(&grid.corner);
    if guess.others().contains(&Layout::Observations) {
        import.doubt(assumed(guess), offer);
        if let Some(doubt) =
            import.reading.doubts.last_mut().filter(|_| rules::observations::has_variables_in_rows(grid))
        {
            doubt.others.reverse();
        }
    } else if guess.value == Layout::Observations && has_named_rows {
        import.doubt("The columns were correlated, though the rows have names too.", offer);
    }
}

fn read_frame(frame: &Frame, numbers: &mut Numbers, import: &mut Import) -> Result<RawNetwork> {
    import.record(&DECIMAL, &numbers.decimal, []);
    let block = Block::of(&frame.sample);
    let guess = if import.options.source.is_some() || import.options.target.is_some() {
        Guess::sure(Layout::List, "its columns were chosen")
    } else if import.split.is_some() {
        let could_be_observations = guess_layout(frame, &block, import).value == Layout::Observations;
        Guess::among(Layout::List, could_be_observations.then_some(Layout::Observations), "its columns were chosen")
    } else if frame.is_from_networkx {
        Guess::sure(Layout::Adjacency, "it has the comments that NetworkX writes above one")
    } else {
        guess_layout(frame, &block, import)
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
    let grid = Grid::read(frame, shape, layout, numbers, import)?;
    let is_open = layout == Layout::Matrix && import.options.layout.is_none();
    if let Some(guess) = is_open.then(|| rules::grid::guess(&grid)).flatten() {
        layout = choose_layout(&guess, import);
        offer_correlating_rows(&grid, &guess, import);
    }
    match layout {
        Layout::TwoMode => two_mode::read(grid, import),
        Layout::Observations => observations::read(grid, import),
        _ => matrix::read(grid, shape.row_labels, import),
    }
}
