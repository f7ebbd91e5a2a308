//! The columns of text that follow a node's measures: its group, and then its attributes.

use crate::measures::Columns;
use crate::network::{Attributes, Groups};

/// The names that exports give to other things.
const RESERVED: [&str; 3] = ["label", "weight", "probability"];

pub struct TextColumn<'a> {
    pub name: String,
    pub cells: Vec<Option<&'a str>>,
    is_group: bool,
}

impl TextColumn<'_> {
    /// As GraphML and GEXF both name it. A cell such as `007` would lose its zeros as a number, so its column is text.
    pub fn xml_type(&self) -> &'static str {
        let cells = || self.cells.iter().flatten();
        let is_padded = |cell: &str| matches!(cell.trim_start_matches('-').as_bytes(), [b'0', b'0'..=b'9', ..]);
        let is_number =
            |cell: &&str| !is_padded(cell) && !cell.starts_with('+') && cell.parse().is_ok_and(f64::is_finite);
        // A double would round a whole number of more than 15 digits.
        let is_short = |cell: &&str| cell.len() <= 15 || cell.contains('.');
        if self.is_group || cells().next().is_none() || !cells().all(is_number) {
            "string"
        } else if cells().all(|cell| cell.parse::<i64>().is_ok()) {
            "long"
        } else if cells().all(is_short) {
            "double"
        } else {
            "string"
        }
    }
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
        columns.push(TextColumn { name: "group".into(), cells, is_group: true });
    }
    let mut taken: foldhash::HashSet<String> = measures.series().map(|(name, _)| name).collect();
    taken.extend(RESERVED.map(String::from));
    taken.extend(columns.iter().map(|column| column.name.clone()));
    for attribute in &attributes.columns {
        let mut name = attribute.name.clone();
        while !taken.insert(name.clone()) {
            name = format!("attribute_{name}");
        }
        columns.push(TextColumn {
            name,
            cells: attribute.cells.iter().map(Option::as_deref).collect(),
            is_group: false,
        });
    }
    columns
}
