//! Which nodes of a picture are named. That does not depend on its size, so a saved figure has the names of the screen.

use super::NetworkPlot;
use crate::figure::geometry::Rect;
use crate::figure::labels::Labeller;
use crate::figure::palette::Ink;
use crate::figure::scene::Scene;
use crate::project::view::Named;
use crate::stats::{bounds, largest};

/// Up to so many nodes on view are all named.
const FEW_NODES: usize = 32;
/// Of more, the very largest are named, and then those that are large for their part of the picture.
const ALWAYS_NAMED: usize = 4;
const MOST_OF_LARGEST: usize = 20;
/// Those are at least this far apart, as a share of the width of the nodes on view.
const APART: f64 = 0.085;
/// No picture has room for more names than this, and more of a selection are not tried.
const MOST_TRIED: usize = 400;
const MOST_SELECTED: usize = 30;

impl NetworkPlot<'_> {
    /// Of nodes that are all one size, those with the most lines.
    fn largest_on_view(&self, scene: &Scene, most: usize) -> Vec<usize> {
        let lines_at_nodes = || {
            let mut counts = vec![0.0; self.names.len()];
            self.lines
                .all
                .iter()
                .flat_map(|line| line.ends)
                .for_each(|end| counts[self.layout.nodes[end as usize] as usize] += 1.0);
            counts
        };
        let sizes = self.sizes.map_or_else(lines_at_nodes, |(values, _)| values.to_vec());
        largest(
            scene.nodes.iter().zip(sizes).map(|(at, size)| if at.0.is_nan() { f64::NAN } else { size.max(f64::MIN) }),
            most,
        )
    }

    fn landmarks(&self, scene: &Scene) -> Vec<usize> {
        let candidates = self.largest_on_view(scene, MOST_TRIED);
        if candidates.len() <= FEW_NODES {
            return candidates;
        }
        let apart = APART * bounds(scene.nodes.iter().map(|at| at.0)).map_or(0.0, |(left, right)| right - left);
        let mut chosen: Vec<usize> = Vec::new();
        for node in candidates {
            // Names are wider than they are tall.
            let round = Rect::around(scene.nodes[node], 3.0 * apart, 1.6 * apart);
            let is_alone = || chosen.iter().all(|&other| !round.contains(scene.nodes[other]));
            if chosen.len() < ALWAYS_NAMED || chosen.len() < MOST_OF_LARGEST && is_alone() {
                chosen.push(node);
            }
        }
        chosen
    }

    /// Returns how many of the names that were asked for found no room.
    pub(super) fn write_names(
        &self,
        scene: &mut Scene,
        labeller: &mut Labeller,
        radius_of: &dyn Fn(usize) -> f64,
    ) -> usize {
        let is_on_view = |node: &usize| scene.nodes.get(*node).is_some_and(|at| !at.0.is_nan());
        let selected = self.selection.iter().filter(|_| self.selection.len() <= MOST_SELECTED);
        let mut wanted: Vec<_> = selected.chain(self.pinned).map(|&node| node as usize).filter(is_on_view).collect();
        if self.named == Named::Largest {
            wanted.extend(self.landmarks(scene));
        }
        let others = if self.named == Named::All { self.largest_on_view(scene, MOST_TRIED) } else { Vec::new() };
        let mut left_out =
            if others.is_empty() { 0 } else { (0..scene.nodes.len()).filter(is_on_view).count() - others.len() };
        // Leader lines to hundreds of names would bury the network, so in a crowd those go only right beside their nodes.
        let is_crowd = others.len() > 2 * FEW_NODES;
        let mut seen = foldhash::HashSet::default();
        let all = wanted.into_iter().map(|node| (node, true)).chain(others.into_iter().map(|node| (node, !is_crowd)));
        for (node, must_show) in all.filter(|&(node, _)| seen.insert(node)) {
            let clearance = radius_of(node) + if self.selection.contains(&(node as u32)) { 3.0 } else { 0.0 };
            let place = if must_show { Labeller::place_firmly } else { Labeller::place_plainly };
            left_out +=
                usize::from(!place(labeller, scene, &self.names[node], scene.nodes[node], clearance, Ink::Text));
        }
        left_out
    }
}
