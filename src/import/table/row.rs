//! A row of cells, and anything that gives rows.

use std::borrow::Cow;
use std::ops::ControlFlow;

use crate::error::Result;
use crate::import::text::number::is_number;

/// Enough rows to tell a table's layout; fewer where they are wide.
const SAMPLE_ROWS: usize = 300;
const SAMPLE_CELLS: usize = 40_000;
const FEWEST_SAMPLE_ROWS: usize = 24;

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

    pub fn names(&self) -> Vec<String> {
        self.texts().take(self.width()).map(String::from).collect()
    }
}

pub type Visitor<'v> = dyn FnMut(&Row) -> Result<ControlFlow<()>> + 'v;

pub trait Rows {
    /// Gives each row that is not blank, from the top.
    fn visit(&self, each: &mut Visitor) -> Result<()>;
}

#[derive(Default)]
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
            let cells = row.texts().map(|cell| Cow::Owned(cell.into())).collect();
            sample.rows.push(Row { line: row.line, cells, marked: row.marked });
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
