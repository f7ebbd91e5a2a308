//! The table of observations behind a network of correlations.

use serde::{Deserialize, Serialize};

use super::table_facts::TableFacts;
use crate::caution::Assumed;
use crate::keyword::keywords;
use crate::stats::{Coefficient, mean_of_defined};

keywords!(Transform { None = "none", Changes = "changes", Returns = "returns", Clr = "clr" });

impl Transform {
    /// What is correlated in place of the values.
    pub fn noun(self) -> Option<&'static str> {
        match self {
            Self::None => None,
            Self::Changes => Some("changes from row to row"),
            Self::Returns => Some("logarithmic returns"),
            Self::Clr => Some("centred log-ratios"),
        }
    }
}

/// Why a column is taken to say whose each row is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Standing {
    /// The user said so.
    Chosen,
    /// Its heading says so, and it has many values.
    Named,
    /// It may be something else, such as a site.
    Suspected,
}

/// A column that says whose each row is, with numbers in place of its values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Owners {
    pub column: String,
    pub standing: Standing,
    pub of_row: Vec<Option<u32>>,
}

impl Owners {
    /// The rows of each owner, in the order of their first rows. A row with no owner stands alone.
    pub fn rows_of_each(&self) -> Vec<Vec<usize>> {
        let mut places = foldhash::HashMap::default();
        let mut each: Vec<Vec<usize>> = Vec::new();
        for (row, owner) in self.of_row.iter().enumerate() {
            let place = owner.map_or(each.len(), |owner| *places.entry(owner).or_insert(each.len()));
            each.resize_with(each.len().max(place + 1), Vec::new);
            each[place].push(row);
        }
        each
    }

    /// Whether at least a tenth of the rows have the owner of an earlier one. Fewer do no harm to a test.
    pub fn repeat(&self) -> bool {
        self.rows_of_each().len() * 10 <= self.of_row.len() * 9
    }

    pub fn of_rows(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        let of_row = rows.into_iter().map(|row| self.of_row[row]).collect();
        Self { column: self.column.clone(), standing: self.standing, of_row }
    }
}

/// Variables of equal length, with NaN for a missing value.
#[derive(Clone, Debug)]
pub struct Rows {
    pub variables: Vec<Vec<f64>>,
    pub owners: Option<Owners>,
}

impl Rows {
    pub fn count(&self) -> usize {
        self.variables.first().map_or(0, Vec::len)
    }

    pub fn picked(&self, rows: &[usize]) -> Self {
        let picked = |values: &Vec<f64>| rows.iter().map(|&row| values[row]).collect();
        let owners = self.owners.as_ref().map(|owners| owners.of_rows(rows.iter().copied()));
        Self { variables: self.variables.iter().map(picked).collect(), owners }
    }

    /// The rows of several parts of one table, one part after another.
    pub fn stacked(parts: &[&Self]) -> Self {
        let of_variable = |at: usize| parts.iter().flat_map(|part| &part.variables[at]).copied().collect();
        let of_row = parts.iter().flat_map(|part| &part.owners).flat_map(|owners| &owners.of_row).copied().collect();
        Self {
            variables: (0..parts[0].variables.len()).map(of_variable).collect(),
            owners: parts[0].owners.clone().map(|owners| Owners { of_row, ..owners }),
        }
    }

    pub fn share_missing(&self) -> f64 {
        let cells = self.variables.iter().flatten();
        cells.filter(|value| value.is_nan()).count() as f64 / (self.count() * self.variables.len()) as f64
    }
}

/// Takes each row's mean from its values.
pub fn centre_rows(variables: &mut [Vec<f64>]) {
    let mut row_values = Vec::new();
    for row in 0..variables.first().map_or(0, Vec::len) {
        row_values.clear();
        row_values.extend(variables.iter().map(|values| values[row]));
        let mean = mean_of_defined(&row_values);
        variables.iter_mut().for_each(|values| values[row] -= mean);
    }
}

#[derive(Debug)]
pub struct Observations {
    /// What was correlated: a variable for each of the first so many nodes. Partial correlations keep only the
    /// complete rows.
    pub rows: Rows,
    /// The rows as the file had them, where they have since been transformed or averaged.
    pub as_read: Option<Rows>,
    pub coefficient: Coefficient,
    pub facts: TableFacts,
    pub assumed: Assumed,
}
