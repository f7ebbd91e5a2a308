//! Whether a whole block of numbers is a matrix over one set of nodes, or a two-mode table.

use super::{Guess, observations};
use crate::import::names;
use crate::import::options::Layout;
use crate::import::table::cells::is_counting;
use crate::import::table::grid::Grid;

type Rule = fn(&Grid) -> Option<Guess<Layout>>;

const RULES: [Rule; 6] =
    [shared_labels, square_like_a_matrix, named_cases, counts_or_gaps, measurements, wide_measurements];

/// Where no rule applies it is left to the reader of matrices, which says what the table seems to be.
pub fn guess(grid: &Grid) -> Option<Guess<Layout>> {
    RULES.iter().find_map(|rule| rule(grid))
}

fn shared_labels(grid: &Grid) -> Option<Guess<Layout>> {
    let is_same = grid.shared_labels() * 2 >= grid.rows.len().min(grid.width()).max(1) || grid.leading_labels() > 2;
    is_same.then(|| Guess::sure(Layout::Matrix, "its rows and columns have the same labels"))
}

/// Both sides have names, and not just numbers.
fn has_two_sets_of_names(grid: &Grid) -> bool {
    let is_numbered =
        |headings: &Vec<String>| is_counting(headings.iter().map(|name| name.trim_start_matches(['V', 'X'])));
    let rows = grid.rows.iter().map(|row| row.label.as_str());
    grid.headings.as_ref().is_some_and(|headings| !is_numbered(headings))
        && rows.clone().any(|label| !label.is_empty())
        && !is_counting(rows)
}

fn square_like_a_matrix(grid: &Grid) -> Option<Guess<Layout>> {
    let size = grid.rows.len();
    let is_ragged = grid.rows.windows(2).all(|pair| pair[0].values.len().abs_diff(pair[1].values.len()) == 1);
    if size != grid.width() && !is_ragged {
        return None;
    }
    if !has_two_sets_of_names(grid) {
        return Some(Guess::sure(Layout::Matrix, "it is square"));
    }
    let is_gap = |value: f64| value.is_nan() || value == 0.0;
    let below =
        || (0..size).flat_map(|row| (0..row).map(move |column| (grid.cell(row, column), grid.cell(column, row))));
    let is_like_one = below().all(|(low, high)| low == high || low.is_nan() || high.is_nan())
        || (0..size).all(|at| is_gap(grid.cell(at, at)) || grid.cell(at, at).is_infinite());
    Some(if is_like_one || is_ragged {
        Guess::among(
            Layout::Matrix,
            [Layout::TwoMode],
            "it is symmetric, or empty on its diagonal, though its labels differ",
        )
    } else {
        Guess::among(Layout::TwoMode, [Layout::Matrix], "its rows and columns have different labels")
    })
}

fn named_cases(grid: &Grid) -> Option<Guess<Layout>> {
    let is_all_bits = grid.values.iter().all(|&value| value == 0.0 || value == 1.0 || value.is_nan());
    let is_plain = names::names_a_case(&grid.corner) && observations::is_plain_in(grid) && !is_all_bits;
    let others = counts_or_gaps(grid).map(|guess| guess.value);
    is_plain.then(|| Guess::among(Layout::Observations, others, "its first column names the cases"))
}

fn measurements(grid: &Grid) -> Option<Guess<Layout>> {
    observations::is_plain_in(grid)
        .then(|| Guess::sure(Layout::Observations, "it has many more rows than columns of numbers"))
}

fn wide_measurements(grid: &Grid) -> Option<Guess<Layout>> {
    let reason = "it has many more columns than rows of numbers, and only the columns have names";
    observations::is_wide_in(grid).then(|| Guess::sure(Layout::Observations, reason))
}

/// Measurements have a value for nearly every cell; most plants meet only some of the pollinators.
fn counts_or_gaps(grid: &Grid) -> Option<Guess<Layout>> {
    let values = || grid.values.iter().copied().filter(|value| !value.is_nan());
    let gaps = (grid.rows.len() * grid.width()).saturating_sub(values().filter(|&value| value != 0.0).count());
    let has_gaps = gaps * 8 >= grid.rows.len() * grid.width();
    if values().any(|value| value < 0.0) || grid.empty_columns().next().is_some() && grid.rows.len() + 1 == grid.width()
    {
        return None;
    }
    if has_gaps && values().all(|value| value == 0.0 || value == 1.0) {
        return Some(Guess::sure(Layout::TwoMode, "it is not square, and holds only zeros and ones"));
    }
    let is_counts = grid.corner.is_empty() && values().all(|value| value.fract() == 0.0);
    let fits = has_two_sets_of_names(grid) && (has_gaps || is_counts);
    fits.then(|| Guess::among(Layout::TwoMode, [Layout::Observations], "its rows and columns have different labels"))
}
