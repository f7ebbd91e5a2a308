//! A row of cells, and anything that gives rows.

use std::borrow::Cow;
use std::ops::ControlFlow;

use crate::error::Result;
use crate::import::text::number::is_number;

/// Enough rows to tell a table's layout; fewer where they are wide.
const SAMPLE_ROWS: usize = 300;
const SAMPLE_CELLS: usize = 40_000;
const FEWEST_SAMPLE_ROWS: usize = 24;
pub const SPREAD_ROWS: usize = 600;

#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    pub line: usize,
    /// Trimmed of spaces.
    pub cells: Vec<Cow<'a, str>>,
    /// The line starts as a comment would.
    pub marked: bool,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    /// The cells up to the last that is not empty.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn filled(&self) -> usize {
        self.texts().filter(|cell| !cell.is_empty()).count()
    }

    pub fn has_number(&self) -> bool {
        self.texts().any(is_number)
    }

    pub fn owned(&self) -> Row<'static> {
        let cells = self.texts().map(|cell| Cow::Owned(cell.into())).collect();
        Row { line: self.line, cells, marked: self.marked }
    }

    pub fn names(&self) -> Vec<String> {
        self.texts().take(self.width()).map(String::from).collect()
    }
}

pub type Visitor<'v> = dyn FnMut(&Row) -> Result<ControlFlow<()>> + 'v;

pub trait Rows {
    /// Gives each row that is not blank, from the top.
    fn visit(&self, each: &mut Visitor) -> Result<()>;

    /// Rows from all through the table, in order. The start of a sorted table says little of the rest.
    fn spread(&self) -> Vec<Row<'static>> {
        let mut rows = Vec::new();
        let mut stride = 1;
        let mut seen = 0;
        // A fault is reported when the rows are read.
        let _ = self.visit(&mut |row| {
            seen += 1;
            if seen % stride == 0 {
                rows.push(row.owned());
            }
            if rows.len() == SPREAD_ROWS {
                rows = rows.drain(..).skip(1).step_by(2).collect();
                stride *= 2;
            }
            Ok(ControlFlow::Continue(()))
        });
        rows
    }
}

#[derive(Clone, Default)]
pub struct Sample {
    pub rows: Vec<Row<'static>>,
    /// These are all the rows there are.
    pub complete: bool,
}

impl Sample {
    /// A fault in the rows ends the sample, and comes back beside it.
    pub fn of(source: &dyn Rows) -> (Self, Result<()>) {
        let mut sample = Self { rows: Vec::new(), complete: true };
        let mut cells = 0;
        let mut unmarked = 0;
        let outcome = source.visit(&mut |row| {
            if unmarked >= SAMPLE_ROWS || cells > SAMPLE_CELLS && sample.rows.len() >= FEWEST_SAMPLE_ROWS {
                sample.complete = false;
                return Ok(ControlFlow::Break(()));
            }
            cells += row.cells.len();
            unmarked += usize::from(!row.marked);
            sample.rows.push(row.owned());
            Ok(ControlFlow::Continue(()))
        });
        (sample, outcome)
    }
}

/// The commonest value, the larger on a tie, and how often it occurs.
pub fn commonest(values: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).max_by_key(|&(_, times)| times).unwrap_or((0, 0))
}

impl Rows for Sample {
    fn visit(&self, each: &mut Visitor) -> Result<()> {
        for row in &self.rows {
            if each(row)?.is_break() {
                break;
            }
        }
        Ok(())
    }
}
