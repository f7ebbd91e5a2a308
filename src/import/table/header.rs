//! Whether the first row of an edge list names its columns.

use super::cells::weight_text;
use super::frame::Frame;
use super::layout::{WIDEST_BARE_LIST, is_counting};
use super::row::Row;
use super::survey::Survey;
use crate::import::names;
use crate::import::options::HEADER;
use crate::import::reading::Import;
use crate::import::text::number::{Cell, is_number, is_text};
use crate::words::quoted;

pub fn choose(frame: &Frame, import: &mut Import) -> bool {
    let rows = &frame.sample.rows;
    let (detected, in_doubt) = if frame.has_marked_header { (true, false) } else { detect(rows) };
    let header = import.choose(HEADER, detected);
    import.reading.header_line = header.then_some(rows[0].line);
    if in_doubt {
        let (read, other) = if detected { ("a header", "an edge") } else { ("an edge", "a header") };
        let assumed = format!("The first row, {}, was read as {read}.", quoted(&rows[0].names().join(", ")));
        import.doubt(assumed, HEADER.suggest(format!("Read it as {other}"), !detected));
    }
    header
}

/// The answer, and whether it is in doubt.
fn detect(rows: &[Row<'static>]) -> (bool, bool) {
    let first = &rows[0];
    let body = &rows[1..];
    let names = first.names();
    let survey = Survey { names: vec![String::new(); names.len()], body, complete: true };
    let recurs = |cell: &str| is_text(cell) && body.iter().any(|row| row.texts().take(3).any(|other| other == cell));
    let recurs = first.texts().take(3).any(recurs);
    let over_numbers =
        survey.columns().any(|column| survey.is_numeric(column) && is_text(weight_text(first.cell(column))));
    let has_index = names.len() > 2 && first.cell(0).is_empty();
    let is_numbered = has_index && is_counting(first.texts().skip(1));
    let is_new = !recurs && !body.is_empty();
    if is_numbered || names::plain_ends(&names).is_some() && (!first.has_number() || is_new) {
        // `start,end,5` could be an edge.
        return (true, !is_numbered && first.texts().any(|cell| is_number(cell) && cell != "0" && !is_year(cell)));
    }
    // pandas calls unnamed columns 0, 1, 2, which is also an edge.
    if names == ["0", "1", "2"] && body.len() > 3 {
        return (false, true);
    }
    if is_new && first.has_number() && first.texts().filter(|cell| is_text(cell)).count() >= 2 {
        let numbers = || (0..names.len()).filter(|&column| is_number(first.cell(column)));
        let names_years = numbers().all(|column| is_year(first.cell(column)) && !survey.cells(column).all(is_year));
        let names_zero = numbers().all(|column| first.cell(column) == "0") && body.len() > 2;
        if has_index && body.iter().all(|row| !row.cell(0).is_empty()) {
            return (true, false);
        } else if names_years || names_zero {
            return (names_years || over_numbers, !over_numbers);
        }
    }
    let is_wordy =
        first.texts().all(|cell| cell.is_empty() || is_text(weight_text(cell)) || Cell::guess(cell) == Cell::Missing);
    if !is_wordy || recurs {
        return (!recurs && over_numbers && survey.columns().count() > WIDEST_BARE_LIST, false);
    }
    let is_named = names::twin_ends(&names).is_some() && names[0].len() > 2
        || names.iter().any(|name| names::weight_rank(name) == Some(0));
    let header = over_numbers || is_named || body.is_empty() && names.len() > 2 && !first.has_number();
    (header, !header && body.len() > 2 && !survey.columns().any(|column| survey.is_numeric(column)))
}

fn is_year(cell: &str) -> bool {
    cell.parse().is_ok_and(|year: u32| (1900..=2100).contains(&year))
}
