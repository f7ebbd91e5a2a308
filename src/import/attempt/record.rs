//! One attempt at reading a file, which records each choice, each doubt, and what was set aside.

use std::rc::Rc;
use std::sync::Arc;

use crate::error::{Error, Result, Suggestion};
use crate::import::attempt::builder::Builder;
use crate::import::join::TextTable;
use crate::import::options::{BAD_ROWS, BadRows, ImportOptions, Key, MERGE, MISSING, WHERE};
use crate::import::table::Table;
use crate::network::meaning::Description;
use crate::network::reading::{Choice, Doubt, Reading};
use crate::network::{Attendance, Attribute, Observations};
use crate::options::{Options, Word};
use crate::words::{count, grouped, listed, shortened};

const PREVIEW_ROWS: usize = 12;
pub const PREVIEW_CELLS: usize = 64;
const MOST_DOUBTS: usize = 12;
/// A menu of more choices than this is of no use to anyone.
pub const MOST_OFFERED: usize = 200;

#[derive(Clone)]
pub struct TableBeside {
    pub title: String,
    pub table: Rc<TextTable>,
}

/// The user's options going in, the record and notices coming out.
#[derive(Clone)]
pub struct Import<'a> {
    pub options: &'a ImportOptions,
    /// Whether a matrix's zeros are edges. A reader that lists its cells leaves them out otherwise.
    pub keeps_zeros: bool,
    pub reading: Reading,
    /// A reader of two-mode data sets this: for each node, whether it is a column and not a row.
    pub is_column: Option<Vec<bool>>,
    /// A reader sets this where the file has a cell for every pair, though it gives the cells as a list.
    pub is_matrix: bool,
    /// The heading in the corner of a matrix, which may say what its weights are.
    pub corner: String,
    /// An extract sets this, since it has kept what the original file said of its weights.
    pub description: Option<Description>,
    /// A trial of another reading may stop after this many edges of a list.
    pub most_edges: Option<usize>,
    /// True if the trial stopped at `most_edges`, so that only part of the file was read.
    pub is_partial: bool,
    /// True where the network is one of a collection.
    pub is_member: bool,
    /// The column by which a list is to be dealt out among `members`. The network itself then has no edges.
    pub split: Option<&'a str>,
    pub members: Vec<(String, Builder)>,
    /// The other columns of that list that have one value within each member, with a cell for each of `members`.
    pub member_columns: Vec<Attribute>,
    /// For a table of observations that was split: the column's name, and each group's name and rows.
    pub row_groups: Option<(String, Vec<(String, Table)>)>,
    /// The node tables that were found beside the network, and are yet to be joined.
    pub node_tables: Vec<TableBeside>,
    /// The table whose correlations are the weights, if there is one.
    pub observations: Option<Arc<Observations>>,
    /// The two-mode data whose projection the network is, if it is one.
    pub attendance: Option<Attendance>,
    notices: Vec<String>,
    skipped: Vec<usize>,
}

impl<'a> Import<'a> {
    pub fn new(options: &'a ImportOptions, keeps_zeros: bool) -> Self {
        Self {
            options,
            keeps_zeros,
            reading: Reading::default(),
            is_column: None,
            is_matrix: false,
            description: None,
            corner: String::new(),
            most_edges: None,
            is_partial: false,
            is_member: false,
            split: None,
            members: Vec::new(),
            member_columns: Vec::new(),
            row_groups: None,
            node_tables: Vec::new(),
            observations: None,
            attendance: None,
            notices: Vec::new(),
            skipped: Vec::new(),
        }
    }

    pub fn record<T: Word>(&mut self, key: &Key<T>, value: &T, offered: impl IntoIterator<Item = (String, String)>) {
        let offered = offered.into_iter().take(MOST_OFFERED).collect();
        self.reading.choices.retain(|choice| choice.key != key.name);
        self.reading.choices.push(Choice { key: key.name.into(), value: value.text(), offered, reason: None });
    }

