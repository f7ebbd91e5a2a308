//! Nodes and edges, at one scale both ways.

mod lines;
mod naming;
mod sizes;

pub use lines::{Line, Lines, MOST_ARROWS, Widths};
pub use sizes::{LARGEST_RADIUS, SizeScale};

use self::lines::Pen;
use crate::drawing::{Layout, Places};
use crate::figure::colouring::Colouring;
use crate::figure::geometry::{Point, Projection, Rect, Size};
use crate::figure::key::{Section, add_key, key_height};
use crate::figure::labels::Labeller;
use crate::figure::palette::Ink;
use crate::figure::scene::{Scene, Shape};
use crate::figure::zoom::WHOLE;
use crate::project::view::{MovedNode, Named};
use crate::stats::{bounds, quantile};

/// A smaller node has no rim of paper round it, and a label may cover its edge.
const LEAST_RIMMED: f64 = 2.2;
/// A larger selection does not bring out its own edges.
const MOST_IN_FOCUS: usize = 60;

pub struct NetworkPlot<'a> {
    pub layout: &'a Layout,
    pub places: &'a Places,
    pub moved: &'a [MovedNode],
    pub lines: &'a Lines,
    /// For each of the network's nodes.
    pub names: &'a [String],
    /// The same, with their title. A node's area grows with its value.
    pub sizes: Option<(&'a [f64], &'a str)>,
    pub colouring: Option<&'a Colouring>,
    /// Whether the key has the colours too. The page has those of groups in a legend of its own.
    pub has_colours_in_key: bool,
    pub selection: &'a [u32],
    pub pinned: &'a [u32],
    pub named: Named,
    /// Nodes that a test has singled out.
    pub ringed: &'a [u32],
    /// The part of the picture on view, across and up.
    pub window: [(f64, f64); 2],
    /// The node that is at the middle of the whole picture, in place of the layout's own middle.
    pub centre: Option<u32>,
    /// The room round the nodes, across and up, in pixels.
    pub margins: Size,
}

pub struct Picture {
    pub scene: Scene,
    /// How many of the names that were asked for found no room.
    pub names_left_out: usize,
}

impl<'a> NetworkPlot<'a> {
    /// The whole layout, with nodes of one size and colour, of which the largest are named.
    pub fn new(layout: &'a Layout, lines: &'a Lines, names: &'a [String]) -> Self {
        Self {
            layout,
            places: &layout.places,
            moved: &[],
            lines,
            names,
            sizes: None,
            colouring: None,
            has_colours_in_key: false,
            selection: &[],
            pinned: &[],
            named: Named::Largest,
            ringed: &[],
            window: WHOLE,
            centre: None,
            margins: (22.0, 16.0),
        }
    }

    fn size_of(&self, node: usize) -> f64 {
        self.sizes.map_or(0.0, |(values, _)| values[node])
    }

    /// Of nodes that have no colouring. It differs from that of the lines.
    fn plain_ink(&self) -> Ink {
        if self.lines.ink == Ink::Accent { Ink::Text } else { Ink::Accent }
    }

    fn size_scale(&self, largest: f64) -> SizeScale {
        SizeScale::new(self.sizes.map_or(&[], |(values, _)| values), largest)
    }

    fn projection(&self, area: Rect) -> Projection {
        let places = &self.places.of_nodes;
        let (left, right) = bounds(places.iter().map(|place| place.x)).unwrap_or_default();
        let (low, high) = bounds(places.iter().map(|place| place.y)).unwrap_or_default();
        let room = ((area.width() - 2.0 * self.margins.0).max(1.0), (area.height() - 2.0 * self.margins.1).max(1.0));
        let whole = (room.0 / (right - left).max(0.01)).min(room.1 / (high - low).max(0.01));
        let centre = self.centre.and_then(|node| self.layout.index_of(node)).map(|index| places[index]);
        let middle = centre.map_or((left.midpoint(right), low.midpoint(high)), |place| (place.x, place.y));
        let [(from_left, to_right), (from_foot, _)] = self.window;
        let shown = to_right - from_left;
        let offset = |from: f64, length: f64, middle: f64| ((0.5 - from) * length - middle * whole) / shown;
        Projection {
            scale: whole / shown,
            offset: (
                offset(from_left, area.width(), middle.0),
                area.height() - offset(from_foot, area.height(), middle.1),
            ),
        }
    }

    /// A node that was dragged in a wider picture stays within this one.
    fn pixels(&self, projection: Projection, area: Rect) -> Vec<Point> {
        let mut pixels: Vec<_> = self.places.of_nodes.iter().map(|&place| projection.pixel(place)).collect();
        for moved in self.moved {
            if let Some(index) = self.layout.index_of(moved.node as u32) {
                let pixel = projection.pixel(moved.to);
                pixels[index] = if self.window == WHOLE { area.grown(-4.0).clamp(pixel) } else { pixel };
            }
        }
        pixels
    }

    fn key(&self, scale: &SizeScale, pen: Pen) -> Vec<Section> {
        let ink = if self.colouring.is_some() { Ink::Muted } else { self.plain_ink() };
        let colours = self.colouring.filter(|_| self.has_colours_in_key).map(Colouring::key);
        self.sizes
            .map(|(_, title)| scale.key(title, ink))
            .into_iter()
            .chain(self.lines.key(pen))
            .chain(colours)
            .collect()
    }

