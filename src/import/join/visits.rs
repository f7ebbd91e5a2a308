//! Where a subject has a row for each visit, finds the further columns that the members' names spell out too.

use foldhash::HashSet;

use super::id::{self, SharedWords, Word};
use super::text_table::TextTable;

/// Subject, session and run are as many as names hold.
const MOST_FURTHER_COLUMNS: usize = 2;
const MOST_SEARCHED_COLUMNS: usize = 32;

/// One member, part of the way to its row.
#[derive(Clone)]
pub struct Search {
    /// The rows that still fit.
    pub rows: Vec<usize>,
    /// The words of its name that no column has accounted for yet.
    words: Vec<Word>,
}

impl Search {
    /// `id` has the words of the cell by which the member found these rows.
    pub fn new(rows: Vec<usize>, mut words: Vec<Word>, id: &[Word]) -> Self {
        let number = id.iter().rfind(|word| id::is_number(word));
        if let Some(start) = id::find_run(&words, id) {
            words.drain(start..start + id.len());
        } else if let Some(at) = words.iter().position(|word| Some(word) == number) {
            words.remove(at);
        }
        Self { rows, words }
    }
}

/// The words of one column's cells.
struct Column {
    heading: Vec<Word>,
    cells: Vec<Vec<Word>>,
    shared: SharedWords,
}

impl Column {
    fn new(table: &TextTable, column: usize) -> Self {
        let cells: Vec<_> = table.cells(column, 0).map(id::words).collect();
        Self { heading: cells[0].clone(), shared: SharedWords::of(&cells[1..]), cells }
    }

    /// The place of the number that stands for this column in a name: after a word like the column's own, or else the
    /// first number that not all names share.
    fn number_in(&self, words: &[Word], constant: &HashSet<&[Word]>) -> Option<usize> {
        let numbers = || (0..words.len()).filter(|&at| id::is_number(&words[at]));
        let is_own = |word: &Word| self.heading.iter().chain(self.shared.all()).any(|own| id::abbreviates(word, own));
        let named = numbers().find(|&at| at > 0 && is_own(&words[at - 1]));
        named.or_else(|| numbers().find(|&at| !constant.contains(&words[at.saturating_sub(1)..=at])))
    }

    fn narrow(&self, search: &Search, constant: &HashSet<&[Word]>) -> Search {
        let words = &search.words;
        let place = |row: usize| match self.shared.core(&self.cells[row]) {
            [number] if id::is_number(number) => {
                self.number_in(words, constant).filter(|&at| words[at] == *number).map(|at| at..at + 1)
            }
            core => id::find_run(words, core).map(|at| at..at + core.len()),
        };
        // Of `pre` and `pre-op`, the longer wins where both are in the name.
        let longest = search.rows.iter().filter_map(|&row| place(row)).max_by_key(|run| run.len());
        let rows = search.rows.iter().copied().filter(|&row| longest.is_some() && place(row) == longest).collect();
        let mut words = words.clone();
        words.drain(longest.unwrap_or_default());
        Search { rows, words }
    }

    fn narrow_all(&self, searches: &[Search]) -> Vec<Search> {
        let is_in_all = |pair: &&[Word]| searches.iter().all(|search| id::find_run(&search.words, pair).is_some());
        let constant = searches.iter().take(1).flat_map(|first| first.words.windows(2)).filter(is_in_all).collect();
        searches.iter().map(|search| self.narrow(search, &constant)).collect()
    }
}

/// Narrows the searches by the columns that the user named.
pub fn narrow_by(table: &TextTable, columns: &[usize], searches: &mut Vec<Search>) {
    for &column in columns {
        *searches = Column::new(table, column).narrow_all(searches);
    }
}

/// Narrows the searches by the columns that leave most members with fewer rows, but some. Returns those columns.
pub fn narrow(table: &TextTable, id_column: usize, searches: &mut Vec<Search>) -> Vec<usize> {
    let mut used = Vec::new();
    while used.len() < MOST_FURTHER_COLUMNS {
        let undecided = searches.iter().filter(|search| search.rows.len() > 1).count();
        if undecided == 0 {
            break;
        }
        let attempt = |column: usize| {
            let words = Column::new(table, column);
            let narrowed = words.narrow_all(searches);
            let pairs = searches.iter().zip(&narrowed);
            let helped = pairs.filter(|(before, after)| (1..before.rows.len()).contains(&after.rows.len())).count();
            let is_named = |word: &Word| words.heading.iter().any(|own| id::abbreviates(word, own));
            (helped, searches.iter().any(|search| search.words.iter().any(is_named)), column, narrowed)
        };
        let columns = (0..table.width().min(MOST_SEARCHED_COLUMNS)).rev();
        let attempts = columns.filter(|column| *column != id_column && !used.contains(column)).map(attempt);
        match attempts.max_by_key(|&(helped, is_named, ..)| (helped, is_named)) {
            Some((helped, _, column, narrowed)) if helped * 2 > undecided => {
                used.push(column);
                *searches = narrowed;
            }
            _ => break,
        }
    }
    used
}
