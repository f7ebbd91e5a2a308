//! What the first rows of an edge list say of each column.

use foldhash::HashSet;

use super::cells::{declared_direction, split_interaction, weight_text};
use super::layout::{WIDEST_BARE_LIST, is_counting, is_whole_number};
use super::row::Row;
use crate::error::{Error, ErrorKind, Result};
use crate::import::names;
use crate::import::options::{Key, LAYOUT, Layout, WEIGHT};
use crate::import::reading::Import;
use crate::import::text::EXPECTED;
use crate::import::text::number::{is_number, is_text};
use crate::keyword::not_one_of;
use crate::words::{count, quoted};

/// Ends and weights are looked for among this many columns; the user can choose any.
const SEARCHED_COLUMNS: usize = 200;

pub struct Survey<'a> {
    pub names: Vec<String>,
    pub body: &'a [Row<'static>],
    pub complete: bool,
}

impl Survey<'_> {
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.body.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        (0..self.names.len().min(SEARCHED_COLUMNS)).filter(|&column| self.cells(column).next().is_some())
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        let cells = self.cells(column).map(weight_text);
        let numbers = cells.clone().filter(|cell| is_number(cell)).count();
        numbers > 0 && numbers >= cells.filter(|cell| is_text(cell)).count()
    }

    fn could_name_nodes(&self, column: usize) -> bool {
        let cells = self.cells(column);
        !self.is_numeric(column)
            || cells.clone().filter(|cell| is_whole_number(cell) || !is_number(cell)).count() * 10 >= cells.count() * 9
    }

    fn overlap(&self, a: usize, b: usize) -> usize {
        let known: HashSet<_> = self.cells(a).collect();
        self.cells(b).filter(|cell| known.contains(cell)).count()
    }

    pub fn is_index(&self, column: usize) -> bool {
        if column > 0 {
            return false;
        }
        let name = &self.names[column];
        let has_header = self.names.iter().any(|name| !name.is_empty());
        let is_named_so = has_header && (name.is_empty() || names::is_never_weight(name) && self.is_numeric(column));
        // Among numbers alone, the next two columns must look like the ends.
        let has_ends_beside = self.columns().any(|other| !self.is_numeric(other))
            || self.body.len() > 5 && self.names.len() > 3 && self.could_name_nodes(2) && self.overlap(1, 2) > 0;
        let counts = || self.body.len() > 2 && is_counting(self.cells(column)) && has_ends_beside;
        self.names.len() > 2
            && (is_named_so || self.names.len() > 3 && counts() || !has_header && self.starts_with_time())
    }

    /// As in lists of contacts, `t i j`: the first column never falls, and only the next two share their numbers.
    fn starts_with_time(&self) -> bool {
        let mostly_shared = |a, b| self.overlap(a, b) * 2 > self.body.len();
        let times = || self.cells(0).map(|cell| cell.parse::<u64>().ok());
        self.body.len() > 5
            && times().all(|time| time.is_some())
            && times().is_sorted()
            && self.overlap(0, 1) == 0
            && mostly_shared(1, 2)
            && mostly_shared(2, 1)
    }

    /// The likeliest two ends, and whether they are likely enough to pass without remark.
    pub fn ends(&self) -> Option<((usize, usize), bool)> {
        // Measurements are called x1 and x2 too, so in a wide table the names alone are not enough.
        let is_narrow = self.names.len() <= WIDEST_BARE_LIST + 1;
        let names_a_weight = self.names.iter().any(|name| names::weight_rank(name).is_some());
        let are_ends = |&(a, b): &(usize, usize)| {
            let share_labels = self.overlap(a, b) > 0 && !self.is_numeric(a);
            self.could_name_nodes(a) && self.could_name_nodes(b) && (is_narrow || names_a_weight || share_labels)
        };
        let twins = names::twin_ends(&self.names).filter(are_ends);
        if let Some(ends) = names::plain_ends(&self.names).or(twins) {
            return Some((ends, true));
        }
        if let Some(both) =
            self.columns().find(|&column| self.cells(column).all(|cell| split_interaction(cell).is_some()))
        {
            return Some(((both, both), true));
        }
        let is_candidate = |&column: &usize| {
            self.could_name_nodes(column)
                && names::weight_rank(&self.names[column]) != Some(0)
                && !self.is_index(column)
                && !self.cells(column).all(|cell| declared_direction(cell).is_some())
        };
        let candidates: Vec<_> = self.columns().filter(is_candidate).collect();
        let texts: Vec<_> = candidates.iter().copied().filter(|&column| !self.is_numeric(column)).take(6).collect();
        let pairs = texts.iter().enumerate().flat_map(|(at, &a)| texts[at + 1..].iter().map(move |&b| (a, b)));
        if let Some(pair) = pairs.clone().find(|&(a, b)| self.overlap(a, b) > 0) {
            return Some((pair, true));
        }
        let [a, b, ..] = candidates[..] else { return None };
        let first = self.columns().find(|&column| !self.is_index(column));
        let used = self.columns().filter(|&column| !self.is_index(column)).count();
        let is_leading = first == Some(a) && b == a + 1;
        match pairs.clone().next() {
            Some(pair) if !is_leading || pair == (a, b) || self.overlap(a, b) == 0 && !self.is_numeric(a) => {
                Some((pair, texts.len() == 2 && used <= 3))
            }
            _ if is_leading && self.is_numeric(a) == self.is_numeric(b) && used <= WIDEST_BARE_LIST + texts.len() => {
                Some(((a, b), true))
            }
            _ if used <= 3 && (is_leading || self.is_numeric(a) && self.is_numeric(b)) => {
                Some(((a, b), self.overlap(a, b) > 0))
            }
            _ => None,
        }
    }

    /// The columns that could be the weight, the likeliest first, and whether the first is named as one.
    pub fn weights(&self, ends: (usize, usize)) -> (Vec<usize>, bool) {
        let others = (0..self.names.len().min(SEARCHED_COLUMNS)).filter(|&column| column != ends.0 && column != ends.1);
        let rank = |column: usize| names::weight_rank(&self.names[column]);
        let is_filled = |column: usize| self.cells(column).next().is_some();
        let named = others.clone().filter(|&column| {
            rank(column) == Some(0) && is_filled(column) || rank(column).is_some() && self.is_numeric(column)
        });
        if let Some(best) = named.min_by_key(|&column| rank(column)) {
            return (vec![best], true);
        }
        let mut numeric: Vec<_> = others
            .filter(|&column| {
                self.is_numeric(column) && !self.is_index(column) && !names::is_never_weight(&self.names[column])
            })
            .collect();
        let varies = |&column: &usize| self.cells(column).any(|cell| Some(cell) != self.cells(column).next());
        // With numbers alone, the third column is the weight by convention and a fourth is a time.
        if numeric.iter().any(varies) && !self.is_numeric(ends.0) {
            numeric.retain(varies);
        }
        numeric.sort_by_key(|&column| names::is_significance(&self.names[column]));
        (numeric, false)
    }

    pub fn title(&self, column: usize) -> String {
        if self.names[column].is_empty() {
            format!("column {}", column + 1)
        } else {
            format!("column {}", quoted(&self.names[column]))
        }
    }

    /// The value by which the user's choice names a column.
    pub fn key(&self, column: usize) -> String {
        let name = &self.names[column];
        let is_usable = !name.is_empty() && name != "none" && !is_number(name) && !self.names[..column].contains(name);
        if is_usable { name.clone() } else { (column + 1).to_string() }
    }

    /// The user's column for `key`, else `detected`.
    pub fn choose(&self, key: Key<String>, detected: Option<usize>, import: &mut Import) -> Result<Option<usize>> {
        let label =
            |column: usize| if self.names[column].is_empty() { self.title(column) } else { self.names[column].clone() };
        let mut offered: Vec<_> =
            (0..self.names.len().min(SEARCHED_COLUMNS - 1)).map(|column| (self.key(column), label(column))).collect();
        offered.extend((key.name == WEIGHT.name).then(|| ("none".into(), "none: every weight is 1".into())));
        let chosen = match (key.chosen)(import.options).as_deref() {
            None => Ok(detected),
            Some("none") if key.name == WEIGHT.name => Ok(None),
            Some(choice) => {
                let numbered = choice
                    .parse::<usize>()
                    .ok()
                    .and_then(|number| number.checked_sub(1))
                    .filter(|&column| column < self.names.len());
                let named = |same: fn(&str, &str) -> bool| self.names.iter().position(|name| same(name, choice));
                let keys: Vec<_> = offered.iter().map(|(key, _)| key).collect();
                let found = numbered.or(named(str::eq)).or(named(str::eq_ignore_ascii_case));
                found.map(Some).ok_or_else(|| not_one_of(key.name, choice, &keys))
            }
        };
        let value = chosen.as_ref().ok().copied().flatten().map_or("none".into(), |column| self.key(column));
        import.record(&key, &value, offered);
        chosen
    }

    pub fn not_a_network(&self) -> Error {
        let rows = if self.complete { count(self.body.len(), "row") } else { "many rows".into() };
        let size = format!("{rows} and {}", count(self.names.len(), "column"));
        if self.columns().filter(|&column| self.is_numeric(column)).count() < 2 {
            return ErrorKind::Unrecognized
                .because(format!("This has {size}, and no two of the columns name nodes. {EXPECTED}"));
        }
        ErrorKind::Unrecognized.because(format!(
            "This seems to be a table of measurements, with {size}: it is not square, and no two columns name nodes. {EXPECTED} If it is a list, choose its source and target."
        )).suggest(LAYOUT.suggest("Correlate its columns", Layout::Observations))
    }
}