    pub fn draw(&self, (width, height): Size) -> Picture {
        let height = height - key_height(width, &self.key(&self.size_scale(LARGEST_RADIUS), self.lines.usual_pen()));
        let area = Rect { left: 0.0, top: 0.0, right: width, bottom: height.max(1.0) };
        let projection = self.projection(area);
        let mut scene = Scene { projection: Some(projection), ..Scene::new((width, area.bottom)) };
        let pixels = self.pixels(projection, area);
        scene.nodes = vec![(f64::NAN, f64::NAN); self.names.len()];
        let mut on_view = Vec::new();
        for (&node, &at) in self.layout.nodes.iter().zip(&pixels).filter(|(_, at)| area.contains(**at)) {
            scene.nodes[node as usize] = at;
            on_view.push(at);
        }
        let paper = if self.window == WHOLE { paper_under(&on_view, area) } else { area.width() * area.height() };
        // Nodes that are a spacing apart never touch. Given positions have no spacing, and get the room that an even spread would.
        let room = (paper / on_view.len().max(1) as f64).sqrt();
        let largest =
            self.places.spacing.map_or(0.13 * room, |spacing| (0.49 * spacing * projection.scale).min(0.16 * room));
        let scale =
            self.size_scale(largest.min(LARGEST_RADIUS).max(if self.places.spacing.is_some() { 0.9 } else { 3.0 }));
        let radius_of = |node: usize| scale.radius(self.size_of(node));
        let discs: Vec<_> =
            self.layout.nodes.iter().zip(pixels).map(|(&node, at)| (at, radius_of(node as usize))).collect();
        let pen = self.lines.draw(&mut scene, &discs, area, paper, &self.focus());
        let mut labeller = Labeller::new(area).on_busy_ground();
        self.draw_nodes(&mut scene, &mut labeller, &discs);
        scene.ring_nodes(self.ringed, &|node| radius_of(node) + 0.7);
        self.ring_selection(&mut scene, &radius_of);
        let names_left_out = self.write_names(&mut scene, &mut labeller, &radius_of);
        add_key(&mut scene, &self.key(&scale, pen));
        Picture { scene, names_left_out }
    }

    /// For each of the layout's nodes, whether its edges stand out. Empty where none do.
    fn focus(&self) -> Vec<bool> {
        let indices: Vec<_> = self.selection.iter().filter_map(|&node| self.layout.index_of(node)).collect();
        let mut focus =
            vec![false; if (1..=MOST_IN_FOCUS).contains(&indices.len()) { self.layout.nodes.len() } else { 0 }];
        indices.into_iter().for_each(|index| focus.get_mut(index).into_iter().for_each(|own| *own = true));
        focus
    }

    /// With no other colours on the nodes, the selected ones take the colour that they have in the panels.
    fn ring_selection(&self, scene: &mut Scene, radius_of: &dyn Fn(usize) -> f64) {
        let has_red = self.lines.all.iter().any(|line| line.weight < 0.0);
        for node in self.selection.iter().map(|&node| node as usize) {
            let Some(&centre) = scene.nodes.get(node).filter(|at| !at.0.is_nan()) else { continue };
            let ink = if self.colouring.is_some() || has_red { Ink::Text } else { Ink::Selected };
            if self.colouring.is_none() {
                scene.add(Shape::Dots { centres: vec![centre], radius: radius_of(node) }, ink, 1.0);
            }
            let (gap, width) = if self.selection.len() <= MOST_IN_FOCUS { (2.2, 1.5) } else { (0.6, 0.9) };
            scene.add(Shape::Ring { centre, radius: radius_of(node) + gap, width }, ink, 1.0);
        }
    }

    /// The small ones go on top, so that none is hidden.
    fn draw_nodes(&self, scene: &mut Scene, labeller: &mut Labeller, discs: &[(Point, f64)]) {
        let inks = self.colouring.map(|colouring| colouring.inks(self.names.len()));
        let mut marks: Vec<(f64, Ink, Vec<Point>)> = Vec::new();
        for (&node, &(at, radius)) in self.layout.nodes.iter().zip(discs) {
            let ink = inks.as_ref().map_or(self.plain_ink(), |inks| inks[node as usize]);
            match marks.iter_mut().find(|mark| (mark.0, mark.1) == (radius, ink)) {
                _ if scene.nodes[node as usize].0.is_nan() => {}
                Some((.., centres)) => centres.push(at),
                None => marks.push((radius, ink, vec![at])),
            }
        }
        marks.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (radius, ink, centres) in marks {
            if radius > 4.0 && centres.len() < 100 {
                centres.iter().for_each(|&at| labeller.reserve(Rect::around(at, 1.7 * radius, 1.7 * radius)));
            } else {
                labeller.keep_clear_of(&centres, (radius * 0.7).min(LEAST_RIMMED));
            }
            if radius >= LEAST_RIMMED {
                scene.add(Shape::Dots { centres: centres.clone(), radius: radius + 0.6 }, Ink::Paper, 1.0);
            }
            scene.add(Shape::Dots { centres, radius }, ink, 1.0);
        }
    }
}

/// The area where most nodes are, which a few far-flung ones make a small part of the picture.
fn paper_under(pixels: &[Point], area: Rect) -> f64 {
    let spread = |along: fn(&Point) -> f64, length: f64| {
        let mut values: Vec<_> = pixels.iter().map(along).collect();
        (1.6 * (quantile(&mut values, 0.9) - quantile(&mut values, 0.1))).max(length / 8.0).min(length)
    };
    spread(|at| at.0, area.width()) * spread(|at| at.1, area.height())
}
