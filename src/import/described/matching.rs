//! Finds the row of a table that belongs to each node or member, and the column by which to do so.

use foldhash::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use super::text_table::TextTable;
use crate::import::text::number::{is_number, is_text};
use crate::import::{names, parts};
use crate::network::{Attribute, Attributes};
use crate::words::{count, grouped, listed, quoted};

const MOST_KEY_COLUMNS: usize = 32;
/// Of a member's name, within which a row's name is looked for.
const MOST_WORDS: usize = 24;

/// What rows are matched to.
#[derive(Clone, Copy)]
pub enum Names<'a> {
    Nodes { labels: &'a [String], attributes: &'a Attributes },
    Members(&'a [String]),
}

pub struct Join {
    /// `None` where the rows were taken in order.
    pub key: Option<usize>,
    pub has_header: bool,
    /// For each node or member.
    pub rows: Vec<Option<usize>>,
}

fn folded(name: &str) -> String {
    name.strip_suffix(".0").unwrap_or(name).trim().nfc().flat_map(char::to_lowercase).collect()
}

/// `sub-01_dti` as `sub`, `1`, `dti`.
fn words(name: &str) -> Vec<String> {
    let mut words = names::words(&name.to_lowercase());
    for word in words.iter_mut().filter(|word| word.starts_with('0')) {
        *word = word.parse::<u64>().map_or(word.clone(), |number| number.to_string());
    }
    words.truncate(MOST_WORDS);
    words
}

/// The first row for each form of a cell; `None` for a form that different cells share.
fn index(cells: &[&str], form: impl Fn(&str) -> String) -> HashMap<String, Option<usize>> {
    let mut index = HashMap::default();
    for (row, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
        let first = index.entry(form(cell)).or_insert(Some(row));
        *first = first.filter(|&first| cells[first] == *cell);
    }
    index
}

/// Exactly, and then whatever the case, among the rows that are still free.
fn match_whole(names: &[&str], cells: &[&str]) -> Vec<Option<usize>> {
    let exact = index(cells, str::to_string);
    let mut rows: Vec<_> = names.iter().map(|name| exact.get(*name).copied().flatten()).collect();
    if rows.contains(&None) {
        let taken: HashSet<_> = rows.iter().flatten().copied().collect();
        let loose = index(cells, folded);
        for (row, name) in rows.iter_mut().zip(names).filter(|(row, _)| row.is_none()) {
            *row = loose.get(&folded(name)).copied().flatten().filter(|row| !taken.contains(row));
        }
    }
    rows
}

/// The row whose words make the longest run within the name, unless two rows do.
fn match_within(name: &str, by_words: &HashMap<String, Option<usize>>) -> Option<usize> {
    let words = words(name);
    // A bare number is the subject's, and not that of a session further on.
    let first_number = words.iter().find(|word| is_number(word));
    let is_telling = |run: &&[String]| !matches!(run, [word] if is_number(word) && Some(word) != first_number);
    for length in (1..=words.len()).rev() {
        let mut found =
            words.windows(length).filter(is_telling).filter_map(|run| by_words.get(&run.join(" ")).copied());
        if let Some(first) = found.next() {
            return first.filter(|_| found.all(|other| other == first));
        }
    }
    None
}

fn matched(rows: &[Option<usize>]) -> usize {
    rows.iter().flatten().collect::<HashSet<_>>().len()
}

impl<'a> Names<'a> {
    pub fn all(self) -> &'a [String] {
        match self {
            Self::Nodes { labels, .. } => labels,
            Self::Members(names) => names,
        }
    }

    /// For each name, its place among the cells.
    pub fn find_in(self, cells: &[&str]) -> Vec<Option<usize>> {
        let mut rows = match_whole(&self.all().iter().map(String::as_str).collect::<Vec<_>>(), cells);
        match self {
            _ if !rows.contains(&None) => {}
            Self::Nodes { attributes, .. } => {
                if let Some(ids) = attributes.column(Attributes::ID) {
                    let ids: Vec<_> = ids.cells.iter().map(|id| id.as_deref().unwrap_or("")).collect();
                    let by_id = match_whole(&ids, cells);
                    if matched(&by_id) > matched(&rows) {
                        rows = by_id;
                    }
                }
            }
            Self::Members(names) => {
                let by_words = index(cells, |cell| words(parts::without_extension(cell)).join(" "));
                for (row, name) in rows.iter_mut().zip(names).filter(|(row, _)| row.is_none()) {
                    *row = match_within(name, &by_words);
                }
            }
        }
        rows
    }

    /// A matrix with no labels has its rows numbered, and a stack with no names its slices.
    fn are_numbered(self) -> bool {
        !self.all().is_empty() && self.all().iter().zip(1usize..).all(|(name, at)| name.parse() == Ok(at))
    }
}

