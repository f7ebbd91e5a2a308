//! Whether a table holds observations: a row for each person or sample, and a column for each variable.

use foldhash::HashSet;

use super::Guess;
use super::ends::{self, Ends};
use crate::import::names;
use crate::import::options::Layout;
use crate::import::table::facts::{Column, Content, Facts, Nature, WIDEST_BARE_LIST};
use crate::import::table::grid::Grid;
use crate::words::without_digits;

/// With fewer rows, correlations say so little that nobody is likely to want them unasked.
const FEWEST_ROWS: usize = 10;
const FEWEST_VARIABLES: usize = 3;
const REASON: &str = "it has a row for each case and several columns of measurements";

fn is_variable(column: &Column) -> bool {
    column.is_numeric() && matches!(column.nature, Nature::Plain | Nature::Flag) && !names::names_a_case(&column.name)
}

/// True if two columns make poor ends of edges: the same few pairs come again and again, as the answers to two
/// questions do, or one column names each row's own case.
fn fit_poorly(facts: &Facts, (source, target): Ends) -> bool {
    let [a, b] = [source, target].map(|at| &facts.columns[at]);
    let pairs: HashSet<_> = a.cells.iter().zip(&b.cells).collect();
    let loops = a.cells.iter().zip(&b.cells).filter(|(a, b)| a == b).count();
    let is_short_scale = |column: &Column| column.is_numeric() && column.values.len() <= 11 && !column.is_unique();
    let is_case = |column: &Column| column.is_unique() && a.shared_with(b) == 0;
    if a.content == Content::Text && b.content == Content::Text && a.shared_with(b) > 2 {
        return false;
    }
    pairs.len() * 2 <= facts.rows
        || is_short_scale(a)
            && is_short_scale(b)
            && (loops * 10 >= facts.rows && pairs.len() < facts.rows || pairs.len() * 5 < facts.rows * 4)
        || names::names_a_case(&a.name) && !names::names_a_case(&b.name) && is_short_scale(b)
        || is_case(a) && (a.content == Content::Text || names::names_a_case(&a.name))
}

/// For a table with a header that would otherwise be read as an edge list.
pub fn in_place_of_a_list(facts: &Facts) -> Option<Guess<Layout>> {
    let variables = facts.select(is_variable);
    if variables.len() < FEWEST_VARIABLES
        || facts.rows < FEWEST_ROWS
        || ends::is_table_of_places(facts)
        || lists_features(&facts.names[0], facts.names.last())
    {
        return None;
    }
    let Some(ends) = ends::guess(facts).map(|guess| guess.value) else {
        return Some(Guess::sure(Layout::Observations, REASON));
    };
    let are_variables = variables.contains(&ends.0) && variables.contains(&ends.1);
    // Items of a questionnaire are called q1 and q2 too, but then there is a q3.
    let are_named_ends =
        ends.0 == ends.1 || ends::are_named(facts, ends) && !ends::has_third_of_its_kind(facts, ends.1);
    if are_named_ends {
        None
    } else if fit_poorly(facts, ends) {
        let could_be_list = variables.len() < WIDEST_BARE_LIST || facts.names_a_weight();
        Some(Guess::among(Layout::Observations, could_be_list.then_some(Layout::List), REASON))
    } else {
        let reason = "its first columns hold whole numbers that could name nodes";
        (are_variables && !facts.names_a_weight()).then(|| Guess::among(Layout::List, [Layout::Observations], reason))
    }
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

#[cfg(test)]
mod tests {
    use super::super::found;
    use super::*;

    fn rows(row: impl Fn(usize) -> String) -> String {
        (0..12).map(row).collect::<Vec<_>>().join(" / ")
    }

    #[test]
    fn answers_on_a_short_scale_are_no_edges() {
        let body = rows(|at| format!("{},{},{},{},{}", 101 + at, 1 + at % 3, 1 + at % 2, 1 + at % 5, 2 + at % 4));
        for header in ["id,sad,tired,tense,numb", "id,q1,q2,q3,q4"] {
            assert_eq!(found(in_place_of_a_list(&Facts::of(header, &body))), Some((Layout::Observations, vec![])));
        }
    }

    #[test]
    fn a_long_table_with_several_values_stays_a_list() {
        let body = rows(|at| format!("c{},c{},{at}.5,{},{}", at % 4, (at + 1) % 4, at * 7, at * at));
        assert_eq!(in_place_of_a_list(&Facts::of("here,there,tonnes,euros,trips", &body)), None);
    }
}
