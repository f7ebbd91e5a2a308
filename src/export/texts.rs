//! The columns of text that follow a node's measures: its group, and then its attributes.

use crate::measures::Columns;
use crate::network::{Attributes, Groups};

/// The names that exports give to other things.
const RESERVED: [&str; 3] = ["label", "weight", "probability"];

pub struct TextColumn<'a> {
    pub name: String,
    pub cells: Vec<Option<&'a str>>,
}

/// An attribute whose name is taken gets `attribute_` before it.
pub fn text_columns<'a>(
    measures: &Columns,
    attributes: &'a Attributes,
    groups: Option<&'a Groups>,
) -> Vec<TextColumn<'a>> {
    let mut columns = Vec::new();
    if let Some(groups) = groups {
        let cells = (0..groups.of_node.len()).map(|node| groups.name_of(node)).collect();
        columns.push(TextColumn { name: "group".into(), cells });
    }
    let mut taken: foldhash::HashSet<String> = measures.series().map(|(name, _)| name).collect();
    taken.extend(RESERVED.map(String::from));
    taken.extend(columns.iter().map(|column| column.name.clone()));
    for attribute in &attributes.columns {
        let mut name = attribute.name.clone();
        while !taken.insert(name.clone()) {
            name = format!("attribute_{name}");
        }
        columns.push(TextColumn { name, cells: attribute.cells.iter().map(Option::as_deref).collect() });
    }
    columns
}
