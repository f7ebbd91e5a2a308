//! Reads a table's numbers into rows, setting aside the notes round them.

use foldhash::HashSet;

use super::categories::Categories;
use super::cells::loose_label;
use super::frame::{Frame, RowOutcome};
use super::shape::MatrixShape;
use super::split::Row;
use crate::error::{Error, Result};
use crate::import::attempt::record::{Import, lines};
use crate::import::options::{INFINITE, Infinite, Layout};
use crate::import::text::number::{Cell, is_number, is_text};
use crate::import::text::weights::Numbers;
use crate::import::{limits, names};
use crate::words::{count, listed, quoted};

pub struct GridRow {
    pub line: usize,
    pub label: String,
    /// True if its first filled cell is a word such as `Total`.
    pub is_labelled_as_summary: bool,
    /// True if it ends before the header does, with not even the separators of empty cells.
    pub is_short: bool,
    /// Its part of `Grid::values`.
    pub values: std::ops::Range<usize>,
}

/// A column that holds no numbers. In a table of observations it may hold ids or groups.
pub struct TextColumn {
    /// In the file, from 0.
    pub place: usize,
    pub heading: String,
    pub has_row_labels: bool,
    pub categories: Categories,
}

#[derive(Default)]
pub struct Grid {
    /// The place in the file of each column of numbers, from 0.
    pub places: Vec<usize>,
    pub texts: Vec<TextColumn>,
    /// The heading of each column of numbers; `None` with no header.
    pub headings: Option<Vec<String>>,
    pub rows: Vec<GridRow>,
    /// NaN is an empty cell.
    pub values: Vec<f64>,
    /// The heading of the first column, whether that holds labels or numbers.
    pub corner: String,
    /// The row, column and text of each infinite cell, which only a matrix's diagonal may have.
    infinities: Vec<(usize, usize, String)>,
    width: usize,
}

/// The columns of a table from its first number on.
struct Columns {
    first: usize,
    headings: Option<Vec<String>>,
    /// Notes and strays.
    is_skipped: Vec<bool>,
    holds_observations: bool,
}

impl Columns {
    fn find(sample: &[Row], shape: MatrixShape, layout: Layout) -> Self {
        let first = shape.first_column + usize::from(shape.row_labels);
        let body = &sample[usize::from(shape.header)..];
        let widest = body.iter().map(Row::width).max().unwrap_or(0);
        let headings = shape.header.then(|| {
            let names = sample[0].names();
            // R's write.table, and any header separated by spaces, has no cell above the row labels.
            let corner = sample[0].cell(shape.first_column);
            let corner_is_label = body.iter().any(|row| row.cell(shape.first_column) == corner)
                || names.len() + 1 == widest && sample[0].cells.len() < widest;
            let lacks_corner = shape.row_labels
                && !corner.is_empty()
                && corner_is_label
                && sample[0].cells.len() <= widest
                && names.len() <= body.len().max(widest - 1);
            names.get(first - usize::from(lacks_corner)..).unwrap_or_default().to_vec()
        });
        let mut columns =
            Self { first, headings, is_skipped: Vec::new(), holds_observations: layout == Layout::Observations };
        let headed = columns.headings.as_ref().map_or(0, Vec::len);
        let labels: HashSet<_> = body.iter().map(|row| loose_label(row.cell(shape.first_column))).collect();
        let is_notes = |column: usize| {
            let heading = columns.heading(column);
            let cells = body.iter().map(|row| row.cell(first + column));
            if !heading.is_empty() && labels.contains(&loose_label(heading)) {
                return false;
            }
            let [numbers, texts] = [is_number, is_text].map(|test| cells.clone().filter(|cell| test(cell)).count());
            let are_addresses = || cells.clone().any(|cell| is_text(cell) && cell.matches('.').count() == 3);
            if layout == Layout::Observations && (texts > numbers || are_addresses()) {
                return true;
            }
            if numbers == 0 {
                return texts > 0 || heading.is_empty() && column >= body.len().max(headed);
            }
            // A row that is too long for a header that ends in time is a fault; a number out in the margin is a stray.
            let is_in_margin = shape.header && column >= headed && first + column < sample[0].cells.len();
            is_in_margin && (column > headed || numbers * 2 <= body.len())
        };
        let width = widest.max(if shape.header { sample[0].cells.len() } else { 0 }).saturating_sub(first).max(headed);
        columns.is_skipped = (0..width).map(is_notes).collect();
        columns
    }

    fn heading(&self, column: usize) -> &str {
        self.headings.as_ref().and_then(|headings| headings.get(column)).map_or("", String::as_str)
    }

    fn title(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", self.first + column + 1),
            heading => format!("column {}", quoted(heading)),
        }
    }
}

