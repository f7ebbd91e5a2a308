//! The words among a scatter plot's points: counts where they coincide, and names.

use foldhash::HashMap;

use super::Scatter;
use crate::figure::geometry::{Point, Rect};
use crate::figure::labels::Labeller;
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, Shape};

/// Up to this many nodes, each is named if there is room.
const ALL_NAMED_UP_TO: usize = 40;
const MOST_SELECTED_NAMED: usize = 12;

fn coincide(a: Point, b: Point) -> bool {
    (a.0 - b.0).abs() + (a.1 - b.1).abs() < 1e-3
}

impl Scene {
    /// Each set of two or more nodes that are drawn at one point.
    pub fn coinciding_nodes(&self) -> Vec<Vec<usize>> {
        let mut groups: HashMap<_, Vec<usize>> = HashMap::default();
        for (node, (x, y)) in self.nodes.iter().enumerate().filter(|(_, at)| !at.0.is_nan()) {
            groups.entry(((x * 1e3).round() as i64, (y * 1e3).round() as i64)).or_default().push(node);
        }
        groups.into_values().filter(|group| group.len() > 1).collect()
    }
}

impl Scatter<'_> {
    /// Those that the user asked for come first, so that they have the best places.
    pub(super) fn draw_names(&self, scene: &mut Scene, labeller: &mut Labeller, radius_of: &dyn Fn(usize) -> f64) {
        let selected = if self.selection.len() <= MOST_SELECTED_NAMED { self.selection } else { &[] };
        let asked =
            selected.iter().map(|&node| (node, Ink::Selected)).chain(self.pinned.iter().map(|&node| (node, Ink::Text)));
        let extremes = self.extremes(&scene.nodes).into_iter().map(|node| (node, Ink::Muted));
        let mut named = Vec::new();
        for (node, ink) in asked.map(|(node, ink)| (node as usize, ink)).chain(extremes) {
            let Some((label, &at)) = self.labels.get(node).zip(scene.nodes.get(node)) else { continue };
            if !named.contains(&node) && !at.0.is_nan() {
                let clearance = if ink == Ink::Selected { 4.0 } else { 0.5 };
                labeller.place_firmly(scene, label, at, radius_of(node) + clearance, ink);
                named.push(node);
            }
        }
        if self.labels.len() > ALL_NAMED_UP_TO {
            return;
        }
        for (node, label) in self.labels.iter().enumerate().filter(|(node, _)| !named.contains(node)) {
            let at = scene.nodes[node];
            if scene.nodes.iter().filter(|&&other| coincide(at, other)).count() == 1 {
                labeller.place_plainly(scene, label, at, radius_of(node) + 0.5, Ink::Muted);
            }
        }
    }

    /// Writes how many nodes share a point, the largest groups first. Returns the nodes under those counts.
    pub(super) fn draw_counts(&self, scene: &mut Scene, labeller: &mut Labeller, point_radius: f64) -> Vec<usize> {
        let mut groups = scene.coinciding_nodes();
        groups.sort_by_key(|group| (std::cmp::Reverse(group.len()), group[0]));
        let mut under_badges = Vec::new();
        let mut crowded = Vec::new();
        for group in groups {
            let at = scene.nodes[group[0]];
            let radius = if group.len() > 99 { 10.5 } else { 8.0 };
            let is_excluded = self.excluded.is_some_and(|(panel, plateau)| panel.excludes(self.y[group[0]], plateau));
            let ink = if is_excluded || self.colouring.is_some() { Ink::Muted } else { Ink::Accent };
            if labeller.has_room_round(at, radius) {
                scene.add(Shape::Dots { centres: vec![at], radius }, ink, 1.0);
                scene.text(group.len().to_string(), (at.0, at.1 + 0.5), 10.0, Align::Middle, Ink::Paper);
                labeller.reserve(Rect::around(at, radius * 2.0, radius * 2.0));
                under_badges.extend(group);
            } else {
                crowded.push((group.len(), at, ink));
            }
        }
        // A badge here would hide a neighbour, so the count stands beside the point.
        for (count, at, ink) in crowded {
            labeller.place(scene, &format!("×{count}"), at, point_radius + 0.5, ink);
        }
        under_badges
    }

    /// The nodes furthest in each direction. One that shares its point with others would misname them.
    fn extremes(&self, pixels: &[Point]) -> Vec<usize> {
        let mut best = [(f64::MIN, usize::MAX); 5];
        for (node, &(x, y)) in pixels.iter().enumerate() {
            let runner_up = if x > best[0].0 { best[0] } else { (x, node) };
            for (best, candidate) in best.iter_mut().zip([(x, node), (-x, node), (y, node), (-y, node), runner_up]) {
                if candidate.0 > best.0 {
                    *best = candidate;
                }
            }
        }
        let mut nodes = Vec::new();
        for (_, node) in best.into_iter().filter(|&(_, node)| node < pixels.len()) {
            let is_same = |at: &&Point| coincide(**at, pixels[node]);
            if !nodes.contains(&node) && pixels.iter().filter(is_same).nth(1).is_none() {
                nodes.push(node);
            }
        }
        nodes
    }
}
