//! A column of a table as a few values that repeat, by which its rows could be grouped.

use crate::network::attributes::marks_no_group;
use crate::words::natural_order;
use foldhash::fast::FixedState;
use std::hash::BuildHasher;

/// A column with more different values than this holds names or measurements, and no groups.
pub const MOST_GROUPS: usize = 20;

#[derive(Clone, Default)]
pub struct Categories {
    /// The different values. They are collected only until there are too many for groups.
    values: Vec<String>,
    /// Each row's place among the values, or `None` for a missing cell. It means nothing once there are too many.
    of_row: Vec<Option<u8>>,
    /// For a column of texts, a hash of each cell, which tells its values apart however many there are.
    hashes: Vec<u64>,
}

impl Categories {
    pub fn of_numbers(numbers: &[f64]) -> Self {
        let mut known: Vec<f64> = Vec::new();
        let mut place = |number: f64| {
            let found = if known.len() > MOST_GROUPS { Some(0) } else { known.iter().position(|&own| own == number) };
            found.unwrap_or_else(|| {
                known.push(number);
                known.len() - 1
            }) as u8
        };
        let of_row = numbers.iter().map(|&number| (!number.is_nan()).then(|| place(number))).collect();
        Self { values: known.iter().map(f64::to_string).collect(), of_row, hashes: Vec::new() }
    }

    pub fn push(&mut self, cell: &str) {
        self.hashes.push(FixedState::default().hash_one(cell));
        if marks_no_group(cell) {
            return self.of_row.push(None);
        }
        let found = if self.has_too_many() { Some(0) } else { self.values.iter().position(|value| value == cell) };
        self.of_row.push(Some(found.unwrap_or(self.values.len()) as u8));
        self.values.extend(found.is_none().then(|| cell.into()));
    }

    /// For a column of texts, a number for each row that is the same where the cells are. `None` is a missing cell.
    pub fn keys(&self) -> impl Iterator<Item = Option<u64>> {
        self.of_row.iter().zip(&self.hashes).map(|(place, &hash)| place.map(|_| hash))
    }

    pub fn retain(&mut self, is_kept: impl Fn(usize) -> bool) {
        let rows = || (0..self.of_row.len()).filter(|&row| is_kept(row));
        (self.of_row, self.hashes) =
            (rows().map(|row| self.of_row[row]).collect(), rows().map(|row| self.hashes[row]).collect());
    }

    pub fn has_too_many(&self) -> bool {
        self.values.len() > MOST_GROUPS
    }

    pub fn missing(&self) -> usize {
        self.of_row.iter().filter(|place| place.is_none()).count()
    }

    /// Each value in its natural order, with its rows. Empty where there are too many values.
    pub fn groups(&self) -> Vec<(String, Vec<usize>)> {
        if self.has_too_many() {
            return Vec::new();
        }
        let mut groups: Vec<_> = self.values.iter().map(|value| (value.clone(), Vec::new())).collect();
        for (row, place) in self.of_row.iter().enumerate() {
            if let Some(place) = place {
                groups[usize::from(*place)].1.push(row);
            }
        }
        groups.retain(|(_, rows)| !rows.is_empty());
        groups.sort_by(|a, b| natural_order(&a.0, &b.0));
        groups
    }
}
