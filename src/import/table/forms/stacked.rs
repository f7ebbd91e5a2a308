//! Matrices one under another, with a column that says which year or kind each is. They are rewritten as a list.

use foldhash::HashSet;
use std::cell::RefCell;

use super::{Rewriter, Rewritten, row_like};
use crate::import::table::cells::is_period;
use crate::import::table::split::{Row, Sample};
use crate::import::text::number::{Cell, is_text};
use crate::words::words_of_name;

const MOST_KEY_COLUMNS: usize = 8;

/// The World Bank heads a column `Albania [ALB] - Female [FEM]`.
fn node_of(heading: &str) -> &str {
    heading.split_once(" [").map_or(heading, |(name, _)| name)
}

/// Where the rows' labels start again after as many rows as there are columns, and each has a word of its column's
/// heading, as `Ash-1` has of `Sending:Ash`, the labels name the columns.
fn name_as_the_rows_do<'a>(names: &mut [&'a str], body: &[&'a Row]) {
    for column in 0..names.len().min(MOST_KEY_COLUMNS) {
        let (headings, nodes) = (&names[column + 1..], names.len() - column - 1);
        let label = |row: usize| body[row].cell(column);
        let is_alike = |(row, heading): (usize, &&str)| {
            words_of_name(label(row)).iter().any(|word| word.len() > 2 && words_of_name(heading).contains(word))
        };
        if nodes > 2
            && body.len() > nodes
            && (nodes..body.len()).all(|row| label(row) == label(row - nodes))
            && headings.iter().enumerate().all(is_alike)
        {
            return names[column + 1..].iter_mut().enumerate().for_each(|(row, name)| *name = label(row));
        }
    }
}

pub fn recognize(sample: &Sample, keeps_zeros: bool) -> Option<Rewriter> {
    let (header, body) = sample.rows.split_first()?;
    let body: Vec<_> = body.iter().filter(|row| row.filled() > 1).collect();
    let mut names: Vec<_> = header.texts().take(header.width()).map(node_of).collect();
    name_as_the_rows_do(&mut names, &body);
    let headings: HashSet<_> = names.iter().copied().filter(|heading| is_text(heading)).collect();
    let labels_in = |column: usize| body.iter().map(|row| row.cell(column)).collect::<HashSet<_>>();
    let is_labels = |&column: &usize| {
        let labels = labels_in(column);
        let shared = labels.intersection(&headings).count();
        shared > 1 && shared * 5 >= labels.len() * 3
    };
    let label_column = (0..header.width().min(MOST_KEY_COLUMNS)).find(is_labels)?;
    let labels = labels_in(label_column);
    let has_text = |column: usize| body.iter().any(|row| is_text(row.cell(column)));
    let first_node = (label_column + 1..header.width()).find(|&at| labels.contains(names[at]))?;
    // Further keys may follow the labels, and a node that no row of the sample has may come before the first that one has.
    let is_key = |column: usize| has_text(column) || body.iter().all(|row| is_period(row.cell(column)));
    let first = (label_column + 1..first_node).rfind(|&at| is_key(at)).unwrap_or(label_column) + 1;
    let repeats = labels.len() < body.len()
        || !sample.complete && (0..first).any(|at| at != label_column && labels_in(at).len() == 1);
    if first < 2 || has_text(first) || !repeats && !header.cell(first_node).contains(" [") {
        return None;
    }
    let nodes: Vec<String> = names[first..].iter().map(|name| name.to_string()).collect();
    let targets = nodes.clone();
    let header_line = header.line;
    // A matrix may have its year in its first row alone.
    let above = RefCell::new(Vec::<String>::new());
    let rewrite = move |row: &Row| {
        let keys = || (0..first).filter(|&at| at != label_column).map(|at| row.cell(at));
        if row.line == header_line {
            above.take();
            return Rewritten::one(row, keys().chain(["source", "target", "weight"]), 0);
        }
        if row.filled() == 1 {
            return Rewritten::one(row, row.texts().filter(|cell| !cell.is_empty()), 0);
        }
        let mut filled = above.borrow_mut();
        *filled = keys()
            .enumerate()
            .map(|(at, key)| filled.get(at).filter(|_| key.is_empty()).map_or(key, String::as_str).into())
            .collect();
        let keys = || filled.iter().map(String::as_str);
        let is_edge = |cell: &str| match Cell::guess(cell) {
            Cell::Missing => false,
            cell => keeps_zeros || cell != Cell::Number(0.0),
        };
        let edges = targets.iter().zip(row.texts().skip(first)).filter(|(_, cell)| is_edge(cell));
        let rows = edges.map(|(target, cell)| row_like(row, keys().chain([row.cell(label_column), target, cell])));
        let unused = row.texts().skip(first + targets.len()).filter(|cell| !cell.is_empty()).count();
        Rewritten { rows: rows.collect(), unused }
    };
    let rewriter = Rewriter::new("Read as matrices one under another, with the rows as the sources.", rewrite);
    Some(Rewriter { nodes, unused_place: "columns with no heading", ..rewriter })
}
