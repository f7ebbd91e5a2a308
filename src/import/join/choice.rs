//! Chooses the key by which a table is joined, and keeps every other plausible key that would give different rows.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::id;
use super::key::{Comparison, JoinKey};
use super::matches::{Match, Matcher, Rows, matched};
use super::names::{Names, Noun};
use super::text_table::TextTable;
use super::visits::{self, Search};
use crate::error::{Error, ErrorKind, Result};
use crate::import::names;
use crate::import::options::{ImportOptions, Key, MEMBER_KEY, NODE_KEY, RepeatedIds};
use crate::import::text::number::is_text;
use crate::words::count;

const MOST_KEY_COLUMNS: usize = 32;
/// What R, pandas and readr call a column of row numbers, once it has been saved and read again.
const ROW_NUMBER_HEADINGS: [&str; 9] = ["", "x", "1", "unnamed0", "row", "rowname", "rownames", "rownumber", "rowid"];

pub struct Join {
    pub key: JoinKey,
    pub has_header: bool,
    /// For each node or member, its row of the table.
    pub rows: Rows,
    /// True where only the numbers of the ids agree, and not their prefixes.
    pub is_by_number: bool,
    /// The other keys that fit too, the likeliest first.
    pub rivals: Vec<JoinKey>,
    /// Why the join may be an accident, as a sentence.
    pub suspicion: Option<String>,
    /// A node or member for which several rows with different contents remain.
    pub undecided: Option<usize>,
    /// Where only the cells on which those rows agree count: for each node or member, all its rows.
    pub rival_rows: Vec<Vec<usize>>,
}

/// What a column's heading and cells say of it as a key. The likeliest is first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// Such as `id`, `name` or `participant`.
    CalledTheId,
    /// The first column, a column of different texts, or one such as `mother_id`.
    Possible,
    RowNumbers,
}

/// One column, matched in one way. Its rows count from the top of the table.
struct Candidate {
    column: usize,
    standing: Standing,
    /// True if it counts 1, 2, 3 and so on, and so says no more than the order of the rows.
    counts: bool,
    has_repeats: bool,
    found: Match,
}

impl Noun {
    pub fn key_option(self) -> Key<String> {
        if self == Self::Node { NODE_KEY } else { MEMBER_KEY }
    }
}

fn counts_the_rows(table: &TextTable, column: usize) -> bool {
    let counts_from =
        |first: usize| table.cells(column, 1).zip(first..).all(|(cell, it)| cell.parse() == Ok(it as f64));
    counts_from(0) || counts_from(1)
}

/// `None` for a column that could match only by chance, such as one of ages.
fn standing(table: &TextTable, column: usize, noun: Noun) -> Option<Standing> {
    let heading = table.heading(column);
    let has_text = || table.cells(column, 1).any(is_text);
    let is_row_numbers =
        |column: usize| ROW_NUMBER_HEADINGS.contains(&&*names::simplified(table.heading(column))) && column == 0;
    let is_of_members = noun == Noun::Member;
    let is_called_an_id = crate::words::words_of_name(heading).last().is_some_and(|word| word == "id");
    if is_row_numbers(column) && heading != "1" && !has_text() {
        Some(Standing::RowNumbers)
    } else if names::names_a_node(heading) || is_of_members && names::names_a_member(heading) {
        Some(Standing::CalledTheId)
    } else {
        let follows_row_numbers = column == 1 && is_row_numbers(0) && counts_the_rows(table, 0);
        let is_possible = column == 0
            || is_called_an_id
            || is_of_members && names::names_a_time(heading)
            || (follows_row_numbers || has_text()) && (table.is_unique(column) || is_of_members && column == 1);
        is_possible.then_some(Standing::Possible)
    }
}

