//! Every way in which the cells of one column fit the names.

use std::cell::OnceCell;
use std::hash::Hash;

use foldhash::{HashMap, HashSet};

use super::id::{self, SharedWords, Word};
use super::key::Comparison;
use super::names::{Names, Noun};

/// A number that follows one of these words, or its start, is not a subject's.
const OCCASION_WORDS: &str = "session visit run wave site centre center scan task timepoint day week month year echo";

/// For each name, the place of its cell in the column.
pub type Rows = Vec<Option<usize>>;

pub struct Match {
    pub comparison: Comparison,
    pub rows: Rows,
    /// True where a prefix had to be dropped, or the cell is a bare number within a longer name. Such a match is weaker.
    pub is_by_number: bool,
    /// True where the number is that of a session, a run or a site, going by the word before it.
    pub is_by_occasion: bool,
    /// Why the match may be an accident, as a sentence.
    pub suspicion: Option<String>,
}

/// The names, with their words found once for all columns.
pub struct Matcher<'a> {
    pub noun: Noun,
    names: Vec<&'a str>,
    words: OnceCell<Vec<Vec<Word>>>,
}

/// The first place of each form; `None` for a form that different cells share.
fn index<K: Hash + Eq>(cells: &[&str], form: impl Fn(usize) -> K) -> HashMap<K, Option<usize>> {
    let mut index = HashMap::default();
    for (place, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
        let first = index.entry(form(place)).or_insert(Some(place));
        *first = first.filter(|&first| cells[first] == *cell);
    }
    index
}

pub fn matched(rows: &[Option<usize>]) -> usize {
    rows.iter().flatten().count()
}

impl Match {
    fn plain(rows: Rows) -> Self {
        Self { comparison: Comparison::Plain, rows, is_by_number: false, is_by_occasion: false, suspicion: None }
    }
}

impl<'a> Matcher<'a> {
    pub fn new(names: Names<'a>) -> Self {
        Self { noun: names.noun, names: names.all.iter().map(String::as_str).collect(), words: OnceCell::new() }
    }

    /// For the ids that a graph file has beside its labels.
    pub fn of_ids(names: Names<'a>) -> Option<Self> {
        let ids = names.ids?.cells.iter().map(|id| id.as_deref().unwrap_or(""));
        Some(Self { noun: names.noun, names: ids.collect(), words: OnceCell::new() })
    }

    pub fn words(&self) -> &[Vec<Word>] {
        self.words.get_or_init(|| self.names.iter().map(|name| id::words(name)).collect())
    }

    /// Gives each name that has no row yet the one that `find` names, if an earlier and stricter rule has not used it.
    fn fill(&self, rows: &mut Rows, find: impl Fn(usize) -> Option<usize>) {
        let taken: HashSet<_> = rows.iter().flatten().copied().collect();
        // Several members may be one subject's, while two nodes are never one.
        let is_free = |row: &usize| self.noun == Noun::Member || !taken.contains(row);
        for (name, row) in rows.iter_mut().enumerate().filter(|(_, row)| row.is_none()) {
            *row = find(name).filter(is_free);
        }
    }

    /// The first is the plain match, which may be empty. `first_is_heading` keeps the first cell out of the search
    /// for what all cells share.
    pub fn all(&self, cells: &[&str], first_is_heading: bool) -> Vec<Match> {
        let exact = index(cells, |place| cells[place]);
        let mut rows: Rows = self.names.iter().map(|name| exact.get(name).copied().flatten()).collect();
        if !rows.contains(&None) {
            return vec![Match::plain(rows)];
        }
        let folded = index(cells, |place| id::folded(cells[place]));
        self.fill(&mut rows, |name| *folded.get(&id::folded(self.names[name]))?);
        let cell_words: Vec<_> = cells.iter().map(|cell| id::words(cell)).collect();
        let by_words = index(cells, |place| &cell_words[place][..]);
        self.fill(&mut rows, |name| *by_words.get(&self.words()[name][..])?);
        if self.noun == Noun::Member {
            self.fill(&mut rows, |name| within(&self.words()[name], &by_words));
        }

        let shifted: Vec<_> = self.shifted(&by_words).into_iter().collect();
        let mut matches = vec![Match::plain(rows.clone())];
        if matched(&rows) == 0 {
            let shared = SharedWords::of(&cell_words[usize::from(first_is_heading).min(cells.len())..]);
            let by_core = index(cells, |place| shared.core(&cell_words[place]));
            matches.extend(self.by_core(&by_core, &shared));
        } else if self.noun == Noun::Member && rows.contains(&None) {
            matches.extend(self.by_each_number(&rows, &by_words));
        }
        matches.extend(shifted);
        matches
    }

