//! The search for nodes, which is always in view.

use super::State;
use crate::figure::Zoom;
use crate::figure::list::network::NETWORK;
use crate::project::view::View;
use crate::words::{count, listed, quoted};

impl State {
    pub fn search_text(&self) -> &str {
        self.table.search.as_deref().unwrap_or_default().trim()
    }

    pub fn search_again(&mut self) {
        self.marks.found =
            self.shown.as_ref().map(|shown| shown.report.baseline.search(self.search_text())).unwrap_or_default();
    }

    /// The nodes that light up: one whose whole name has been typed, or else all that are found.
    pub fn searched_for(&self) -> &[u32] {
        let found = &self.marks.found;
        &found.nodes[..if found.whole_matches > 0 { found.whole_matches } else { found.nodes.len() }]
    }

    /// What the search has found, in words. It is empty where the suggestions say it all.
    pub fn search_note(&self, suggested: usize) -> String {
        let found = &self.marks.found;
        let unknown: Vec<_> = found.unknown.iter().map(|name| quoted(name)).collect();
        match found.nodes.len() {
            _ if self.search_text().is_empty() => String::new(),
            0 => format!("No node matches {}.", quoted(self.search_text())),
            nodes if found.is_list && unknown.is_empty() => {
                format!("Found {}. Enter selects them.", count(nodes, "node"))
            }
            nodes if found.is_list => {
                format!("Found {}, but not {}. Enter selects them.", count(nodes, "node"), listed(&unknown, "or"))
            }
            nodes if nodes > suggested => format!("{} match in all.", count(nodes, "node")),
            _ => String::new(),
        }
    }

    fn is_in_picture(&self, node: u32) -> bool {
        self.choices()
            .and_then(|choices| self.findings(&choices.layout()))
            .is_some_and(|layout| layout.index_of(node).is_some())
    }

    /// Selects a node that was suggested. With `None` that is the best match, or every node of a list.
    pub fn choose_found(&mut self, node: Option<u32>) {
        let found = &self.marks.found;
        let nodes = match node {
            Some(node) => vec![node],
            None => found.nodes.iter().copied().take(if found.is_list { usize::MAX } else { 1 }).collect(),
        };
        if nodes.is_empty() {
            return;
        }
        self.select(nodes, false);
        // In the table the search goes on choosing the rows. And names that were not found stay on view, to be mended.
        if self.view() != View::Table && self.marks.found.unknown.is_empty() {
            self.set_option("search", "");
        }
        self.marks.zoom = match self.focus() {
            Some(node) if self.view() == View::Network && self.is_in_picture(node) => Zoom::to_centre(NETWORK.id, node),
            _ => Zoom::default(),
        };
    }
}
