//! The key of a join, as `--node-key` and `--member-key` spell it.

use super::text_table::TextTable;
use crate::error::Result;
use crate::keyword::not_one_of;
use crate::words::{listed, quoted};

const ORDER: &str = "order";
const NONE: &str = "none";

/// How the cells of a column are compared with the names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Plain,
    /// One is added to each cell, for a table that counts from 0 beside names that count from 1. Written `id+1`.
    PlusOne,
    /// The reverse. Written `id-1`.
    MinusOne,
    /// A bare number stands for this number of a name that has several, counted from 0. Written `id#2` for the second.
    NumberInName(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum JoinKey {
    /// The id's column, and then any that tell its rows apart, such as the visit.
    Columns(Vec<usize>, Comparison),
    /// The first row goes to the first name, and so on.
    Order,
    None,
}

fn find_column(table: &TextTable, name: &str) -> Option<usize> {
    let named = |same: fn(&str, &str) -> bool| (0..table.width()).find(|&column| same(table.heading(column), name));
    let numbered = name.parse::<usize>().ok().filter(|number| (1..=table.width()).contains(number));
    numbered.map(|number| number - 1).or(named(str::eq)).or(named(str::eq_ignore_ascii_case))
}

/// A column's heading, unless that could be mistaken for something else; then its number from 1.
fn column_key(table: &TextTable, column: usize, has_header: bool) -> String {
    let heading = table.heading(column);
    let is_clear = has_header
        && !["", ORDER, NONE].contains(&heading)
        && !heading.contains([',', '#', '+', '-', '\n'])
        && find_column(table, heading) == Some(column);
    if is_clear { heading.into() } else { (column + 1).to_string() }
}

/// As a sentence names a column.
pub fn column_title(table: &TextTable, column: usize, has_header: bool) -> String {
    match table.heading(column) {
        heading if has_header && !heading.is_empty() => quoted(heading),
        _ => format!("column {}", column + 1),
    }
}

impl JoinKey {
    /// `option` names the flag, for the error.
    pub fn parse(option: &str, text: &str, table: &TextTable) -> Result<Self> {
        match (text, find_column(table, text)) {
            (ORDER, _) => return Ok(Self::Order),
            (NONE, _) => return Ok(Self::None),
            (_, Some(column)) => return Ok(Self::Columns(vec![column], Comparison::Plain)),
            _ => {}
        }
        let number_in_name = text.rsplit_once('#').and_then(|(names, number)| {
            Some((names, Comparison::NumberInName(number.parse::<usize>().ok()?.checked_sub(1)?)))
        });
        let (names, comparison) = number_in_name
            .or(text.strip_suffix("+1").map(|names| (names, Comparison::PlusOne)))
            .or(text.strip_suffix("-1").map(|names| (names, Comparison::MinusOne)))
            .unwrap_or((text, Comparison::Plain));
        let columns: Option<_> = names.split(',').map(|name| find_column(table, name.trim())).collect();
        columns.map(|columns| Self::Columns(columns, comparison)).ok_or_else(|| {
            let columns = (0..table.width()).map(|column| column_key(table, column, true));
            not_one_of(option, text, &[ORDER, NONE].map(String::from).into_iter().chain(columns).collect::<Vec<_>>())
        })
    }

    pub fn text(&self, table: &TextTable, has_header: bool) -> String {
        let (columns, comparison) = match self {
            Self::Order => return ORDER.into(),
            Self::None => return NONE.into(),
            Self::Columns(columns, comparison) => (columns, comparison),
        };
        let names: Vec<_> = columns.iter().map(|&column| column_key(table, column, has_header)).collect();
        let ending = match comparison {
            Comparison::Plain => String::new(),
            Comparison::PlusOne => "+1".into(),
            Comparison::MinusOne => "-1".into(),
            Comparison::NumberInName(number) => format!("#{}", number + 1),
        };
        names.join(",") + &ending
    }

    /// To follow "joined" in a sentence.
    pub fn described(&self, table: &TextTable, has_header: bool) -> String {
        let (columns, comparison) = match self {
            Self::Order => return "in the order of its rows".into(),
            Self::None => return "to nothing".into(),
            Self::Columns(columns, comparison) => (columns, comparison),
        };
        let titles: Vec<_> = columns.iter().map(|&column| column_title(table, column, has_header)).collect();
        let ending = match comparison {
            Comparison::Plain => String::new(),
            Comparison::PlusOne => " plus 1".into(),
            Comparison::MinusOne => " minus 1".into(),
            Comparison::NumberInName(number) => {
                let ordinal = ["first", "second", "third", "fourth"].get(*number).unwrap_or(&"later");
                format!(" as the {ordinal} number in each name")
            }
        };
        format!("by {}{ending}", listed(&titles, "and"))
    }
}