fn candidates_in(table: &TextTable, column: usize, standing: Standing, matchers: &[Matcher]) -> Vec<Candidate> {
    // A first row whose cell matches a name is data, unless it is plainly a heading.
    let first = usize::from(standing != Standing::Possible);
    let cells: Vec<_> = table.cells(column, first).collect();
    let (counts, has_repeats) = (counts_the_rows(table, column), !table.is_unique(column));
    let of_each = matchers.iter().map(|matcher| matcher.all(&cells, first == 0));
    let most_matched = |matches: &Vec<Match>| matches.iter().map(|found| matched(&found.rows)).max();
    let mut matches = of_each.rev().max_by_key(most_matched).unwrap_or_default();
    for row in matches.iter_mut().flat_map(|found| found.rows.iter_mut().flatten()) {
        *row += first;
    }
    matches.into_iter().map(|found| Candidate { column, standing, counts, has_repeats, found }).collect()
}

fn disagree(a: &Rows, b: &Rows) -> bool {
    a.iter().zip(b).any(|(a, b)| a.zip(*b).is_some_and(|(a, b)| a != b))
}

impl Candidate {
    fn key(&self) -> JoinKey {
        JoinKey::Columns(vec![self.column], self.found.comparison)
    }

    fn matched(&self) -> usize {
        matched(&self.found.rows)
    }

    fn is_shifted(&self) -> bool {
        matches!(self.found.comparison, Comparison::PlusOne | Comparison::MinusOne)
    }

    /// It matches at least half of the names, or of the rows if those are fewer.
    fn is_plausible(&self, table: &TextTable) -> bool {
        self.matched() > 0 && self.matched() * 2 >= self.found.rows.len().min(table.rows.len() - 1)
    }

    /// The least is best.
    fn rank(&self, table: &TextTable) -> impl Ord + use<> {
        let is_row_numbers = self.standing == Standing::RowNumbers;
        let rows_used = self.found.rows.iter().flatten().collect::<HashSet<_>>().len();
        // Row numbers never beat ids, however few of the ids match.
        let is_weak = !self.is_plausible(table) && self.standing != Standing::CalledTheId;
        let strength = (is_weak, is_row_numbers, !self.is_plausible(table), self.found.is_by_occasion);
        (strength, self.found.is_by_number, self.standing, self.counts, Reverse((self.matched(), rows_used)))
    }

    /// True if someone could well have meant this key in place of `best`.
    fn rivals(&self, best: &Self, table: &TextTable) -> bool {
        let says_only_the_order = self.standing == Standing::RowNumbers || self.counts && self.found.is_by_number;
        let best_is_firm =
            best.is_plausible(table) && (best.standing == Standing::CalledTheId || !best.found.is_by_number);
        let best_is_a_guess = best.standing == Standing::Possible && !table.cells(best.column, 1).any(is_text);
        self.is_plausible(table)
            && disagree(&self.found.rows, &best.found.rows)
            && !self.found.is_by_occasion
            && (self.column == best.column || !self.has_repeats)
            && (self.column == best.column || !(says_only_the_order && best_is_firm && !best_is_a_guess))
    }
}

/// The rows in their order, if there is one for each name.
fn rows_in_order(table: &TextTable, names: Names) -> Option<Rows> {
    let is_heading = |cell: &String| cell.is_empty() || names::names_a_node(cell) || names::names_a_member(cell);
    let is_over_numbers = |column: usize| is_text(table.heading(column)) && !table.cells(column, 1).any(is_text);
    let has_header = table.rows[0].iter().any(is_heading) || (0..table.width()).any(is_over_numbers);
    match table.rows.len().checked_sub(names.all.len())? {
        1 => Some((1..table.rows.len()).map(Some).collect()),
        0 if !has_header => Some((0..table.rows.len()).map(Some).collect()),
        _ => None,
    }
}

impl Join {
    fn new(key: JoinKey, rows: Rows) -> Self {
        Self {
            key,
            has_header: !rows.contains(&Some(0)),
            rows,
            is_by_number: false,
            rivals: Vec::new(),
            suspicion: None,
            undecided: None,
            rival_rows: Vec::new(),
        }
    }

