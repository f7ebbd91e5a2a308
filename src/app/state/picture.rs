//! Where the nodes of the picture are: as laid out, or as the user has dragged them.

use super::State;
use crate::drawing::Layout;
use crate::network::Position;
use crate::project::view::MovedNode;
use crate::study::LayoutRequest;

impl State {
    pub fn move_node(&mut self, node: usize, to: Position) {
        // Four decimals are finer than a pixel, and keep links short.
        let rounded = |value: f64| (value * 1e4).round() / 1e4;
        self.options.moved.retain(|moved| moved.node != node);
        self.options.moved.push(MovedNode { node, to: Position { x: rounded(to.x), y: rounded(to.y) } });
    }

    /// A place for each of the layout's nodes.
    pub fn places_in(&self, layout: &Layout) -> Vec<Position> {
        let mut places = layout.places.clone();
        for moved in &self.options.moved {
            if let Ok(at) = layout.nodes.binary_search(&(moved.node as u32)) {
                places[at] = moved.to;
            }
        }
        places
    }

    /// Each node's place, for a graph file. Empty where the picture has not been laid out.
    pub fn node_places(&self) -> Vec<Option<Position>> {
        let Some(layout) = self.findings(&LayoutRequest) else { return Vec::new() };
        let mut places = vec![None; self.node_count()];
        for (&node, place) in layout.nodes.iter().zip(self.places_in(layout)) {
            places[node as usize] = Some(place);
        }
        places
    }
}
