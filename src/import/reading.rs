//! The record of how a file was read: each choice made, each doubt, and the rows that were skipped.

use serde::{Deserialize, Serialize};

use super::options::{BAD_ROWS, BadRows, ImportOptions, Key};
use crate::error::{Error, Result, Suggestion};
use crate::options::{Options, Word};
use crate::words::{count, grouped, listed, shortened};

const PREVIEW_ROWS: usize = 12;
const PREVIEW_CELLS: usize = 16;
/// A menu of more choices than this is of no use to anyone.
const MOST_OFFERED: usize = 200;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub key: String,
    pub value: String,
    /// Values and their labels; empty where the option's own fixed values apply.
    pub offered: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    pub assumed: String,
    pub other: Suggestion,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub choices: Vec<Choice>,
    pub doubts: Vec<Doubt>,
    /// The first rows, each with its line.
    pub rows: Vec<(usize, Vec<String>)>,
    pub header_line: Option<usize>,
}

/// One attempt at reading a file: the user's options going in, the record and notices coming out.
#[derive(Clone)]
pub struct Import<'a> {
    pub options: &'a ImportOptions,
    /// Whether a matrix's zeros are edges. A reader that lists its cells leaves them out otherwise.
    pub keeps_zeros: bool,
    pub reading: Reading,
    /// A reader of two-mode data sets this: for each node, whether it is a column and not a row.
    pub is_column: Option<Vec<bool>>,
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
            notices: Vec::new(),
            skipped: Vec::new(),
        }
    }

    pub fn record<T: Word>(&mut self, key: &Key<T>, value: &T, offered: impl IntoIterator<Item = (String, String)>) {
        let offered = offered.into_iter().take(MOST_OFFERED).collect();
        self.reading.choices.retain(|choice| choice.key != key.name);
        self.reading.choices.push(Choice { key: key.name.into(), value: value.text(), offered });
    }

    /// The user's value for an option with fixed values, else `detected`.
    pub fn choose<T: Word + Copy>(&mut self, key: Key<T>, detected: T) -> T {
        let value = (key.chosen)(self.options).unwrap_or(detected);
        self.record(&key, &value, []);
        value
    }

    /// Says what was assumed and offers the other reading, unless the user has settled it.
    pub fn doubt(&mut self, assumed: impl Into<String>, other: Suggestion) {
        if self.options.get(&other.key).is_none() && self.reading.doubts.len() < PREVIEW_ROWS {
            self.reading.doubts.push(Doubt { assumed: assumed.into(), other });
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
