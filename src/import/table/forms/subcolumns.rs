//! A matrix with several columns under each node's name, such as an estimate and its margin of error, as the US
//! Census Bureau prints its flows. The first column under each name is read.

use foldhash::HashSet;

use super::{Rewriter, Rewritten};
use crate::import::table::split::{Row, Sample};
use crate::import::text::number::is_text;

const MOST_HEADER_ROWS: usize = 8;
const FEWEST_NODES: usize = 3;

pub fn recognize(sample: &Sample, _: bool) -> Option<Rewriter> {
    let header_rows = sample.rows.iter().take(MOST_HEADER_ROWS + 1).position(Row::has_number)?;
    let (top, body) = sample.rows.split_at(header_rows);
    let [.., names, subheadings] = top else { return None };
    let labels: HashSet<_> = body.iter().filter(|row| row.has_number()).map(|row| row.cell(0)).collect();
    let is_label = |column: usize| is_text(names.cell(column)) && labels.contains(names.cell(column));
    let first = (1..names.width()).find(|&column| is_label(column))?;
    let subheading = subheadings.cell(first);
    // Where the sample is not the whole table, a heading may name a row that is still to come.
    let is_node = |&column: &usize| {
        subheadings.cell(column) == subheading && (is_label(column) || !sample.complete && is_text(names.cell(column)))
    };
    let columns: Vec<_> = (first..names.width()).filter(is_node).collect();
    let has_second_column = columns.iter().all(|&at| !["", subheading].contains(&subheadings.cell(at + 1)));
    if !is_text(subheading) || !has_second_column || columns.len() < FEWEST_NODES.max(labels.len() / 2) {
        return None;
    }
    let nodes: HashSet<String> = columns.iter().map(|&column| names.cell(column).into()).collect();
    let names_line = names.line;
    let rewrite = move |row: &Row| {
        let cells = columns.iter().map(|&column| row.cell(column));
        if row.line == names_line {
            Rewritten::one(row, [""].into_iter().chain(cells), 0)
        } else if nodes.contains(row.cell(0)) {
            let used = cells.clone().filter(|cell| !cell.is_empty()).count() + 1;
            Rewritten::one(row, [row.cell(0)].into_iter().chain(cells), row.filled() - used)
        } else {
            Rewritten::dropped(row)
        }
    };
    let rewriter = Rewriter::new("Each node has several columns under its name, and the first was read.", rewrite);
    Some(Rewriter { unused_place: "the other columns, and the rows that name no node", ..rewriter })
}