impl Grid {
    pub fn row(&self, row: usize) -> &[f64] {
        &self.values[self.rows[row].values.clone()]
    }

    pub fn cell(&self, row: usize, column: usize) -> f64 {
        self.row(row).get(column).copied().unwrap_or(f64::NAN)
    }

    /// The columns up to the last that has a heading or a number.
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn shared_labels(&self) -> usize {
        let headings: HashSet<_> = self.headings.iter().flatten().map(|heading| loose_label(heading)).collect();
        self.rows.iter().filter(|row| !row.label.is_empty() && headings.contains(&loose_label(&row.label))).count()
    }

    /// How many labels the rows and the columns start with in common.
    pub fn leading_labels(&self) -> usize {
        let pairs = self.headings.iter().flatten().zip(&self.rows);
        pairs.take_while(|(heading, row)| loose_label(heading) == loose_label(&row.label)).count()
    }

    /// The headings with no number below them.
    pub fn empty_columns(&self) -> impl Iterator<Item = &String> {
        let is_empty = |column: usize| (0..self.rows.len()).all(|row| self.cell(row, column).is_nan());
        self.headings
            .iter()
            .flatten()
            .enumerate()
            .filter(move |(column, _)| is_empty(*column))
            .map(|(_, heading)| heading)
    }

    pub fn numbers_outside(&self, is_inside: impl Fn(usize, usize) -> bool) -> usize {
        let in_row = |row| {
            self.row(row).iter().enumerate().filter(|(at, value)| !value.is_nan() && !is_inside(row, *at)).count()
        };
        (0..self.rows.len()).map(in_row).sum()
    }

    /// Empties each infinite cell that is on the diagonal, or anywhere if the user chose that.
    pub fn settle_infinities(
        &mut self,
        is_on_diagonal: impl Fn(usize, usize) -> bool,
        import: &mut Import,
    ) -> Result<()> {
        let infinities = std::mem::take(&mut self.infinities);
        let stray = infinities.iter().find(|(row, column, _)| !is_on_diagonal(*row, *column));
        if let Some((row, column, text)) = stray.filter(|_| import.choose(INFINITE, Infinite::Stop) == Infinite::Stop) {
            let heading = self.headings.as_ref().and_then(|headings| headings.get(*column));
            let place = heading.map_or((column + 1).to_string(), |heading| quoted(heading));
            let cause = format!("in column {place}, {}.", Cell::Huge.weight(text).err().unwrap_or_default());
            let remedy = INFINITE.suggest("Read it as no edge", Infinite::NoEdge);
            return Err(Error::at(self.rows[*row].line, cause).suggest(remedy));
        }
        for (row, column, _) in &infinities {
            self.values[self.rows[*row].values.start + column] = f64::NAN;
        }
        if !infinities.is_empty() {
            let place = if stray.is_some() { "" } else { " on the diagonal" };
            import.notice(format!("Read {}{place} as no edge.", count(infinities.len(), "infinite cell")));
        }
        Ok(())
    }

