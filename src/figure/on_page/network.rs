//! Nodes and edges, with opacity for probability. Round a selected node, its triangles and open pairs instead.

use crate::drawing::{Drawing, Picture};
use crate::figure::geometry::{Point, Rect, Size};
use crate::figure::labels::Labeller;
use crate::figure::palette::Ink;
use crate::figure::scatter::draw_selection;
use crate::figure::scene::{Scene, Shape};
use crate::stats::ascending_order;

/// Of more lines than this, the likeliest are drawn.
pub const MOST_LINES: usize = 2000;
const MOST_NAMED: usize = 30;
const MOST_ARROWS: usize = 700;
const MARGIN: f64 = 26.0;

pub struct NetworkPlot<'a> {
    pub drawing: &'a Drawing,
    pub picture: &'a Picture,
    pub labels: &'a [String],
    pub selection: &'a [u32],
    /// The part of the unit square on view, across and down.
    pub window: [(f64, f64); 2],
}

impl NetworkPlot<'_> {
    fn cell(&self, from: usize, to: usize) -> f64 {
        self.picture.cells[from * self.drawing.nodes.len() + to].into()
    }

    /// The likeliest pairs under `chance`, the least likely first so that the rest are drawn over them.
    fn likeliest(&self, ordered: bool, most: usize, chance: impl Fn(usize, usize) -> f64) -> Vec<(usize, usize, f64)> {
        let nodes = self.drawing.nodes.len();
        let pairs =
            (0..nodes).flat_map(|a| (0..nodes).filter(move |&b| b < a || ordered && b > a).map(move |b| (a, b)));
        let mut lines: Vec<_> = pairs.map(|(a, b)| (a, b, chance(a, b))).filter(|line| line.2 > 0.0).collect();
        lines.sort_by(|a, b| a.2.total_cmp(&b.2));
        lines.split_off(lines.len().saturating_sub(most))
    }

    pub fn scene(&self, size: Size) -> Scene {
        let mut scene = Scene::new(size);
        let nodes = &self.drawing.nodes;
        let whole = Rect { left: 0.0, top: 0.0, right: size.0, bottom: size.1 };
        let along = |share: f64, (from, to): (f64, f64), length: f64| {
            MARGIN + (share - from) / (to - from) * (length - 2.0 * MARGIN)
        };
        let places: Vec<Point> = self
            .drawing
            .places
            .iter()
            .map(|&(x, y)| (along(x, self.window[0], size.0), size.1 - along(y, self.window[1], size.1)))
            .collect();
        let radius = if nodes.len() > 100 { 3.0 } else { 4.5 };
        let focus = nodes.iter().position(|node| self.selection == [*node]);

        let edges = self.likeliest(self.drawing.directed, MOST_LINES, |a, b| self.cell(a, b));
        let width = (20.0
            / (self.drawing.ensemble.cells.iter().filter(|&&p| p > 0.0).count().clamp(1, 2 * MOST_LINES) as f64)
                .sqrt())
        .clamp(0.5, 3.0);
        // Round a selected node, a few lines can bear more ink than a thicket.
        let (dimming, strength) = if nodes.len() > 12 { (0.35, 0.8) } else { (1.0, 1.8) };
        for &(a, b, p) in &edges {
            let is_dimmed = focus.is_some_and(|focus| a != focus && b != focus);
            let (ink, opacity, width) = if is_dimmed {
                (Ink::Faint, p * dimming, width.min(1.0))
            } else {
                (Ink::Accent, 0.05 + p * 0.9, if focus.is_some() { width.max(1.6) } else { width })
            };
            scene.line(places[a], places[b], width, ink, opacity);
            if self.drawing.directed && edges.len() <= MOST_ARROWS {
                scene.add(arrowhead(places[a], places[b], radius + 1.0), ink, opacity);
            }
        }
        if let Some(focus) = focus {
            let joined = |a: usize, b: usize| self.cell(a, b).midpoint(self.cell(b, a));
            for is_closed in [true, false] {
                let chance = |a, b| {
                    joined(focus, a) * joined(focus, b) * if is_closed { joined(a, b) } else { 1.0 - joined(a, b) }
                };
                for (a, b, chance) in self.likeliest(false, MOST_LINES / 8, chance) {
                    let opacity = (chance * strength).min(1.0);
                    if is_closed {
                        scene.line(places[a], places[b], width.max(1.1), Ink::Selected, opacity)
                    } else {
                        draw_dashed(&mut scene, places[a], places[b], opacity)
                    }
                }
            }
        }

        scene.nodes = vec![(f64::NAN, f64::NAN); self.labels.len()];
        nodes
            .iter()
            .zip(&places)
            .filter(|(_, at)| whole.contains(**at))
            .for_each(|(&node, &at)| scene.nodes[node as usize] = at);
        scene.add(Shape::Dots { centres: places.clone(), radius: radius + 1.2 }, Ink::Paper, 1.0);
        scene.add(Shape::Dots { centres: places.clone(), radius }, Ink::Text, 1.0);
        draw_selection(&mut scene, self.selection, radius, &|_| radius, false);

        let mut labeller = Labeller::new(whole).on_busy_ground();
        labeller.keep_clear_of(&places, radius);
        // By the ensemble's degree, so that names hold still from one realization to the next.
        let degrees: Vec<f64> =
            self.drawing.ensemble.cells.chunks(nodes.len()).map(|row| -f64::from(row.iter().sum::<f32>())).collect();
        let others =
            ascending_order(&degrees).into_iter().map(|place| place as usize).filter(|&place| Some(place) != focus);
        for place in focus.into_iter().chain(others).filter(|&place| whole.contains(places[place])).take(MOST_NAMED) {
            let label = &self.labels[nodes[place] as usize];
            if Some(place) == focus {
                labeller.place_firmly(&mut scene, label, places[place], radius + 4.0, Ink::Selected);
            } else {
                labeller.place(&mut scene, label, places[place], radius + 1.0, Ink::Text);
            }
        }
        scene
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
