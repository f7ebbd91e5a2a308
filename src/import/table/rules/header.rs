//! Whether the first row of an edge list names its columns.

use super::Guess;
use crate::dates::is_date;
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::table::cells::{is_counting, is_period, is_year, weight_text};
use crate::import::table::facts::{Column, Facts, WIDEST_BARE_LIST};
use crate::import::table::frame::Frame;
use crate::import::table::split::Row;
use crate::import::text::number::{Cell, is_number, is_text};

/// The first row, set against the rows below it.
struct Top<'a> {
    first: &'a Row<'static>,
    names: Vec<String>,
    below: Facts<'a>,
    /// One of its first labels is used again below, as a node's would be.
    recurs: bool,
    /// It has a word above a column of numbers, dates or answers.
    is_over_values: bool,
}

/// True if the cell is plainly not one of the column's values.
fn heads(cell: &str, column: &Column) -> bool {
    let has_digits = cell.starts_with(|c: char| c.is_ascii_digit());
    is_text(weight_text(cell))
        && match &column.scale {
            Some(scale) => scale.rank(cell).is_none(),
            None => column.is_numeric || column.unit.is_some() && !has_digits || column.all(is_date) && !is_date(cell),
        }
}

impl<'a> Top<'a> {
    fn new(rows: &'a [Row<'static>]) -> Self {
        let first = &rows[0];
        let body: Vec<_> = rows[1..].iter().collect();
        let names = first.names();
        let below = Facts::new(vec![String::new(); names.len()], &body);
        let recurs =
            |cell: &str| is_text(cell) && body.iter().any(|row| row.texts().take(3).any(|other| other == cell));
        let is_over_values = below.columns.iter().zip(&names).any(|(column, name)| heads(name, column));
        Self { first, recurs: first.texts().take(3).any(recurs), names, below, is_over_values }
    }

    fn is_new(&self) -> bool {
        !self.recurs && self.below.rows > 0
    }

    fn has_index(&self) -> bool {
        self.names.len() > 2 && self.names[0].is_empty()
    }
}

type Rule = fn(&Top) -> Option<Guess<bool>>;

const RULES: [Rule; 4] = [numbered_by_pandas, names_the_ends, names_with_numbers, like_the_rows_below];

/// The user's choice, else the guess.
pub fn settle(frame: &Frame, import: &Import) -> Guess<bool> {
    match import.options.header {
        Some(chosen) => Guess::sure(chosen, "it was chosen"),
        None if frame.has_header => Guess::sure(true, "it is marked as one"),
        None => {
            let top = Top::new(&frame.sample.rows);
            RULES.iter().find_map(|rule| rule(&top)).unwrap_or_else(|| words_alone(&top, frame.sample.complete))
        }
    }
}

fn doubted(is_header: bool, is_in_doubt: bool, reason: &'static str) -> Guess<bool> {
    Guess::among(is_header, is_in_doubt.then_some(!is_header), reason)
}

fn numbered_by_pandas(top: &Top) -> Option<Guess<bool>> {
    if top.has_index() && is_counting(top.first.texts().skip(1)) {
        return Some(Guess::sure(true, "it numbers the columns"));
    }
    // Without the index, 0, 1, 2 is also an edge.
    (top.names == ["0", "1", "2"] && top.below.rows > 3).then(|| doubted(false, true, "it could be an edge"))
}

fn names_the_ends(top: &Top) -> Option<Guess<bool>> {
    let has_roles = top.is_new() && top.names.iter().all(|name| name.len() > 2) && names::has_ends(&top.names);
    let is_named = names::plain_ends(&top.names).is_some() && (!top.first.has_number() || top.is_new());
    let is_odd = |cell: &str| is_number(cell) && cell != "0" && !is_period(cell);
    // `start,end,5` could be an edge.
    let has_odd_number = top.first.texts().any(is_odd);
    (is_named || has_roles && !has_odd_number).then(|| doubted(true, has_odd_number, "it names the two ends"))
}

/// A column of weights may be named by its year, or 0 as pandas does.
fn names_with_numbers(top: &Top) -> Option<Guess<bool>> {
    if !top.is_new() || !top.first.has_number() || top.first.texts().filter(|cell| is_text(cell)).count() < 2 {
        return None;
    }
    if top.has_index() && top.below.columns[0].cells.iter().all(|cell| !cell.is_empty()) {
        return Some(Guess::sure(true, "it has no cell above the rows' numbers"));
    }
    let numbered = || top.below.columns.iter().zip(&top.names).filter(|(_, name)| is_number(name));
    let names_years = numbered().all(|(column, name)| is_year(name) && !column.values.iter().all(|cell| is_year(cell)));
    let names_zero = numbered().all(|(_, name)| name == "0") && top.below.rows > 2;
    let is_settled = top.is_over_values || names_years && numbered().count() > 1;
    (names_years || names_zero)
        .then(|| doubted(names_years || top.is_over_values, !is_settled, "its numbers could be names"))
}

fn like_the_rows_below(top: &Top) -> Option<Guess<bool>> {
    let is_wordy = top.first.texts().all(|cell| is_text(weight_text(cell)) || Cell::guess(cell) == Cell::Missing);
    if is_wordy && !top.recurs {
        return None;
    }
    let is_wide = top.below.select(|_| true).len() > WIDEST_BARE_LIST;
    Some(if top.is_over_values && is_wide && (!top.recurs || is_wordy) {
        Guess::sure(true, "it has words above numbers")
    } else {
        Guess::sure(false, "it is like the rows below")
    })
}

fn words_alone(top: &Top, is_complete: bool) -> Guess<bool> {
    let is_named = !names::twins(&top.names).is_empty() && top.names[0].len() > 2
        || top.names.iter().any(|name| names::weight_rank(name) == Some(0))
        || top.names.len() > 1
            && (names::names_a_node(&top.names[0])
                || names::names_a_person(&top.names[0])
                || names::names_a_list(&top.names[0]));
    if top.is_over_values || is_named || top.below.rows == 0 && top.names.len() > 2 {
        return Guess::sure(true, "it has names where the rows below have data");
    }
    let has_numbers = top.below.columns.iter().any(|column| column.is_numeric);
    // Where every other row names a label that is met again, a row that names none is the odd one out.
    let mut uses = foldhash::HashMap::<&str, usize>::default();
    top.below.columns.iter().flat_map(|column| &column.cells).for_each(|cell| *uses.entry(cell).or_default() += 1);
    let recurs = |row: usize| {
        top.below.columns.iter().any(|column| !column.cells[row].is_empty() && uses[column.cells[row]] > 1)
    };
    if is_complete && top.below.rows > 3 && !has_numbers && (0..top.below.rows).all(recurs) {
        return doubted(true, top.names.len() == 2, "its words are in no other row");
    }
    doubted(false, top.below.rows > 2 && !has_numbers, "nothing marks it as a header")
}
