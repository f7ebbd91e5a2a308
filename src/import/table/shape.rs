//! What the first rows say of a table as a block of numbers: where its labels are, and its size.

use foldhash::HashSet;

use super::cells::{is_counting, is_whole_number, loose_label};
use super::split::{Row, Sample, commonest};
use crate::import::text::number::{Cell, is_number, is_text};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MatrixShape {
    pub header: bool,
    pub row_labels: bool,
    /// The first column in use, which holds the row labels if there are any.
    pub first_column: usize,
}

/// Whether most cells from `column` on are numbers or empty. Notes may stand beside a matrix.
fn is_numeric_from(rows: &[Row], column: usize) -> bool {
    let is_text_column = |column: usize| rows.iter().filter(|row| is_text(row.cell(column))).count() * 2 > rows.len();
    !(column..column + 2).any(is_text_column)
}

/// The column whose cells are the labels that the first row has, if there is one.
pub fn matching_label_column(rows: &[Row]) -> Option<usize> {
    let (header, body) = rows.split_first()?;
    let blank = blank_columns(body);
    // An index or a group may stand before the labels.
    (blank..blank + 3).find(|&column| {
        let is_short = header.cells.len() < body.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let names: Vec<_> = header.texts().take(header.width()).skip(column + usize::from(!is_short)).collect();
        let known: HashSet<_> = names.iter().map(|name| loose_label(name)).collect();
        let labels: Vec<_> = body.iter().map(|row| row.cell(column)).filter(|label| !label.is_empty()).collect();
        let distinct: HashSet<_> = labels.iter().map(|label| loose_label(label)).collect();
        let shared = distinct.intersection(&known).count();
        let corner = header.cell(column);
        let is_data = is_number(corner) && !is_short
            || !corner.is_empty() && names.len() < 3 && header.has_number() && !is_short && shared < labels.len();
        let least = if corner.is_empty() && names.len() == 1 { 1 } else { 2 };
        // An input-output table goes on beyond its square block, both ways.
        let leading = names.iter().zip(&labels).take_while(|(name, label)| name == label && is_text(name)).count();
        let is_matched = shared >= least && shared * 5 >= names.len().min(labels.len()) * 3 || leading > 2;
        // In a list of numbers the first column repeats, or a short first line passes for a header.
        let is_list = names.iter().all(|name| is_number(name))
            && (distinct.len() < labels.len() || is_short && shared < labels.len() || labels.len() > 2 * names.len());
        // Answers on a short scale turn up in every row and column, and are no labels.
        let are_answers = distinct.len() * 2 < labels.len() && labels.iter().all(|label| !is_text(label));
        // Columns of text, such as each node's department, may stand between the labels and the numbers.
        let between = names.iter().take(3).position(|name| distinct.contains(&loose_label(name))).unwrap_or(0);
        let is_numeric = is_numeric_from(body, column + 1) || shared > 2 && is_numeric_from(body, column + 1 + between);
        // The cells may be words, or have units, where the labels alone leave no doubt.
        let is_plain = corner.is_empty() && leading > 2 && leading == names.len();
        is_matched && !is_data && !is_list && !are_answers && (is_numeric || is_plain)
    })
}

fn blank_columns(rows: &[Row]) -> usize {
    rows.iter().filter_map(|row| row.texts().position(|cell| !cell.is_empty())).min().unwrap_or(0)
}

/// A triangle with no header: each row has one cell more, or one fewer, than the row above.
pub fn is_staircase(rows: &[Row]) -> bool {
    let steps = |step: isize| rows.windows(2).all(|pair| pair[1].filled() as isize - pair[0].filled() as isize == step);
    let is_title_over_diagonal = || {
        is_text(rows[0].cell(0))
            && rows[1..].iter().all(|row| row.cell(row.width() - 1) == rows[1].cell(rows[1].width() - 1))
    };
    rows.len() > 2
        && rows[1].has_number()
        && is_numeric_from(rows, 1)
        && (steps(-1) || steps(1) && !is_title_over_diagonal())
}

