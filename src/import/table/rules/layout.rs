//! Whether a table is a list, an adjacency list, or a block of numbers. What such a block is, `grid` decides.

use super::Guess;
use crate::import::names;
use crate::import::options::Layout;
use crate::import::table::cells::is_whole_number;
use crate::import::table::facts::WIDEST_BARE_LIST;
use crate::import::table::shape::{Block, is_adjacency_list, is_staircase};
use crate::import::text::number::{Cell, is_text};

type Rule = fn(&Block) -> Option<Guess<Layout>>;

const RULES: [Rule; 7] =
    [ragged_labels, labels_on_both_sides, named_ends, small_square, square_or_triangle, labelled_rows, zeros_and_ones];

pub fn guess(block: &Block) -> Guess<Layout> {
    RULES.iter().find_map(|rule| rule(block)).unwrap_or(Guess::sure(Layout::List, "it is no block of numbers"))
}

fn labels_on_both_sides(block: &Block) -> Option<Guess<Layout>> {
    block.has_matching_labels.then(|| Guess::sure(Layout::Matrix, "its rows and columns have the same labels"))
}

fn named_ends(block: &Block) -> Option<Guess<Layout>> {
    let is_named = block.shape.header && names::plain_ends(&block.rows[0].names()).is_some();
    is_named.then(|| Guess::sure(Layout::List, "its header names a source and a target"))
}

fn ragged_labels(block: &Block) -> Option<Guess<Layout>> {
    let reason = "its rows are labels, and differ in length";
    let fits = is_adjacency_list(block.rows) && names::plain_ends(&block.rows[0].names()).is_none();
    fits.then(|| Guess::among(Layout::Adjacency, [Layout::List], reason))
}

/// Up to four rows of up to four numbers could be either.
fn small_square(block: &Block) -> Option<Guess<Layout>> {
    let size = block.columns;
    let ends = block.shape.first_column + usize::from(block.is_indexed);
    let is_node = |cell: &str| is_whole_number(cell) || is_text(cell);
    let could_be_list = size <= WIDEST_BARE_LIST
        && block.is_square()
        && block.is_numeric()
        && !(block.is_indexed && block.has_named_rows())
        && block.body().iter().all(|row| is_node(row.cell(ends)) && is_node(row.cell(ends + 1)));
    if !could_be_list {
        return None;
    }
    let is_symmetric = (0..size).all(|row| (0..row).all(|column| block.cell(row, column) == block.cell(column, row)));
    let is_hollow = (0..size).all(|at| matches!(block.cell(at, at), Cell::Number(0.0) | Cell::Missing));
    let is_chain = size == 2 && !block.shape.row_labels;
    Some(if is_symmetric && is_hollow {
        Guess::sure(Layout::Matrix, "it is symmetric, with an empty diagonal")
    } else if is_hollow || size == WIDEST_BARE_LIST || (is_symmetric || block.has_counting_header) && !is_chain {
        Guess::among(Layout::Matrix, [Layout::List], "it is square")
    } else {
        Guess::among(Layout::List, [Layout::Matrix], "it is neither symmetric nor empty on its diagonal")
    })
}

fn square_or_triangle(block: &Block) -> Option<Guess<Layout>> {
    let fits = block.is_numeric() && (block.is_square() || is_staircase(block.body()));
    fits.then(|| Guess::sure(Layout::Matrix, "it is a square or a triangle of numbers"))
}

/// Each row has a name of its own, and then nothing but numbers.
fn labelled_rows(block: &Block) -> Option<Guess<Layout>> {
    let is_all_numbers =
        || (0..block.body().len()).all(|row| (0..block.columns).all(|at| block.cell(row, at) != Cell::Text));
    let is_wide = block.columns > 2 || block.is_indexed;
    let names_ends = block.columns <= WIDEST_BARE_LIST
        && names::has_ends(&block.rows[0].names())
        && !block.is_indexed
        && !(names::names_a_feature(block.rows[0].cell(0)) && block.columns > 2);
    let fits = block.shape.header && block.is_numeric() && block.has_named_rows() && is_wide && !names_ends;
    (fits && is_all_numbers()).then(|| Guess::sure(Layout::Matrix, "each row is a label and then numbers"))
}

fn zeros_and_ones(block: &Block) -> Option<Guess<Layout>> {
    let is_bit = |cell| matches!(cell, Cell::Number(0.0 | 1.0) | Cell::Missing);
    let is_all_bits = || (0..block.body().len()).all(|row| (0..block.columns).all(|at| is_bit(block.cell(row, at))));
    let fits = block.is_numeric() && block.columns > 3 && block.body().len() > 2 && is_all_bits();
    fits.then(|| Guess::sure(Layout::Matrix, "it is a block of zeros and ones"))
}

#[cfg(test)]
mod tests {
    use Layout::*;

    use super::super::found;
    use super::*;
    use crate::import::table::split::sample_of;

    fn apply(rule: Rule, table: &str) -> Option<(Layout, Vec<Layout>)> {
        found(rule(&Block::of(sample_of(table))))
    }

    #[test]
    fn the_same_labels_on_both_sides_make_a_matrix() {
        assert_eq!(apply(labels_on_both_sides, ",A,B / B,1,0 / A,0,2"), Some((Matrix, vec![])));
        assert_eq!(apply(labels_on_both_sides, ",A,B / x,1,0 / y,0,2"), None);
    }

    #[test]
    fn a_source_and_a_target_make_a_list_even_if_square() {
        assert_eq!(apply(named_ends, "from,to,n / 1,2,3 / 2,3,1 / 3,1,2"), Some((List, vec![])));
    }

    #[test]
    fn ragged_labels_are_neighbours_but_a_title_is_not() {
        assert_eq!(apply(ragged_labels, "a,b,c / b,c / d,a,b,c"), Some((Adjacency, vec![List])));
        assert_eq!(apply(ragged_labels, "my,very,own,list / a,b / b,c"), None);
    }

    #[test]
    fn a_small_square_is_in_doubt_unless_it_is_symmetric_and_hollow() {
        assert_eq!(apply(small_square, "1,2,5 / 2,3,7 / 1,3,1"), Some((List, vec![Matrix])));
        assert_eq!(apply(small_square, "0,2,5 / 2,0,7 / 5,7,0"), Some((Matrix, vec![])));
    }

    #[test]
    fn a_triangle_is_a_matrix() {
        assert_eq!(apply(square_or_triangle, "0 / 1.5,0 / 2,4,0"), Some((Matrix, vec![])));
        assert_eq!(apply(square_or_triangle, "1,2,5 / 2,3,7"), None);
    }

    #[test]
    fn named_rows_of_numbers_are_a_block() {
        assert_eq!(apply(labelled_rows, ",bee,fly / rose,3,0 / sage,0,2 / mint,1,1"), Some((Matrix, vec![])));
        assert_eq!(apply(labelled_rows, "user,item,stars / ann,3,5 / bo,4,2 / cy,1,1"), None);
    }

    #[test]
    fn a_wide_table_of_bits_is_a_block() {
        assert_eq!(apply(zeros_and_ones, "0,1,1,0,1 / 1,0,0,0,1 / 1,1,0,0,0"), Some((Matrix, vec![])));
    }
}