    /// Compares what is left of both sides without their prefixes and suffixes.
    fn by_core(&self, cells: &HashMap<&[Word], Option<usize>>, of_cells: &SharedWords) -> Vec<Match> {
        let of_names = SharedWords::of(self.words());
        let find = |name: &Vec<Word>| match cells.get(of_names.core(name)) {
            None if self.noun == Noun::Member => within(of_names.core(name), cells),
            found => *found?,
        };
        let rows: Rows = self.words().iter().map(find).collect();
        let mut matches = match matched(&rows) {
            0 if self.noun == Noun::Member => self.by_each_number(&rows, cells),
            _ => vec![Match { is_by_number: true, ..Match::plain(rows) }],
        };
        let is_in_names = |word: &Word| of_names.all().any(|own| own == word || id::abbreviates(own, word));
        let is_in_cells = |word: &Word| of_cells.all().any(|own| own == word || id::abbreviates(own, word));
        if !of_cells.all().all(is_in_names) && !of_names.all().all(is_in_cells) {
            for found in &mut matches {
                found.suspicion = Some("The two sides have different prefixes, and only their numbers agree.".into());
            }
        }
        matches
    }

    /// One match for each number in the names, for cells that are bare numbers. A number that all names share
    /// identifies nobody.
    fn by_each_number(&self, so_far: &Rows, cells: &HashMap<&[Word], Option<usize>>) -> Vec<Match> {
        let words = self.words();
        let place_of =
            |name: usize, nth: usize| (0..words[name].len()).filter(|&at| id::is_number(&words[name][at])).nth(nth);
        let number_of = |name: usize, nth: usize| place_of(name, nth).map(|at| &words[name][at..=at]);
        let varies = |&nth: &usize| (1..words.len()).any(|name| number_of(name, nth) != number_of(0, nth));
        let most = words.iter().map(|name| name.iter().filter(|word| id::is_number(word)).count()).max().unwrap_or(0);
        let varying: Vec<_> = (0..most).filter(varies).collect();
        let mut matches = Vec::new();
        for &nth in &varying {
            let mut rows = so_far.clone();
            self.fill(&mut rows, |name| *cells.get(number_of(name, nth)?)?);
            let lead = |name: usize| &words[name][..place_of(name, nth).unwrap_or(0)];
            let is_occasion =
                |word: &Word| word.len() > 2 && OCCASION_WORDS.split(' ').any(|it| it.starts_with(&**word));
            let mut first_with = HashMap::default();
            // `ctl_01` and `pat_01` may be two subjects, each numbered within a group.
            let clash = rows.iter().enumerate().find_map(|(name, row)| {
                let first = *first_with.entry((*row)?).or_insert(name);
                (lead(first) != lead(name)).then(|| [first, name].map(|name| crate::words::quoted(self.names[name])))
            });
            matches.push(Match {
                comparison: if varying.len() > 1 { Comparison::NumberInName(nth) } else { Comparison::Plain },
                is_by_number: true,
                is_by_occasion: (0..words.len()).all(|name| lead(name).last().is_some_and(is_occasion)),
                suspicion: clash.map(|[a, b]| format!("{a} and {b} took the same row, and so count as one subject.")),
                rows,
            });
        }
        matches
    }

    /// Where the names count from 1 and the cells from 0, or the reverse.
    fn shifted(&self, cells: &HashMap<&[Word], Option<usize>>) -> Option<Match> {
        let number = |name: &Vec<Word>| if let [only] = &name[..] { only.parse::<i64>().ok() } else { None };
        let numbers: Vec<_> = self.words().iter().map(number).collect::<Option<_>>()?;
        let (low, high) = (*numbers.iter().min()?, *numbers.iter().max()?);
        let row_of = |number: i64| cells.get(&[number.to_string()][..]).copied().flatten();
        let (comparison, step) = match low {
            1 if row_of(0).is_some() && row_of(high).is_none() => (Comparison::PlusOne, -1),
            0 if row_of(0).is_none() && row_of(high.checked_add(1)?).is_some() => (Comparison::MinusOne, 1),
            _ => return None,
        };
        let rows = numbers.iter().map(|number| row_of(number + step)).collect();
        Some(Match { comparison, ..Match::plain(rows) })
    }
}

/// The cell whose words make the longest run within the name, unless two cells do. A bare number is no such run.
fn within(name: &[Word], cells: &HashMap<&[Word], Option<usize>>) -> Option<usize> {
    for length in (1..=name.len()).rev() {
        let runs = name.windows(length).filter(|run| !matches!(run, [word] if id::is_number(word)));
        let mut found = runs.filter_map(|run| cells.get(run).copied());
        if let Some(first) = found.next() {
            return first.filter(|_| found.all(|other| other == first));
        }
    }
    None
}