    /// Adds to a choice that has been recorded, unless it was the user's.
    pub fn explain(&mut self, key: &str, reason: &str) {
        let choice = self.reading.choices.iter_mut().find(|choice| choice.key == key);
        if let Some(choice) = choice.filter(|_| self.options.get(key).is_none()) {
            choice.reason = Some(reason.into());
        }
    }

    /// The user's value for an option with fixed values, else `detected`.
    pub fn choose<T: Word + Copy>(&mut self, key: Key<T>, detected: T) -> T {
        let value = (key.chosen)(self.options).unwrap_or(detected);
        self.record(&key, &value, []);
        value
    }

    /// Says what was assumed and offers the other reading, unless the user has settled it.
    pub fn doubt(&mut self, assumed: impl Into<String>, other: Suggestion) {
        // These take lists, to which an offer adds.
        let is_set =
            |key: &str| ![WHERE.name, MISSING.name, MERGE.name].contains(&key) && self.options.get(key).is_some();
        let is_settled = other.options.iter().any(|(key, _)| is_set(key));
        if is_settled {
            return;
        }
        let assumed = assumed.into();
        let doubts = &mut self.reading.doubts;
        if let Some(doubt) = doubts.iter_mut().find(|doubt| doubt.assumed == assumed) {
            doubt.others.push(other);
        } else if doubts.len() < MOST_DOUBTS {
            doubts.push(Doubt { assumed, others: vec![other] });
        }
    }

    /// Says what was done, and offers another reading without asking for an answer.
    pub fn offer(&mut self, assumed: String, other: Suggestion) {
        self.notice(&assumed);
        self.reading.offers.push(Doubt { assumed, others: vec![other] });
    }

    /// Records the user's value, if there is one, and returns it or else the default.
    pub fn chosen<T: Word + Clone + Default>(&mut self, key: &Key<T>) -> T {
        let chosen = (key.chosen)(self.options).clone();
        chosen.inspect(|value| self.record(key, value, [])).unwrap_or_default()
    }

    /// How many bad rows were skipped.
    pub fn skipped_rows(&self) -> usize {
        self.skipped.len()
    }

    /// Counts filled cells that are no part of the network. `place` follows "in".
    pub fn unused(&mut self, cells: usize, place: &str) {
        if cells > 0 {
            self.notice(format!("Did not use {} in {place}.", count(cells, "cell")));
        }
    }

    pub fn notice(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }

    pub fn preview<'cell>(&mut self, line: usize, cells: impl IntoIterator<Item = &'cell str>) {
        if self.reading.rows.len() < PREVIEW_ROWS {
            let cells = cells.into_iter().take(PREVIEW_CELLS).map(|cell| shortened(cell, 120));
            self.reading.rows.push((line, cells.collect()));
        }
    }

    /// Counts a bad row where the user chose to skip such rows; else it is the error, with that choice offered.
    pub fn bad_row(&mut self, line: usize, cause: String) -> Result<()> {
        if self.choose(BAD_ROWS, BadRows::Stop) == BadRows::Stop {
            return Err(Error::at(line, cause).suggest(BAD_ROWS.suggest("Skip such rows", BadRows::Skip)));
        }
        self.skipped.push(line);
        Ok(())
    }

    /// Every notice, the doubts among them.
    pub fn notices(&self) -> Vec<String> {
        let doubts = self.reading.doubts.iter().map(|doubt| doubt.assumed.clone());
        let skipped = (!self.skipped.is_empty())
            .then(|| format!("Skipped {}: {}.", count(self.skipped.len(), "bad row"), lines(&self.skipped)));
        doubts.chain(self.notices.iter().cloned()).chain(skipped).collect()
    }
}

/// `line 3`, `lines 3 and 7`.
pub fn lines(numbers: &[usize]) -> String {
    let numbers: Vec<_> = numbers.iter().map(|&line| grouped(line)).collect();
    format!("line{} {}", if numbers.len() == 1 { "" } else { "s" }, listed(&numbers, "and"))
}