    fn none(names: Names) -> Self {
        Self::new(JoinKey::None, vec![None; names.all.len()])
    }

    /// How many nodes or members found a row.
    pub fn matched(&self) -> usize {
        matched(&self.rows)
    }

    /// The column of the ids, where the rows were not simply taken in order.
    pub fn id_column(&self) -> Option<usize> {
        if let JoinKey::Columns(columns, _) = &self.key { columns.first().copied() } else { None }
    }

    /// By the user's key, else by the likeliest.
    pub fn find(table: &TextTable, names: Names, options: &ImportOptions) -> Result<Self> {
        let option = names.noun.key_option();
        let matchers: Vec<_> = [Matcher::new(names)].into_iter().chain(Matcher::of_ids(names)).collect();
        let mut join = match (option.chosen)(options) {
            Some(text) => Self::by_key(JoinKey::parse(option.name, text, table)?, table, names, &matchers)?,
            None => Self::likeliest(table, names, &matchers),
        };
        join.settle_repeated_ids(table, &matchers[0], options.repeated_ids.unwrap_or_default());
        Ok(join)
    }

    /// By the likeliest key, to see whether the table is about these names at all.
    pub fn guess(table: &TextTable, names: Names) -> Self {
        Self::find(table, names, &ImportOptions::default()).expect("only a user's key can be wrong")
    }

    fn by_key(key: JoinKey, table: &TextTable, names: Names, matchers: &[Matcher]) -> Result<Self> {
        let rows = match &key {
            JoinKey::None => return Ok(Self::none(names)),
            JoinKey::Order => rows_in_order(table, names).ok_or_else(|| not_one_row_each(table, names))?,
            JoinKey::Columns(columns, comparison) => {
                let standing = standing(table, columns[0], names.noun).unwrap_or(Standing::Possible);
                let mut candidates = candidates_in(table, columns[0], standing, matchers);
                let is_plain = *comparison == Comparison::Plain;
                candidates.retain(|it| it.found.comparison == *comparison || is_plain && !it.is_shifted());
                let best = candidates.into_iter().filter(|it| it.matched() > 0).min_by_key(|it| it.rank(table));
                best.map_or(vec![None; names.all.len()], |best| best.found.rows)
            }
        };
        Ok(Self::new(key, rows))
    }

