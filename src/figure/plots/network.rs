//! Nodes and edges, with opacity for probability. Round a selected node, its triangles and open pairs too.

use foldhash::HashMap;

use super::size_scale::{KEY_HEIGHT, SizeScale};
use crate::drawing::Layout;
use crate::figure::chart::clip;
use crate::figure::colouring::Colouring;
use crate::figure::geometry::{Point, Projection, Rect, Size};
use crate::figure::labels::Labeller;
use crate::figure::palette::Ink;
use crate::figure::scatter::draw_selection;
use crate::figure::scene::{Scene, Segment, Shape};
use crate::network::Position;
use crate::stats::{bounds, largest, quantile};

/// The largest are named even if that takes a leader line.
const ALWAYS_NAMED: usize = 5;
const MOST_NAMED: usize = 30;
const MOST_ARROWS: usize = 700;
/// Pairs are drawn among this many of a selected node's likeliest neighbours.
const MOST_NEIGHBOURS: usize = 24;
const MARGIN: f64 = 22.0;
/// A computed layout is stretched at most this much more in one direction than in the other.
const MOST_STRETCH: f64 = 3.0;

pub struct NetworkPlot<'a> {
    pub layout: &'a Layout,
    /// For each of the layout's nodes. They differ from the layout's own where the user has dragged a node.
    pub places: &'a [Position],
    /// The probability of each of the layout's edges.
    pub shades: &'a [f32],
    /// Edges less likely than this are hidden.
    pub least_p: f64,
    pub is_directed: bool,
    pub labels: &'a [String],
    /// For every node: its area grows with this.
    pub sizes: &'a [f64],
    pub size_title: &'a str,
    pub colouring: Option<&'a Colouring>,
    pub selection: &'a [u32],
    pub pinned: &'a [u32],
    /// Nodes that a test has singled out.
    pub ringed: &'a [u32],
    /// The part of the picture on view, across and up.
    pub window: [(f64, f64); 2],
}

