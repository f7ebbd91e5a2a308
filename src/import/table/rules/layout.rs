//! What each row of a table is: by its shape, where it is a block of numbers, and else by the kinds of its columns.

use super::Guess;
use super::circle::{self, Circle};
use super::ends::{self};
use super::observations;
use crate::import::names;
use crate::import::options::Layout;
use crate::import::table::cells::is_whole_number;
use crate::import::table::facts::{Facts, WIDEST_BARE_LIST};
use crate::import::table::long::Pivot;
use crate::import::table::shape::{Block, is_adjacency_list, is_staircase};
use crate::import::text::number::{Cell, is_text};
use crate::network::reading::ColumnKind as Kind;

type Rule = fn(&Block) -> Option<Guess<Layout>>;

const RULES: [Rule; 7] =
    [ragged_labels, labels_on_both_sides, named_ends, small_square, square_or_triangle, labelled_rows, zeros_and_ones];

/// `Matrix` stands for any block of numbers. What such a block is, `grid` decides.
pub fn of_shape(block: &Block) -> Option<Guess<Layout>> {
    RULES.iter().find_map(|rule| rule(block))
}

/// `of_shape` is what the shape alone suggests.
pub fn of_kinds(facts: &Facts, of_shape: Option<Guess<Layout>>) -> Guess<Layout> {
    let list = Guess::sure(Layout::List, "two of its columns can name nodes");
    match (circle::find(facts), of_shape) {
        (_, Some(guess)) if names::plain_ends(&facts.names).is_some() => return guess,
        (Some(Circle { chooser: None, .. }), _) => {
            return Guess::among(Layout::Groups, [Layout::List], "several of its columns draw on the same labels");
        }
        (Some(_), _) => return list,
        (None, Some(guess)) => return guess,
        (None, None) => {}
    }
    let ends = ends::guess(facts);
    if !facts.has_header() || matches!(ends, Some((_, true))) {
        return list;
    }
    if Pivot::guess(facts).is_some_and(|pivot| pivot.is_plain(facts)) {
        return Guess::among(Layout::Observations, [Layout::List], "each row holds one value of one variable");
    }
    let ends = ends.map(|(guess, _)| guess.value);
    let lists = facts.select(|column| column.kind == Kind::List);
    let of_lists = Guess::among(Layout::Groups, [Layout::List], "each cell of one column lists several names");
    // Beside a title of its own, each list is a group. Beside one of the names in the lists, it is that node's targets.
    let is_title = |at: usize, list: usize| {
        let [own, list] = [at, list].map(|at| &facts.columns[at]);
        own.is_unique() && !own.values.iter().take(30).any(|name| list.values.iter().any(|cell| cell.contains(name)))
    };
    let are_groups =
        |&list: &usize| ends.is_none_or(|(a, b)| a == list && is_title(b, list) || b == list && is_title(a, list));
    match observations::in_place_of_a_list(facts, ends) {
        _ if lists.first().is_some_and(|&at| names::names_a_list(&facts.names[at])) => of_lists,
        Some(guess) => guess,
        None if lists.first().is_some_and(are_groups) && !facts.names_a_weight() => of_lists,
        None => list,
    }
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