    fn likeliest(table: &TextTable, names: Names, matchers: &[Matcher]) -> Self {
        let columns = 0..table.width().min(MOST_KEY_COLUMNS);
        let standings: Vec<_> = columns.filter_map(|at| Some((at, standing(table, at, names.noun)?))).collect();
        let mut candidates: Vec<_> =
            standings.iter().flat_map(|&(at, standing)| candidates_in(table, at, standing, matchers)).collect();
        candidates.retain(|candidate| candidate.matched() > 0);
        candidates.sort_by_cached_key(|candidate| candidate.rank(table));
        // A key that gives the same rows, and more of them, is simply better.
        if let Some(first) = candidates.first() {
            let extends = |other: &Candidate| {
                other.standing != Standing::RowNumbers
                    && !other.found.is_by_occasion
                    && (other.column == first.column || !other.has_repeats && !other.found.is_by_number)
                    && !disagree(&other.found.rows, &first.found.rows)
            };
            let fuller = (0..candidates.len()).rev().filter(|&at| at == 0 || extends(&candidates[at]));
            let fullest = fuller.max_by_key(|&at| candidates[at].matched()).unwrap_or(0);
            candidates[..=fullest].rotate_right(1);
        }

        let in_order = rows_in_order(table, names).filter(|_| names.are_numbered());
        let is_complete = |best: &Candidate| best.matched() == names.all.len() && !best.found.is_by_number;
        let best = candidates.first();
        if let Some(rows) = in_order.clone().filter(|_| best.is_none_or(|best| names.are_places && !is_complete(best)))
        {
            let rivals = candidates.iter().filter(|it| it.is_plausible(table) && disagree(&it.found.rows, &rows));
            let mut join = Self { rivals: rivals.map(Candidate::key).collect(), ..Self::new(JoinKey::Order, rows) };
            if !join.has_header {
                join.suspicion = Some("Its first row was taken to be data, and no header.".into());
            } else if !names.are_places && names.noun == Noun::Member {
                join.suspicion = Some("None of its cells names a network.".into());
            }
            return join;
        }
        let Some((best, others)) = candidates.split_first() else { return Self::none(names) };
        let mut join = Self::new(best.key(), best.found.rows.clone());
        join.is_by_number = best.found.is_by_number;
        join.suspicion.clone_from(&best.found.suspicion);
        // The places of a bare matrix are our own numbering, so a table that counts from 0 throughout is in no doubt.
        if !(names.are_places && best.is_shifted() && is_complete(best)) {
            join.rivals = others.iter().filter(|other| other.rivals(best, table)).map(Candidate::key).collect();
        }
        if names.are_places && names.noun == Noun::Member && in_order.is_some_and(|rows| disagree(&rows, &join.rows)) {
            join.rivals.insert(0, JoinKey::Order);
        }
        if best.standing == Standing::RowNumbers {
            let mut ids = standings.iter().filter(|(_, standing)| *standing == Standing::CalledTheId);
            if best.found.is_by_number && ids.clone().next().is_some() {
                return Self { rivals: vec![join.key], ..Self::none(names) };
            }
            if best.found.is_by_number || !names.are_places && ids.any(|&(at, _)| !table.cells(at, 1).any(is_text)) {
                join.suspicion = Some("That column may hold only the numbers of the rows.".into());
            }
        }
        join
    }

    /// Where an id has several rows, takes the one whose visit is in the member's name; failing that, the first or last.
    fn settle_repeated_ids(&mut self, table: &TextTable, matcher: &Matcher, repeated: RepeatedIds) {
        let JoinKey::Columns(columns, _) = &mut self.key else { return };
        let id_column = columns[0];
        if columns.len() == 1 && table.is_unique(id_column) {
            return;
        }
        let mut rows_of = HashMap::<_, Vec<_>>::default();
        for row in usize::from(self.has_header)..table.rows.len() {
            rows_of.entry(table.cell(row, id_column)).or_default().push(row);
        }
        let search = |(row, words): (&Option<usize>, &Vec<id::Word>)| {
            let id = row.map_or("", |row| table.cell(row, id_column));
            Search::new(row.map_or(Vec::new(), |_| rows_of[id].clone()), words.clone(), &id::words(id))
        };
        let mut searches: Vec<_> = self.rows.iter().zip(matcher.words()).map(search).collect();
        if columns.len() > 1 {
            visits::narrow_by(table, &columns[1..], &mut searches);
        } else if matcher.noun == Noun::Member {
            columns.extend(visits::narrow(table, id_column, &mut searches));
        }
        self.undecided =
            searches.iter().position(|it| it.rows.iter().any(|&row| table.rows[row] != table.rows[it.rows[0]]));
        if repeated == RepeatedIds::Agreed && self.undecided.is_some() {
            self.rival_rows = searches.iter().map(|search| search.rows.clone()).collect();
        }
        let chosen = |search: &Search| {
            if repeated == RepeatedIds::Last { search.rows.last() } else { search.rows.first() }.copied()
        };
        self.rows = searches.iter().map(chosen).collect();
    }
}

fn not_one_row_each(table: &TextTable, names: Names) -> Error {
    ErrorKind::Setting.because(format!(
        "To be joined in order, the table needs one row for each {}. It has {} below its header, for {}.",
        names.noun.word(),
        count(table.rows.len() - 1, "row"),
        count(names.all.len(), names.noun.word())
    ))
}
