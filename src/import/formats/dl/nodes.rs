//! The nodes that a DL file numbers or names. UCINET ignores the case of labels.

use foldhash::HashMap;

use crate::import::limits;
use crate::import::text::fields::{self, Field};

/// All the nodes of one-mode data, or the rows or the columns of two-mode data.
pub struct Side<'a> {
    declared: usize,
    labels: Vec<&'a str>,
    exact: HashMap<&'a str, u32>,
    by_lower_case: HashMap<String, u32>,
    /// How often a label was matched in spite of its case.
    pub respelled: usize,
}

impl<'a> Side<'a> {
    pub fn new(declared: usize, labels: &[&'a str]) -> Self {
        let mut side = Self {
            declared,
            labels: Vec::new(),
            exact: HashMap::default(),
            by_lower_case: HashMap::default(),
            respelled: 0,
        };
        for label in labels {
            side.add(label);
        }
        side
    }

    fn add(&mut self, label: &'a str) -> u32 {
        let node = self.labels.len() as u32;
        self.labels.push(label);
        self.exact.entry(label).or_insert(node);
        self.by_lower_case.entry(label.to_lowercase()).or_insert(node);
        node
    }

    pub fn is_unnamed(&self) -> bool {
        self.labels.is_empty()
    }

    /// The node with this label, added if it is new.
    pub fn named(&mut self, label: &'a str) -> Field<u32> {
        if let Some(&node) = self.exact.get(label) {
            return Ok(node);
        }
        if let Some(&node) = self.by_lower_case.get(&label.to_lowercase()) {
            self.respelled += 1;
            return Ok(node);
        }
        limits::check(self.labels.len() + 1, limits::NODES, "nodes").map_err(|error| error.to_string())?;
        Ok(self.add(label))
    }

    pub fn numbered(&self, word: Option<&str>) -> Field<u32> {
        fields::node(word, 1, self.declared)
    }

    /// A node that is counted but never named gets `prefix` and its number.
    pub fn labels(&self, prefix: &str) -> Vec<String> {
        let unnamed = (self.labels.len()..self.declared).map(|node| format!("{prefix}{}", node + 1));
        self.labels.iter().map(|label| label.to_string()).chain(unnamed).collect()
    }
}

pub struct Nodes<'a> {
    pub rows: Side<'a>,
    /// `None` where the columns are the same nodes as the rows.
    pub own_columns: Option<Side<'a>>,
}

impl<'a> Nodes<'a> {
    pub fn columns(&mut self) -> &mut Side<'a> {
        self.own_columns.as_mut().unwrap_or(&mut self.rows)
    }
}