pub fn names_a_member(heading: &str) -> bool {
    let known = ["subject", "subj", "participant", "member", "file", "filename", "network", "sheet", "scan"];
    names::words(heading).iter().any(|word| known.contains(&word.as_str()))
}

impl Join {
    /// By the column that matches the most. A column of numbers could match by chance, so it must be called a key.
    pub fn find(table: &TextTable, names: Names) -> Self {
        let is_called_key = |column: usize| {
            let heading = table.heading(column);
            names::names_a_node(heading)
                || matches!(names, Names::Members(_)) && (names_a_member(heading) || names::names_a_time(heading))
                || names::words(heading).last().is_some_and(|word| word == "id")
        };
        let is_candidate = |&column: &usize| {
            column == 0 || is_called_key(column) || table.is_unique(column) && table.cells(column, 1).any(is_text)
        };
        let mut columns: Vec<_> = (0..table.width().min(MOST_KEY_COLUMNS)).filter(is_candidate).collect();
        columns.sort_by_key(|&column| !is_called_key(column));
        let mut best = Self { key: Some(0), has_header: true, rows: vec![None; names.all().len()] };
        for column in columns {
            let first = usize::from(is_called_key(column));
            let found = names.find_in(&table.cells(column, first).collect::<Vec<_>>());
            let rows: Vec<_> = found.into_iter().map(|row| Some(row? + first)).collect();
            if matched(&rows) > best.matched() {
                best = Self { key: Some(column), has_header: !rows.contains(&Some(0)), rows };
            }
            if best.matched() == names.all().len() {
                return best;
            }
        }
        // An atlas lists a bare matrix's regions in order, under ids that may count from 0 or not count at all.
        let nodes = names.all().len();
        let counts_from_zero = || table.cells(best.key.unwrap_or(0), 1).next() == Some("0");
        if table.rows.len() == nodes + 1 && names.are_numbered() && (best.matched() == 0 || counts_from_zero()) {
            return Self { key: None, has_header: true, rows: (1..=nodes).map(Some).collect() };
        }
        best
    }

    /// How many rows were used.
    pub fn matched(&self) -> usize {
        matched(&self.rows)
    }

    /// Up to `most` columns, with a cell for each node or member.
    pub fn columns(&self, table: &TextTable, most: usize) -> Vec<Attribute> {
        let heading = |column: usize| match table.heading(column) {
            heading if self.has_header && !heading.is_empty() => heading.to_string(),
            _ => format!("column {}", column + 1),
        };
        let headings = parts::distinct((0..table.width().min(most)).map(heading).collect());
        let column = |(column, name): (usize, String)| {
            let cell = |row: &Option<usize>| Some(table.cell((*row)?, column)).filter(|cell| !cell.is_empty());
            Attribute { name, cells: self.rows.iter().map(|row| cell(row).map(String::from)).collect() }
        };
        headings.into_iter().enumerate().map(column).collect()
    }

    /// What was joined, and what did not match on either side. `noun` is "node" or "member".
    pub fn notice(&self, title: &str, table: &TextTable, names: &[String], noun: &str) -> String {
        let Some(key) = self.key else {
            return format!("Joined {title} in the order of its rows, since the {noun}s have only numbers for names.");
        };
        let by = match table.heading(key) {
            heading if self.has_header && !heading.is_empty() => quoted(heading),
            _ => format!("column {}", key + 1),
        };
        let used: HashSet<_> = self.rows.iter().flatten().copied().collect();
        let rows = usize::from(self.has_header)..table.rows.len();
        let spare: Vec<_> = rows.filter(|row| !used.contains(row)).map(|row| quoted(table.cell(row, key))).collect();
        let lacking: Vec<_> =
            names.iter().zip(&self.rows).filter(|(_, row)| row.is_none()).map(|(name, _)| quoted(name)).collect();
        let mut notice = match names.len() - lacking.len() {
            0 => format!("Nothing in {title} names a {noun}, so it was not joined."),
            found => format!("Joined {title} by {by}, to {} of {}.", grouped(found), count(names.len(), noun)),
        };
        if !lacking.is_empty() {
            notice += &format!(" No row for {}: {}.", count(lacking.len(), noun), listed(&lacking, "and"));
        }
        if !spare.is_empty() {
            let rows = count(spare.len(), "row");
            notice += &format!(" Left out {rows} with an unknown or repeated name: {}.", listed(&spare, "and"));
        }
        notice
    }
}
