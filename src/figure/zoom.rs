//! How far each figure is zoomed in.

use std::collections::BTreeMap;

use super::geometry::Point;

pub(super) const WHOLE: [(f64, f64); 2] = [(0.0, 1.0); 2];
const NARROWEST: f64 = 1e-4;
const CENTRED_MAGNIFICATION: f64 = 1.6;

/// Kept as nodes and shares, not as axis values, so that a zoom outlives a change of map.
#[derive(Default)]
pub struct Zoom {
    /// Every scatter plot fits its axes to these nodes, if there are any.
    pub nodes: Vec<u32>,
    /// The node that the picture of the network has in its middle, while that is zoomed in.
    pub centre: Option<u32>,
    windows: BTreeMap<String, [(f64, f64); 2]>,
}

impl Zoom {
    pub const WHOLE: Self = Self { nodes: Vec::new(), centre: None, windows: BTreeMap::new() };

    pub fn to_nodes(nodes: Vec<u32>) -> Self {
        Self { nodes, ..Self::WHOLE }
    }

    /// A picture, zoomed in on one node.
    pub fn to_centre(picture: &str, node: u32) -> Self {
        let mut zoom = Self { centre: Some(node), ..Self::WHOLE };
        zoom.magnify(picture.into(), CENTRED_MAGNIFICATION, (0.5, 0.5));
        zoom
    }

    pub fn is_whole(&self) -> bool {
        self.nodes.is_empty() && self.windows.values().all(|window| *window == WHOLE)
    }

    /// The part of a figure on view, across and up.
    pub fn window(&self, plot: &str) -> [(f64, f64); 2] {
        self.windows.get(plot).copied().unwrap_or(WHOLE)
    }

    /// `by` is in shares of what is on view.
    pub fn pan(&mut self, plot: String, by: Point) {
        let moved = |(from, to): (f64, f64), by: f64| {
            let shift = (by * (to - from)).clamp(-from, (1.0 - to).max(-from));
            (from + shift, to + shift)
        };
        let [across, up] = self.window(&plot);
        self.windows.insert(plot, [moved(across, by.0), moved(up, by.1)]);
    }

    /// Keeps the point `about` where it is on the screen.
    pub fn magnify(&mut self, plot: String, factor: f64, about: Point) {
        let magnified = |(from, to): (f64, f64), about: f64| {
            let about = about.clamp(0.0, 1.0);
            let width = ((to - from) / factor).clamp(NARROWEST, 1.0);
            let from = (from + (to - from - width) * about).clamp(0.0, 1.0 - width);
            (from, from + width)
        };
        let [across, up] = self.window(&plot);
        let window = [magnified(across, about.0), magnified(up, about.1)];
        self.centre.take_if(|_| window == WHOLE);
        self.windows.insert(plot, window);
    }
}
