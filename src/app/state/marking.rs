//! The nodes that the user has selected, searched for, pinned or moved.

use super::State;
use super::groups::ShownGroups;
use crate::analysis::{FoundNodes, MapResults};

use crate::figure::Zoom;
use crate::network::Position;
use crate::project::view::{MovedNode, ViewOptions};

#[derive(Default)]
pub struct Marks {
    pub hover: Option<u32>,
    pub selection: Vec<u32>,
    /// What the search finds.
    pub found: FoundNodes,
    pub groups: Option<ShownGroups>,
    pub zoom: Zoom,
    /// Earlier results that the user keeps on the ensemble panel for comparison.
    pub kept_points: Option<MapResults>,
}

impl State {
    /// For a network whose nodes have changed. A node with no new number loses its marks.
    pub fn renumber_nodes(&mut self, new_number: impl Fn(usize) -> Option<usize>) {
        let selected = self.marks.selection.iter().filter_map(|&node| Some(new_number(node as usize)? as u32));
        let selected = selected.collect();
        self.marks = Marks::default();
        self.select(selected, false);

        let ViewOptions { nodes, picture, .. } = &mut self.options;
        nodes.pinned = nodes.pinned.iter().filter_map(|&node| new_number(node)).collect();
        picture.moved =
            picture.moved.iter().filter_map(|it| Some(MovedNode { node: new_number(it.node)?, ..*it })).collect();
    }

    pub fn move_node(&mut self, node: usize, to: Position) {
        // Four decimals are finer than a pixel, and keep links short.
        let rounded = |value: f64| (value * 1e4).round() / 1e4;
        self.options.picture.moved.retain(|moved| moved.node != node);
        self.options.picture.moved.push(MovedNode { node, to: Position { x: rounded(to.x), y: rounded(to.y) } });
    }

    /// With `adds`, what is selected already stays selected.
    pub fn select(&mut self, nodes: Vec<u32>, adds: bool) {
        if !adds {
            self.marks.selection.clear();
        }
        self.marks.selection.extend(nodes);
        self.marks.selection.sort_unstable();
        self.marks.selection.dedup();
    }

    pub fn toggle_selected(&mut self, node: u32) {
        match self.marks.selection.iter().position(|&selected| selected == node) {
            Some(at) => _ = self.marks.selection.remove(at),
            None => self.select(vec![node], true),
        }
    }

    /// Selects the nodes of one entry of the legend, or none if exactly those are selected already.
    pub fn select_swatch(&mut self, index: usize) {
        let swatch = self.marks.groups.as_ref().and_then(|groups| groups.colouring.swatches.get(index));
        let mut nodes = swatch.map(|swatch| swatch.nodes.clone()).unwrap_or_default();
        nodes.sort_unstable();
        self.marks.selection = if nodes == self.marks.selection { Vec::new() } else { nodes };
    }

    /// Makes these the two nodes whose distance is shown.
    pub fn select_pair(&mut self, from: u32, to: u32) {
        let label = |node: u32| self.shown.as_ref()?.labels().get(node as usize).cloned();
        (self.options.paths.from, self.options.paths.to) = (label(from), label(to));
        self.marks.selection = vec![from, to];
    }

    pub fn is_selection_pinned(&self) -> bool {
        self.marks.selection.iter().all(|&node| self.options.nodes.pinned.contains(&(node as usize)))
    }

    pub fn toggle_pins(&mut self) {
        const MOST_PINNED: usize = 100;
        let was_pinned = self.is_selection_pinned();
        let pinned = &mut self.options.nodes.pinned;
        pinned.retain(|&node| !self.marks.selection.contains(&(node as u32)));
        if !was_pinned {
            pinned.extend(self.marks.selection.iter().map(|&node| node as usize));
            pinned.truncate(MOST_PINNED);
        }
    }

    /// The nodes that are selected, and those that the search finds.
    pub fn marked(&self) -> Vec<u32> {
        let mut nodes = [&self.marks.selection[..], self.searched_for()].concat();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// The node selected, where it is only one.
    pub fn focus(&self) -> Option<u32> {
        if let [node] = self.marks.selection[..] { Some(node) } else { None }
    }
}