/// Rows of differing lengths, each a node and then its neighbours.
pub fn is_adjacency_list(rows: &[Row]) -> bool {
    let widths: HashSet<_> = rows.iter().map(Row::width).collect();
    let firsts: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    let has_gap = |row: &Row| row.filled() < row.width();
    if widths.len() < 2
        || widths.iter().all(|&width| width < 3)
        || firsts.len() < rows.len()
        || rows.iter().any(has_gap)
    {
        return false;
    }
    if rows.iter().all(|row| row.texts().take(row.width()).all(is_whole_number)) {
        let repeats_a_cell =
            |row: &Row| row.texts().skip(1).take(row.width() - 1).collect::<HashSet<_>>().len() + 1 < row.width();
        let is_ragged = commonest(rows.iter().map(Row::width)).1 * 5 < rows.len() * 4;
        return widths.len() > 2 && is_ragged && !is_staircase(rows) && !rows.iter().any(repeats_a_cell);
    }
    // The later cells are labels that are met elsewhere too, which the words of a title or a note are not.
    let mut uses = foldhash::HashMap::<&str, usize>::default();
    for cell in rows.iter().flat_map(Row::texts) {
        *uses.entry(cell).or_default() += 1;
    }
    let later = || rows.iter().flat_map(|row| row.texts().take(row.width()).skip(2));
    let known: HashSet<_> = rows.iter().flat_map(|row| row.texts().take(2)).collect();
    !rows.iter().any(Row::has_number)
        && later().filter(|cell| uses[cell] > 1).count() * 2 > later().count()
        && later().filter(|cell| known.contains(cell)).count() * 3 > later().count()
}

/// The table as a block of numbers, whether or not it is one.
pub struct Block<'a> {
    /// Less any notes at the end.
    pub rows: &'a [Row<'static>],
    pub is_complete: bool,
    pub shape: MatrixShape,
    /// The first column has the labels that the first row has.
    pub has_matching_labels: bool,
    /// Of numbers.
    pub columns: usize,
    /// The header has no cell above the first column.
    pub is_indexed: bool,
    pub has_counting_header: bool,
}

impl<'a> Block<'a> {
    pub fn of(sample: &'a Sample) -> Self {
        let notes = sample.rows[1..].iter().rev().take_while(|row| row.filled() == 1 && !row.has_number()).count();
        let rows = &sample.rows[..sample.rows.len() - if is_staircase(&sample.rows) { 0 } else { notes }];
        let first = &rows[0];
        let first_column = blank_columns(rows);
        let width = rows.iter().map(Row::width).max().unwrap_or(0) - first_column;
        let after_corner = first.texts().take(first.width()).skip(first_column + 1);
        let has_blank_corner = first.cell(first_column).is_empty() && is_counting(after_corner.clone());
        let has_counting_header =
            width > 1 && (rows.len() == width + 1 || !sample.complete) && is_counting(first.texts().skip(first_column));
        // Journals number the columns of a correlation table and name only its rows.
        let has_numbered_columns = is_text(first.cell(first_column))
            && width > 3
            && rows.len() == width
            && after_corner.clone().count() + 1 == width
            && is_counting(after_corner.clone());
        let header = rows.len() > 1
            && (after_corner.clone().any(is_text)
                || has_blank_corner && first.width() > 2
                || has_counting_header
                || has_numbered_columns);
        let body = &rows[usize::from(header)..];
        let is_indexed = header
            && (first.cell(first_column).is_empty()
                || first.width() + 1 == width + first_column && body.len() + 1 == width);
        let row_labels =
            is_indexed || body.iter().filter(|row| is_text(row.cell(first_column))).count() * 2 > body.len();
        let matching = matching_label_column(&sample.rows);
        let shape = match matching {
            Some(first_column) => MatrixShape { header: true, row_labels: true, first_column },
            None => MatrixShape { header, row_labels, first_column },
        };
        Self {
            rows,
            is_complete: sample.complete,
            shape,
            has_matching_labels: matching.is_some(),
            columns: width.saturating_sub(usize::from(row_labels)),
            is_indexed,
            has_counting_header,
        }
    }

    pub fn body(&self) -> &'a [Row<'static>] {
        &self.rows[usize::from(self.shape.header).min(self.rows.len())..]
    }

    fn first_number(&self) -> usize {
        self.shape.first_column + usize::from(self.shape.row_labels)
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell {
        Cell::guess(self.body()[row].cell(self.first_number() + column))
    }

    pub fn is_numeric(&self) -> bool {
        self.columns > 1 && is_numeric_from(self.body(), self.first_number()) && self.body().iter().any(Row::has_number)
    }

    /// Or may be, where only its start has been seen.
    pub fn is_square(&self) -> bool {
        if self.is_complete { self.body().len() == self.columns } else { self.columns >= self.body().len() }
    }

    pub fn has_named_rows(&self) -> bool {
        let labels: HashSet<_> = self.body().iter().map(|row| row.cell(self.shape.first_column)).collect();
        self.shape.row_labels && labels.len() == self.body().len() && labels.iter().all(|label| is_text(label))
    }
}
