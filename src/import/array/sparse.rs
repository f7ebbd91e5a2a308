//! A matrix that stores only some of its cells.

use super::numbers::Numbers;
use crate::error::{Error, Result};
use crate::import::limits;

#[derive(Clone, Copy)]
pub struct Sparse<'a> {
    pub rows: usize,
    pub columns: usize,
    pub places: Places<'a>,
    pub values: Numbers<'a>,
}

/// Where each value stands. `starts` has the first value of each row or column, and then the number of values.
#[derive(Clone, Copy)]
pub enum Places<'a> {
    Listed { rows: Numbers<'a>, columns: Numbers<'a>, first: usize },
    ByRows { starts: Numbers<'a>, columns: Numbers<'a> },
    ByColumns { starts: Numbers<'a>, rows: Numbers<'a> },
}

fn damaged() -> Error {
    Error::malformed("The sparse matrix is damaged: its indices do not fit its size.")
}

impl Sparse<'_> {
    /// Gives the row, the column and the value of each stored cell.
    pub fn visit(&self, mut each: impl FnMut(usize, usize, f64) -> Result<()>) -> Result<()> {
        limits::check(self.values.count(), limits::EDGES, "edges")?;
        let mut give = |row: Option<usize>, column: Option<usize>, at: usize| match (row, column) {
            (Some(row), Some(column)) if row < self.rows && column < self.columns && at < self.values.count() => {
                each(row, column, self.values.get(at))
            }
            _ => Err(damaged()),
        };
        let run = |starts: Numbers, line: usize| match (starts.whole(line), starts.whole(line + 1)) {
            (Some(start), Some(end)) if start <= end => Ok(start..end),
            _ => Err(damaged()),
        };
        match self.places {
            Places::Listed { rows, columns, first } => {
                for at in 0..self.values.count().max(rows.count()) {
                    let place = |places: Numbers| places.whole(at)?.checked_sub(first);
                    give(place(rows), place(columns), at)?;
                }
            }
            Places::ByRows { starts, columns } => {
                for row in 0..self.rows {
                    run(starts, row)?.try_for_each(|at| give(Some(row), columns.whole(at), at))?;
                }
            }
            Places::ByColumns { starts, rows } => {
                for column in 0..self.columns {
                    run(starts, column)?.try_for_each(|at| give(rows.whole(at), Some(column), at))?;
                }
            }
        }
        Ok(())
    }
}