    pub fn read(
        frame: &Frame,
        shape: MatrixShape,
        layout: Layout,
        numbers: &mut Numbers,
        import: &mut Import,
    ) -> Result<Self> {
        let sample = &frame.sample.rows;
        let columns = Columns::find(sample, shape, layout);
        let (first, width) = (columns.first, columns.is_skipped.len());
        let known: HashSet<_> = columns.headings.iter().flatten().map(|heading| loose_label(heading)).collect();
        let has_shared_labels =
            sample[1..].iter().any(|row| known.contains(&loose_label(row.cell(shape.first_column))));
        let mut grid = Self { corner: sample[0].cell(shape.first_column).into(), ..Self::default() };
        grid.values.reserve(if frame.sample.complete { 0 } else { width.min(limits::MATRIX_NODES).pow(2) });
        let (skipped, numeric): (Vec<_>, Vec<_>) =
            (first..first + width).partition(|at| columns.is_skipped[at - first]);
        grid.places = numeric;
        let text_column = |place: usize| TextColumn {
            place,
            heading: match place.checked_sub(first) {
                Some(column) => columns.heading(column).into(),
                None if shape.header && columns.heading(0) != sample[0].cell(place) => sample[0].cell(place).into(),
                None => String::new(),
            },
            has_row_labels: place + 1 == first && shape.row_labels,
            categories: Categories::default(),
        };
        grid.texts = (0..first).chain(skipped).take(limits::NODE_COLUMNS).map(text_column).collect();
        let named_columns = columns.headings.as_ref().map_or(0, Vec::len);
        let mut notes = Vec::new();
        let mut unused = vec![0; width];
        let mut before_labels = 0;
        frame.body(shape.header, import, |row| {
            let label = if shape.row_labels { row.cell(shape.first_column) } else { "" };
            let is_node = shape.row_labels
                && match (shape.header, has_shared_labels) {
                    (true, true) => known.contains(&loose_label(label)),
                    (true, false) => grid.rows.len() < known.len(),
                    (false, _) => grid.rows.len() < width,
                };
            if !is_node && row.filled() <= 2 && !row.texts().skip(first).any(is_number) && row.texts().any(is_text) {
                notes.push(row.line);
                return Ok(RowOutcome::Read);
            }
            let is_too_long = || row.width() > first + named_columns && row.cells.len() > sample[0].cells.len();
            if layout == Layout::Observations && shape.header && is_too_long() {
                let (cells, headings) = (count(row.width(), "cell"), count(first + named_columns, "column"));
                return Ok(RowOutcome::Bad(format!("this row has {cells}, where the header has {headings}.")));
            }
            let cells = grid.values.len() + row.cells.len();
            limits::check(
                cells,
                (limits::MATRIX_NODES + 2).pow(2),
                if columns.holds_observations { "cells in a table" } else { "cells in a matrix (6,000 nodes)" },
            )?;
            limits::check(grid.rows.len() + 1, limits::NODES, "rows")?;
            before_labels += row.texts().take(shape.first_column).filter(|cell| !cell.is_empty()).count();
            Ok(grid.push(row, label, &columns, numbers, &mut unused))
        })?;
        if !notes.is_empty() {
            import.notice(format!("Skipped notes on {}.", lines(&notes)));
        }
        import.unused(before_labels, "the columns before the labels");
        if let Some(split) = import.split {
            (0..width)
                .filter(|&column| columns.heading(column).eq_ignore_ascii_case(split))
                .for_each(|at| unused[at] = 0);
        }
        let titles: Vec<_> =
            (0..width).filter(|&column| unused[column] > 0).map(|column| columns.title(column)).collect();
        import.unused(unused.iter().sum(), &format!("{}, beside the table", listed(&titles, "and")));
        let Columns { headings, is_skipped, .. } = columns;
        grid.headings = headings.map(|headings| {
            headings
                .into_iter()
                .zip(is_skipped)
                .filter(|(_, is_skipped)| !is_skipped)
                .map(|(heading, _)| heading)
                .collect()
        });
        let filled = |row: usize| grid.row(row).iter().rposition(|value| !value.is_nan()).map_or(0, |last| last + 1);
        grid.width = (0..grid.rows.len()).map(filled).chain(grid.headings.as_ref().map(Vec::len)).max().unwrap_or(0);
        Ok(grid)
    }

    /// `unused` counts the filled cells of each skipped column.
    fn push(
        &mut self,
        row: &Row,
        label: &str,
        columns: &Columns,
        numbers: &mut Numbers,
        unused: &mut [usize],
    ) -> RowOutcome {
        let start = self.values.len();
        let leading = row.texts().position(|cell| !cell.is_empty()).unwrap_or(0);
        let is_labelled_as_summary = names::is_summary(row.cell(leading));
        for (column, cell) in row.texts().skip(columns.first).enumerate() {
            if columns.is_skipped.get(column) == Some(&true) {
                unused[column] += usize::from(!cell.is_empty());
                continue;
            }
            match numbers.weight(cell) {
                Ok(weight) => self.values.push(weight),
                Err(_) if Cell::guess(cell) == Cell::Huge => {
                    self.infinities.push((self.rows.len(), self.values.len() - start, cell.into()));
                    self.values.push(f64::INFINITY);
                }
                // A mark such as x may fill the diagonal.
                Err(_) if !label.is_empty() && loose_label(label) == loose_label(columns.heading(column)) => {
                    self.values.push(f64::NAN)
                }
                Err(_)
                    if label.is_empty()
                        && !columns.holds_observations
                        && self.values.len() - start == self.rows.len()
                        && cell.eq_ignore_ascii_case("x") =>
                {
                    self.values.push(f64::NAN)
                }
                // The label of a row of totals may stand in a column of numeric ids.
                Err(_) if is_labelled_as_summary && column + columns.first == leading && columns.holds_observations => {
                    self.values.push(f64::NAN);
                }
                Err(cause) => {
                    self.values.truncate(start);
                    self.infinities.retain(|(at, ..)| *at < self.rows.len());
                    return RowOutcome::Bad(format!("in {}, {cause}.", columns.title(column)));
                }
            }
        }
        for text in &mut self.texts {
            text.categories.push(Some(row.cell(text.place)).filter(|cell| !numbers.is_code(cell)).unwrap_or(""));
        }
        self.rows.push(GridRow {
            line: row.line,
            label: label.into(),
            is_labelled_as_summary,
            is_short: row.cells.len() < columns.first + columns.headings.as_ref().map_or(0, Vec::len),
            values: start..self.values.len(),
        });
        RowOutcome::Read
    }
}
