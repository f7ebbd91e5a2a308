//! Tells a matrix from an edge list, and finds a matrix's labels.

use foldhash::HashSet;

use super::row::{Row, Sample};
use crate::import::names;
use crate::import::text::number::{Cell, is_number, is_text};

/// An edge list of numbers alone is no wider than source, target, weight and time.
pub const WIDEST_BARE_LIST: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MatrixShape {
    pub header: bool,
    pub row_labels: bool,
    /// The first column in use, which holds the row labels if there are any.
    pub first_column: usize,
}

pub struct Guess {
    pub is_matrix: bool,
    /// The shape it has, or would have if the user insists.
    pub shape: MatrixShape,
    /// The other layout would fit as well.
    pub in_doubt: bool,
}

/// R turns `New York` into `New.York` and `1` into `X1` in a header, but not in the row names.
pub fn loose_label(label: &str) -> String {
    let is_prefixed = label.starts_with('X') && label[1..].starts_with(|c: char| !c.is_alphabetic());
    let simple = names::simplified(if is_prefixed { &label[1..] } else { label });
    if simple.is_empty() { label.into() } else { simple }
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
    // An index column may stand before the labels.
    (blank..blank + 2).find(|&column| {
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
        let is_matched = shared >= least && shared * 5 >= names.len().min(labels.len()) * 3;
        // In a list of numbers the first column repeats, or a short first line passes for a header.
        let is_list = names.iter().all(|name| is_number(name))
            && (distinct.len() < labels.len() || is_short && shared < labels.len() || labels.len() > 2 * names.len());
        is_matched && !is_data && !is_list && is_numeric_from(body, column + 1)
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

pub fn is_whole_number(cell: &str) -> bool {
    matches!(Cell::guess(cell), Cell::Number(number) if number.fract() == 0.0 && number >= 0.0)
}

/// `0, 1, 2 …` or `1, 2, 3 …`, as pandas and R number rows and columns.
pub fn is_counting<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    (0..2).any(|first| cells.clone().zip(first..).all(|(cell, count): (&str, usize)| cell.parse() == Ok(count)))
}

pub fn guess(sample: &Sample) -> Guess {
    if let Some(first_column) = matching_label_column(&sample.rows) {
        let shape = MatrixShape { header: true, row_labels: true, first_column };
        return Guess { is_matrix: true, shape, in_doubt: false };
    }
    let notes = sample.rows[1..].iter().rev().take_while(|row| row.filled() == 1 && !row.has_number()).count();
    let rows = &sample.rows[..sample.rows.len() - if is_staircase(&sample.rows) { 0 } else { notes }];
    let first = &rows[0];
    let below = &rows[1..];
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
    let header = !below.is_empty()
        && (after_corner.clone().any(is_text)
            || has_blank_corner && first.width() > 2
            || has_counting_header
            || has_numbered_columns);
    let body = if header { below } else { rows };
    let labels = body.iter().map(|row| row.cell(first_column));
    let is_indexed = header
        && (first.cell(first_column).is_empty()
            || first.width() + 1 == width + first_column && body.len() + 1 == width);
    let row_labels = is_indexed || labels.clone().filter(|label| is_text(label)).count() * 2 > body.len();
    let shape = MatrixShape { header, row_labels, first_column };

    let columns = width - usize::from(row_labels).min(width);
    let is_numeric = is_numeric_from(body, first_column + usize::from(row_labels)) && body.iter().any(Row::has_number);
    let is_square = if sample.complete { body.len() == columns } else { columns >= body.len() };
    let is_named_list = header && names::plain_ends(&first.names()).is_some();
    if is_named_list || !is_numeric || !(is_square || is_staircase(body)) || columns < 2 {
        return Guess { is_matrix: false, shape, in_doubt: false };
    }
    let ends = if is_indexed { first_column + 1 } else { first_column };
    let is_node = |cell: &str| is_whole_number(cell) || is_text(cell);
    let has_named_rows = is_indexed && labels.clone().all(is_text);
    let could_be_list = is_square
        && !has_named_rows
        && columns <= WIDEST_BARE_LIST
        && body.iter().all(|row| is_node(row.cell(ends)) && is_node(row.cell(ends + 1)));
    let cell = |row: usize, column: usize| Cell::guess(body[row].cell(first_column + usize::from(row_labels) + column));
    let is_symmetric = || (0..columns).all(|row| (0..row).all(|column| cell(row, column) == cell(column, row)));
    let is_hollow = || (0..columns).all(|at| matches!(cell(at, at), Cell::Number(0.0) | Cell::Missing));
    if !could_be_list || is_symmetric() && is_hollow() {
        return Guess { is_matrix: true, shape, in_doubt: false };
    }
    let is_chain = columns == 2 && !row_labels;
    Guess {
        is_matrix: is_hollow()
            || is_symmetric() && !is_chain
            || columns == WIDEST_BARE_LIST
            || has_counting_header && !is_chain,
        shape,
        in_doubt: true,
    }
}
