//! Adds a node table's columns to a network's attributes.

use foldhash::HashSet;

use super::choice::Join;
use super::key::{Comparison, JoinKey};
use super::kind::{FileKind, kind_of_table};
use super::names::Names;
use super::text_table::TextTable;
use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::limits;
use crate::import::options::{UNMATCHED_ROWS, UnmatchedRows};
use crate::network::Attributes;
use crate::words::{count, listed, quoted};

/// What a node table adds to a network.
pub struct Addition {
    /// The nodes that only the table has. They follow the network's own.
    pub isolated: Vec<String>,
    /// With a cell for each node, those included.
    pub attributes: Attributes,
}

/// The rows whose ids name no node, if they could be nodes that merely have no edge.
fn rows_without_node(join: &Join, table: &TextTable, nodes: Names) -> Vec<usize> {
    let JoinKey::Columns(columns, Comparison::Plain) = &join.key else { return Vec::new() };
    let id = |row: usize| table.cell(row, columns[0]);
    let taken = join.rows.iter().flatten().map(|&row| id(row));
    let mut seen: HashSet<_> = taken.chain(nodes.all.iter().map(String::as_str)).chain([""]).collect();
    join.spare_rows(table).into_iter().filter(|&row| seen.insert(id(row))).collect()
}

pub fn add_node_table(name: &str, table: &TextTable, nodes: Names, import: &mut Import) -> Result<Addition> {
    let mut join = Join::find(table, nodes, import.options)?;
    let mut isolated = Vec::new();
    let spare =
        if join.matched() > 0 && !nodes.are_places { rows_without_node(&join, table, nodes) } else { Vec::new() };
    if !spare.is_empty() {
        let ids = spare.iter().map(|&row| table.cell(row, join.id_column().unwrap_or(0)));
        let rows = count(spare.len(), "row");
        let names = listed(&ids.clone().map(quoted).collect::<Vec<_>>(), "and");
        if import.choose(UNMATCHED_ROWS, UnmatchedRows::Drop) == UnmatchedRows::Keep {
            limits::check(nodes.all.len() + spare.len(), limits::NODES, "nodes")?;
            import.notice(format!("Kept {rows} of the node table as nodes with no edge: {names}."));
            isolated.extend(ids.map(String::from));
            join.rows.extend(spare.into_iter().map(Some));
        } else {
            let assumed = format!("The network leaves out {rows} of the node table that no edge names: {names}.");
            import.doubt(assumed, UNMATCHED_ROWS.suggest("Keep them as isolated nodes", UnmatchedRows::Keep));
        }
    }
    let all = [nodes.all, &isolated].concat();
    join.report(name, table, Names { all: &all, ..nodes }, import);
    let mut attributes = Attributes::default();
    if join.matched() > 0 {
        let room = limits::node_columns(all.len());
        if table.width() > room {
            import.notice(format!("Left out every column of the node table after the first {room}."));
        }
        attributes.columns = join.columns(table, room, import);
        // An id that only repeats the label is no attribute. That of an atlas beside a bare matrix is one.
        let is_shifted = !matches!(join.key, JoinKey::Columns(_, Comparison::Plain));
        if let Some(column) = join.id_column().filter(|&column| column < room && !is_shifted) {
            attributes.columns.remove(column);
        }
        attributes.place_by_columns();
    }
    Ok(Addition { isolated, attributes })
}

/// Of the sheets of a workbook that the user gave as a table, the first that matches most.
pub fn best_table(mut tables: Vec<TextTable>, names: Names) -> TextTable {
    if tables.len() > 1 {
        tables.sort_by_cached_key(|table| std::cmp::Reverse(Join::guess(table, names).matched()));
    }
    tables.swap_remove(0)
}

/// Its first rows are enough to tell.
pub fn could_describe_nodes(table: &TextTable, nodes: Names) -> bool {
    kind_of_table(table, nodes, Names::members(&[])) == FileKind::NodeTable
}

/// For a table found beside the network. Unless it is called a node table, it must prove to be one by naming nodes.
pub fn is_node_table(name: &str, table: &TextTable, nodes: Names) -> bool {
    let is_called_so = ["node", "vert"].iter().any(|word| name.to_lowercase().contains(word));
    let is_proved = || {
        let join = Join::guess(table, nodes);
        join.id_column().is_some()
            && join.suspicion.is_none()
            && join.matched() * 2 >= nodes.all.len().min(table.rows.len())
    };
    could_describe_nodes(table, nodes) && (is_called_so || is_proved())
}