impl NetworkPlot<'_> {
    /// The layout fills `area`. Positions that came with the nodes, such as a map's, keep one scale both ways.
    fn projection(&self, area: Rect) -> Projection {
        let places = &self.layout.places;
        let (left, right) = bounds(places.iter().map(|place| place.x)).unwrap_or_default();
        let (low, high) = bounds(places.iter().map(|place| place.y)).unwrap_or_default();
        let inner = area.grown(-MARGIN);
        let filling = (inner.width() / (right - left).max(0.01), inner.height() / (high - low).max(0.01));
        let most = filling.0.min(filling.1) * if self.layout.is_given { 1.0 } else { MOST_STRETCH };
        let along = |scale: f64, middle: f64, (from, to): (f64, f64), length: f64| {
            (scale / (to - from), ((0.5 - from) * length - middle * scale) / (to - from))
        };
        let across = along(filling.0.min(most), left.midpoint(right), self.window[0], area.width());
        let up = along(filling.1.min(most), low.midpoint(high), self.window[1], area.height());
        Projection { scale: (across.0, -up.0), offset: (across.1, area.height() - up.1) }
    }

    /// A node that was dragged in a wider picture stays within this one.
    fn pixels(&self, projection: Projection, area: Rect) -> Vec<Point> {
        let is_zoomed = self.window != [(0.0, 1.0); 2];
        let pixels = self.places.iter().map(|&place| projection.pixel(place));
        pixels.map(|pixel| if is_zoomed { pixel } else { area.grown(-4.0).clamp(pixel) }).collect()
    }

    /// The ends of each edge that is not hidden, as places in the layout, with its p and whether it is negative.
    fn edges(&self) -> impl Iterator<Item = (usize, usize, f64, bool)> + Clone {
        let edges = self.layout.edges.iter().zip(self.shades);
        let edges =
            edges.map(|(edge, &p)| (edge.source as usize, edge.target as usize, f64::from(p), edge.is_negative));
        edges.filter(|&(_, _, p, _)| p > 0.0 && p >= self.least_p)
    }

    pub fn scene(&self, size: Size) -> Scene {
        let size = (size.0, size.1 - KEY_HEIGHT);
        let whole = Rect { left: 0.0, top: 0.0, right: size.0, bottom: size.1 };
        let projection = self.projection(whole);
        let mut scene = Scene { projection: Some(projection), ..Scene::new(size) };
        let places = self.pixels(projection, whole);
        let nodes = &self.layout.nodes;
        scene.nodes = vec![(f64::NAN, f64::NAN); self.labels.len()];
        for (&node, &at) in nodes.iter().zip(&places).filter(|(_, at)| whole.contains(**at)) {
            scene.nodes[node as usize] = at;
        }
        let on_view = places.iter().filter(|&&at| whole.contains(at)).count();
        let scale = SizeScale::new(self.sizes, (size.0 * size.1 / on_view.max(1) as f64).sqrt());
        let radii: Vec<_> = self.sizes.iter().map(|&value| scale.radius(value)).collect();
        let focus = nodes.iter().position(|node| self.selection == [*node]);
        self.draw_edges(&mut scene, &places, &radii, focus);
        if let Some(focus) = focus {
            self.draw_pairs(&mut scene, &places, focus);
        }
        let mut labeller = Labeller::new(whole).on_busy_ground();
        self.draw_nodes(&mut scene, &mut labeller, &radii);
        scene.ring_nodes(self.ringed, &|node| radii[node] + 0.7);
        draw_selection(&mut scene, self.selection, 0.0, &|node| radii[node], self.colouring.is_some());

        let selected =
            self.selection.iter().filter(|_| self.selection.len() <= 12).map(|&node| (node as usize, Ink::Selected));
        let mut named = Vec::new();
        for (node, ink) in selected.chain(self.pinned.iter().map(|&node| (node as usize, Ink::Text))) {
            if let Some(&at) = scene.nodes.get(node).filter(|at| !at.0.is_nan() && !named.contains(&node)) {
                labeller.place_firmly(&mut scene, &self.labels[node], at, radii[node] + 4.0, ink);
                named.push(node);
            }
        }
        // Only those on view compete, so zooming in names more.
        let size_on_view = |(at, &size): (&Point, &f64)| if at.0.is_nan() { f64::NAN } else { size.max(f64::MIN) };
        let mut left = MOST_NAMED;
        let mut candidates = largest(scene.nodes.iter().zip(self.sizes).map(size_on_view), 3 * MOST_NAMED);
        candidates.retain(|node| !named.contains(node));
        for (rank, node) in candidates.into_iter().enumerate() {
            let (label, at, radius) = (&self.labels[node], scene.nodes[node], radii[node] + 0.5);
            if rank < ALWAYS_NAMED {
                labeller.place_firmly(&mut scene, label, at, radius, Ink::Text);
            } else if left > 0 {
                left -= usize::from(labeller.place_plainly(&mut scene, label, at, radius, Ink::Text));
            }
        }
        scale.add_key(&mut scene, self.size_title);
        scene
    }

    fn draw_edges(&self, scene: &mut Scene, places: &[Point], radii: &[f64], focus: Option<usize>) {
        let whole = Rect { left: 0.0, top: 0.0, right: scene.size.0, bottom: scene.size.1 };
        let visible = self
            .edges()
            .filter_map(|(a, b, p, is_negative)| Some((a, b, p, is_negative, clip(&whole, places[a], places[b])?)));
        let visible: Vec<_> = visible.collect();
        // The more ink there would be for the paper, the fainter each line.
        let ink: f64 = visible.iter().map(|(_, _, p, _, (from, to))| p * (to.0 - from.0).hypot(to.1 - from.1)).sum();
        // Most of it lies where most nodes are, which a few far-flung ones make a small part of the picture.
        let spread = |along: fn(&Point) -> f64, length: f64| {
            let mut values: Vec<_> = places.iter().map(along).collect();
            (1.5 * (quantile(&mut values, 0.9) - quantile(&mut values, 0.1))).clamp(length / 8.0, length)
        };
        let room = 0.16 * spread(|at| at.0, whole.width()) * spread(|at| at.1, whole.height()) / ink.max(1.0);
        let (width, strength) = (room.clamp(0.6, 2.5), (room / 0.6).clamp(0.06, 0.9));
        let plain = if self.colouring.is_some() { Ink::Muted } else { Ink::Accent };
        let mut layers =
            [(Ink::Faint, width.min(1.0)), (plain, width), (Ink::NEGATIVE, width)].map(|style| (style, Vec::new()));
        for &(a, b, p, is_negative, (from, to)) in &visible {
            let is_own = focus.map(|focus| a == focus || b == focus);
            let layer = if is_own == Some(false) { 0 } else { 1 + usize::from(is_negative) };
            let opacity = (0.04 + 0.96 * p) * if is_own == Some(true) { 0.95 } else { strength };
            layers[layer].1.push(Segment { from, to, opacity });
            if self.is_directed && visible.len() <= MOST_ARROWS {
                let clearance = radii[self.layout.nodes[b] as usize] + 1.0;
                scene.add(arrowhead(places[a], places[b], clearance), layers[layer].0.0, opacity);
            }
        }
        for ((ink, width), segments) in layers {
            let width = if focus.is_some() && ink != Ink::Faint { width.max(1.3) } else { width };
            scene.add(Shape::Segments { segments, width }, ink, 1.0);
        }
    }

    /// The third side of each pair of a node's neighbours: solid as far as it is likely, and dashed as far as not.
    fn draw_pairs(&self, scene: &mut Scene, places: &[Point], focus: usize) {
        let share = if self.is_directed { 0.5 } else { 1.0 };
        let mut to_focus = vec![0.0; places.len()];
        for (a, b, p, _) in self.edges().filter(|&(a, b, ..)| a == focus || b == focus) {
            to_focus[a + b - focus] += p * share;
        }
        let neighbours = largest(to_focus.iter().map(|&p| if p > 0.0 { p } else { f64::NAN }), MOST_NEIGHBOURS);
        let mut joined: HashMap<(usize, usize), f64> = HashMap::default();
        for (a, b, p, _) in self.edges().filter(|&(a, b, ..)| to_focus[a] > 0.0 && to_focus[b] > 0.0) {
            *joined.entry((a.min(b), a.max(b))).or_default() += p * share;
        }
        // A few lines can bear more ink than many.
        let strength = if places.len() > 12 { 0.6 } else { 1.8 };
        for (at, &a) in neighbours.iter().enumerate() {
            for &b in &neighbours[..at] {
                let closed = joined.get(&(a.min(b), a.max(b))).copied().unwrap_or(0.0);
                let opacity = |chance: f64| (to_focus[a] * to_focus[b] * chance * strength).min(1.0);
                if closed > 0.0 {
                    scene.line(places[a], places[b], 1.1, Ink::Selected, opacity(closed));
                }
                if closed < 1.0 {
                    draw_dashed(scene, places[a], places[b], opacity(1.0 - closed));
                }
            }
        }
    }

    /// The small ones go on top, so that none is hidden.
    fn draw_nodes(&self, scene: &mut Scene, labeller: &mut Labeller, radii: &[f64]) {
        let everyone = [(Ink::Text, &self.layout.nodes)];
        let by_colour =
            self.colouring.map(|colouring| colouring.swatches.iter().rev().map(|it| (it.ink, &it.nodes)).collect());
        let by_colour: Vec<_> = by_colour.unwrap_or(everyone.into());
        let mut sizes: Vec<_> = self.layout.nodes.iter().map(|&node| radii[node as usize]).collect();
        sizes.sort_by(|a, b| b.total_cmp(a));
        sizes.dedup();
        for radius in sizes {
            for (ink, nodes) in &by_colour {
                let of_size = nodes.iter().filter(|&&node| radii[node as usize] == radius);
                let centres: Vec<_> =
                    of_size.map(|&node| scene.nodes[node as usize]).filter(|at| !at.0.is_nan()).collect();
                if radius > 3.0 {
                    centres.iter().for_each(|&at| labeller.reserve(Rect::around(at, 2.0 * radius, 2.0 * radius)));
                } else {
                    labeller.keep_clear_of(&centres, radius);
                }
                scene.add(Shape::Dots { centres: centres.clone(), radius: radius + 0.7 }, Ink::Paper, 0.9);
                scene.add(Shape::Dots { centres, radius }, *ink, 1.0);
            }
        }
    }
}

fn draw_dashed(scene: &mut Scene, from: Point, to: Point, opacity: f64) {
    let dashes = ((to.0 - from.0).hypot(to.1 - from.1) / 14.0).clamp(2.0, 14.0).round();
    let at = |dash: f64| (from.0 + (to.0 - from.0) * dash / dashes, from.1 + (to.1 - from.1) * dash / dashes);
    (0..dashes as u32)
        .map(f64::from)
        .for_each(|dash| scene.line(at(dash + 0.25), at(dash + 0.75), 1.0, Ink::Text, opacity));
}

fn arrowhead(from: Point, to: Point, clearance: f64) -> Shape {
    let length = (to.0 - from.0).hypot(to.1 - from.1).max(1e-9);
    let dx = (to.0 - from.0) / length;
    let dy = (to.1 - from.1) / length;
    let corner = |back: f64, aside: f64| {
        (to.0 - dx * (clearance + back) - dy * aside, to.1 - dy * (clearance + back) + dx * aside)
    };
    Shape::Area(vec![corner(0.0, 0.0), corner(7.0, 2.6), corner(7.0, -2.6)])
}
