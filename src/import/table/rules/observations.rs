//! Whether a table holds observations: a row for each person or sample, and a column for each variable.

use foldhash::HashSet;

use super::Guess;
use super::ends::{self, Ends};
use crate::import::names;
use crate::import::options::Layout;
use crate::import::table::facts::{Column, Facts, WIDEST_BARE_LIST};
use crate::import::table::grid::Grid;
use crate::network::reading::ColumnKind as Kind;
use crate::words::without_digits;

/// With fewer rows, correlations say so little that nobody is likely to want them unasked.
const FEWEST_ROWS: usize = 10;
const FEWEST_VARIABLES: usize = 3;
const REASON: &str = "it has a row for each case and several columns of measurements";

/// True if two columns make poor ends of edges: they hold answers, categories or comments, the same few pairs come
/// again and again, or one column names each row's own case.
fn fit_poorly(facts: &Facts, (source, target): Ends) -> bool {
    let [a, b] = [source, target].map(|at| &facts.columns[at]);
    let pairs = a.cells.iter().zip(&b.cells).collect::<HashSet<_>>().len();
    let loops = a.cells.iter().zip(&b.cells).filter(|(a, b)| a == b).count();
    let is_short_scale = |column: &Column| column.is_numeric && column.values.len() <= 11 && !column.is_unique();
    let is_case = |column: &Column| column.is_unique() && a.shared_with(b) == 0 && column.kind != Kind::Count;
    let is_poor = |column: &Column| {
        is_case(column)
            || matches!(column.kind, Kind::Scale | Kind::Category | Kind::Text)
            || names::names_a_visit(&column.name)
    };
    pairs * 2 <= facts.rows
        || is_poor(a)
        || is_poor(b)
        || is_short_scale(a)
            && is_short_scale(b)
            && (loops * 10 >= facts.rows && pairs < facts.rows || pairs * 5 < facts.rows * 4)
        || names::names_a_case(&a.name) && !names::names_a_case(&b.name) && is_short_scale(b)
}

/// For a table with a header, whose ends are at best a guess that neither names nor shared labels bear out.
pub fn in_place_of_a_list(facts: &Facts, ends: Option<Ends>) -> Option<Guess<Layout>> {
    let variables = facts.select(Column::is_measured);
    let has_places = !facts.select(|column| column.kind == Kind::Coordinate).is_empty() && ends::is_node_table(facts);
    // Columns called q1, q2 and q3 are no source, target and weight, however few the rows.
    let is_item = |&at: &usize| {
        without_digits(&facts.names[at]) == without_digits(&facts.names[variables[0]])
            && names::has_word(&facts.names[at], "q item")
    };
    if variables.len() >= FEWEST_VARIABLES && variables.iter().all(is_item) && facts.rows > 4 {
        return Some(Guess::sure(Layout::Observations, REASON));
    }
    if variables.len() < FEWEST_VARIABLES
        || facts.rows < FEWEST_ROWS
        || has_places
        || lists_features(&facts.names[0], facts.names.last())
    {
        return None;
    }
    let Some(ends) = ends else { return Some(Guess::sure(Layout::Observations, REASON)) };
    let are_variables = variables.contains(&ends.0) && variables.contains(&ends.1);
    if fit_poorly(facts, ends) {
        let could_be_list =
            variables.len() < WIDEST_BARE_LIST && facts.columns[ends.0].kind != Kind::Scale || facts.names_a_weight();
        return Some(Guess::among(Layout::Observations, could_be_list.then_some(Layout::List), REASON));
    }
    let reason = if are_variables {
        "its first columns hold whole numbers that could name nodes"
    } else {
        "two of its columns hold names"
    };
    (!facts.names_a_weight()).then(|| Guess::among(Layout::List, [Layout::Observations], reason))
}

/// For a block of numbers that is no matrix. A matrix that has lost a few rows must not pass for observations.
pub fn is_plain_in(grid: &Grid) -> bool {
    let (rows, columns) = (grid.rows.len(), grid.width());
    let has_cases = names::names_a_case(&grid.corner);
    let is_far_from_square =
        rows >= columns + FEWEST_VARIABLES && rows * 4 >= columns * 5 || has_cases && rows != columns;
    grid.headings.is_some()
        && rows >= FEWEST_ROWS
        && columns >= FEWEST_VARIABLES
        && is_far_from_square
        && !has_variables_in_rows(grid)
}

/// For a block with many more columns than rows, of which only the columns have names, so that only they can be nodes.
/// A matrix that has lost most of its rows is known by its diagonal or its symmetry.
pub fn is_wide_in(grid: &Grid) -> bool {
    let rows = grid.rows.len();
    if grid.headings.is_none() || rows < FEWEST_ROWS || grid.width() * 4 < rows * 5 || has_variables_in_rows(grid) {
        return false;
    }
    let is_same = |a: f64, b: f64| a == b || a.is_nan() || b.is_nan();
    let has_even_diagonal = (1..rows).all(|at| is_same(grid.cell(at, at), grid.cell(0, 0)));
    let is_symmetric = || (0..rows).all(|a| (0..a).all(|b| is_same(grid.cell(a, b), grid.cell(b, a))));
    grid.rows.iter().all(|row| row.label.is_empty()) && !has_even_diagonal && !is_symmetric()
}

/// True if the first column lists genes or the like. Under `gene1` to `gene900`, each column is a gene instead.
fn lists_features(first_heading: &str, last_heading: Option<&String>) -> bool {
    let is_numbered_alike = |last: &String| without_digits(last) == without_digits(first_heading);
    names::names_a_feature(first_heading) && !last_heading.is_some_and(is_numbered_alike)
}

/// Biologists put genes or taxa in the rows, and samples in the columns.
pub fn has_variables_in_rows(grid: &Grid) -> bool {
    let mut headings = grid.headings.iter().flatten().peekable();
    lists_features(&grid.corner, grid.headings.iter().flatten().last())
        || headings.peek().is_some() && headings.all(|it| names::names_a_sample(it))
}
