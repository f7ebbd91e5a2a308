//! The nodes that the user has selected, searched for or pinned.

use super::State;

impl State {
    /// With `adds`, what is selected already stays selected.
    pub fn select(&mut self, nodes: Vec<u32>, adds: bool) {
        if !adds {
            self.selection.clear();
        }
        self.selection.extend(nodes);
        self.selection.sort_unstable();
        self.selection.dedup();
    }

    pub fn toggle_selected(&mut self, node: u32) {
        match self.selection.iter().position(|&selected| selected == node) {
            Some(at) => _ = self.selection.remove(at),
            None => self.select(vec![node], true),
        }
    }

    /// Selects the nodes of one entry of the legend, or none if exactly those are selected already.
    pub fn select_swatch(&mut self, index: usize) {
        let swatch = self.groups.as_ref().and_then(|groups| groups.colouring.swatches.get(index));
        let mut nodes = swatch.map(|swatch| swatch.nodes.clone()).unwrap_or_default();
        nodes.sort_unstable();
        self.selection = if nodes == self.selection { Vec::new() } else { nodes };
    }

    /// Makes these the two nodes whose distance is shown.
    pub fn select_pair(&mut self, from: u32, to: u32) {
        let label = |node: u32| self.shown.as_ref()?.labels().get(node as usize).cloned();
        (self.options.from, self.options.to) = (label(from), label(to));
        self.selection = vec![from, to];
        self.is_stopped = false;
    }

    pub fn pinned(&self) -> Vec<u32> {
        self.options.pinned.iter().map(|&node| node as u32).collect()
    }

    pub fn is_selection_pinned(&self) -> bool {
        self.selection.iter().all(|&node| self.options.pinned.contains(&(node as usize)))
    }

    pub fn toggle_pins(&mut self) {
        const MOST_PINNED: usize = 100;
        let was_pinned = self.is_selection_pinned();
        let pinned = &mut self.options.pinned;
        pinned.retain(|&node| !self.selection.contains(&(node as u32)));
        if !was_pinned {
            pinned.extend(self.selection.iter().map(|&node| node as usize));
            pinned.truncate(MOST_PINNED);
        }
    }

    /// The nodes that the search finds: one whose whole label it is, else all that contain it.
    pub fn found(&self) -> Vec<u32> {
        let search = self.table.search.as_deref().unwrap_or_default().trim().to_lowercase();
        let Some(shown) = self.shown.as_ref().filter(|_| !search.is_empty()) else { return Vec::new() };
        let matching = |test: &dyn Fn(&str) -> bool| -> Vec<u32> {
            (0..).zip(shown.labels()).filter(|(_, label)| test(&label.to_lowercase())).map(|(node, _)| node).collect()
        };
        let whole = matching(&|label| label == search);
        if whole.is_empty() { matching(&|label| label.contains(&search)) } else { whole }
    }

    /// The nodes that are selected, and those that the search finds.
    pub fn marked(&self) -> Vec<u32> {
        let mut nodes = [self.selection.clone(), self.found()].concat();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// The node selected, where it is only one.
    pub fn focus(&self) -> Option<u32> {
        if let [node] = self.selection[..] { Some(node) } else { None }
    }
}
