//! Adds a node table's columns to a network's attributes.

use super::kind::{FileKind, kind_of_table};
use super::matching::{Join, Names};
use super::text_table::TextTable;
use crate::error::Result;
use crate::import::limits;
use crate::network::Attributes;
use crate::words::quoted;

/// Returns the notice. A column replaces an earlier one of its name.
fn add(name: &str, table: &TextTable, join: &Join, labels: &[String], attributes: &mut Attributes) -> String {
    let mut notice = join.notice(&format!("the node table {}", quoted(name)), table, labels, "node");
    if join.matched() == 0 {
        return notice;
    }
    let room = limits::node_columns(labels.len());
    if table.width() > room {
        notice += &format!(" Left out every column after the first {room}.");
    }
    let mut added = Attributes { columns: join.columns(table, room), positions: Vec::new() };
    if let Some(key) = join.key.filter(|&key| key < room) {
        added.columns.remove(key);
    }
    added.place_by_columns();
    attributes.merge(added);
    notice
}

/// A file that the user gave as a node table. Of a workbook, the sheet that matches most is taken.
pub fn join_file(name: &str, bytes: &[u8], labels: &[String], attributes: &mut Attributes) -> Result<String> {
    let in_file = |error: crate::Error| error.after(&format!("In the node table {}:", quoted(name)));
    let tables = TextTable::all_in(bytes, None).map_err(in_file)?;
    let joins = tables.iter().map(|table| (table, Join::find(table, Names::Nodes { labels, attributes })));
    let (table, join) = joins.rev().max_by_key(|(_, join)| join.matched()).expect("there is at least one table");
    Ok(add(name, table, &join, labels, attributes))
}

/// A table found beside the network. Unless it is called a node table, it must prove to be one by naming nodes.
pub fn join_if_node_table(
    name: &str,
    table: &TextTable,
    labels: &[String],
    attributes: &mut Attributes,
) -> Option<String> {
    let nodes = Names::Nodes { labels, attributes };
    if kind_of_table(table, nodes, &[]) != FileKind::NodeTable {
        return None;
    }
    let join = Join::find(table, nodes);
    let is_called_so = ["node", "vert"].iter().any(|word| name.to_lowercase().contains(word));
    let is_proved = join.key.is_some() && join.matched() * 2 >= labels.len().min(table.rows.len());
    (is_called_so || is_proved).then(|| add(name, table, &join, labels, attributes))
}
