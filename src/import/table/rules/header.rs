//! Whether the first row of an edge list names its columns.

use super::Guess;
use crate::import::names;
use crate::import::table::cells::{is_counting, is_period, is_year, weight_text};
use crate::import::table::facts::{Facts, WIDEST_BARE_LIST};
use crate::import::table::split::Row;
use crate::import::text::number::{Cell, is_number, is_text};

/// The first row, set against the rows below it.
struct Top<'a> {
    first: &'a Row<'static>,
    names: Vec<String>,
    below: Facts<'a>,
    /// One of its first labels is used again below, as a node's would be.
    recurs: bool,
    /// It has text above a column of numbers.
    is_over_numbers: bool,
}

impl<'a> Top<'a> {
    fn new(rows: &'a [Row<'static>]) -> Self {
        let first = &rows[0];
        let body: Vec<_> = rows[1..].iter().collect();
        let names = first.names();
        let below = Facts::new(vec![String::new(); names.len()], &body);
        let recurs =
            |cell: &str| is_text(cell) && body.iter().any(|row| row.texts().take(3).any(|other| other == cell));
        let is_over_numbers =
            below.columns.iter().zip(&names).any(|(column, name)| column.is_numeric() && is_text(weight_text(name)));
        Self { first, recurs: first.texts().take(3).any(recurs), names, below, is_over_numbers }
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

pub fn guess(rows: &[Row<'static>]) -> Guess<bool> {
    let top = Top::new(rows);
    RULES.iter().find_map(|rule| rule(&top)).unwrap_or_else(|| words_alone(&top))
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
    let is_settled = top.is_over_numbers || names_years && numbered().count() > 1;
    (names_years || names_zero)
        .then(|| doubted(names_years || top.is_over_numbers, !is_settled, "its numbers could be names"))
}

fn like_the_rows_below(top: &Top) -> Option<Guess<bool>> {
    let is_wordy = top.first.texts().all(|cell| is_text(weight_text(cell)) || Cell::guess(cell) == Cell::Missing);
    if is_wordy && !top.recurs {
        return None;
    }
    let is_wide = top.below.select(|_| true).len() > WIDEST_BARE_LIST;
    Some(if top.is_over_numbers && is_wide && (!top.recurs || is_wordy) {
        Guess::sure(true, "it has words above numbers")
    } else {
        Guess::sure(false, "it is like the rows below")
    })
}

fn words_alone(top: &Top) -> Guess<bool> {
    let is_named = !names::twins(&top.names).is_empty() && top.names[0].len() > 2
        || top.names.iter().any(|name| names::weight_rank(name) == Some(0))
        || top.names.len() > 1 && names::names_a_node(&top.names[0]);
    if top.is_over_numbers || is_named || top.below.rows == 0 && top.names.len() > 2 {
        return Guess::sure(true, "it has names where the rows below have data");
    }
    let has_numbers = top.below.columns.iter().any(|column| column.is_numeric());
    doubted(false, top.below.rows > 2 && !has_numbers, "nothing marks it as a header")
}

#[cfg(test)]
mod tests {
    use super::super::found;
    use super::*;
    use crate::import::table::split::sample_of;

    fn apply(rule: Rule, table: &str) -> Option<(bool, Vec<bool>)> {
        found(rule(&Top::new(&sample_of(table).rows)))
    }

    #[test]
    fn pandas_numbers_its_columns() {
        assert_eq!(apply(numbered_by_pandas, ",0,1,2 / 0,A,B,5"), Some((true, vec![])));
        assert_eq!(apply(numbered_by_pandas, "0,1,2 / 0,2,1 / 1,2,5 / 2,3,1 / 3,4,1"), Some((false, vec![true])));
    }

    #[test]
    fn the_names_of_ends_make_a_header() {
        assert_eq!(apply(names_the_ends, "reporter,partner / A,B"), Some((true, vec![])));
        assert_eq!(apply(names_the_ends, "start,end,5 / A,B,1"), Some((true, vec![false])));
        assert_eq!(apply(names_the_ends, "node1,node2,5 / node2,node3,1"), None);
    }

    #[test]
    fn a_year_may_name_a_column() {
        assert_eq!(apply(names_with_numbers, "Land,Other,2019 / A,B,1"), Some((true, vec![false])));
        assert_eq!(apply(names_with_numbers, "X,Y,2019 / A,B,2018"), None);
    }

    #[test]
    fn a_row_whose_labels_recur_is_an_edge() {
        assert_eq!(apply(like_the_rows_below, "A,B / B,C"), Some((false, vec![])));
        assert_eq!(apply(like_the_rows_below, "X,Y / B,C"), None);
    }

    #[test]
    fn words_alone_are_a_header_only_above_numbers() {
        assert_eq!(apply(|top| Some(words_alone(top)), "p,q,n / A,B,1"), Some((true, vec![])));
        assert_eq!(apply(|top| Some(words_alone(top)), "p,q / A,B / B,C / C,A"), Some((false, vec![true])));
    }
}
