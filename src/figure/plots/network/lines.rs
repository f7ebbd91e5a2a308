//! The edges of a picture. An edge's ink is its probability, on one scale for every map, and its width is its weight.

use crate::drawing::{DrawnEdge, Layout, StrengthOrder};
use crate::figure::chart::clip;
use crate::figure::geometry::{Point, Rect};
use crate::figure::key::{Sample, Section};
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, Segment, Shape, TITLE_TEXT, text_width};
use crate::stats::bounds;
use crate::words::number;

/// The share of the paper that the lines are to cover, if every one of them had p = 1.
const COVERAGE: f64 = 0.07;
/// The width of the thinnest line, in pixels: in a crowded picture, and in an empty one.
const THINNEST: (f64, f64) = (0.36, 1.1);
/// The widest line is so many times as wide as the thinnest: in a crowded picture, and in an empty one.
const WIDEST: (f64, f64) = (2.6, 4.0);
/// The opacity at p = 1: in the most crowded picture, and in any that has room.
const DARKEST: (f64, f64) = (0.09, 0.85);
/// Lines begin to fade where the paper could afford them only this width, in pixels.
const FADING_FROM: f64 = 0.15;
/// The share of their ink that lines keep while those of a selection stand out.
const FADED: f64 = 0.5;
/// More arrowheads than this would hide the lines.
pub const MOST_ARROWS: usize = 2_500;

#[derive(Clone, Copy)]
pub struct Line {
    /// Indices into the picture's nodes.
    pub ends: [u32; 2],
    pub weight: f64,
    /// 0 for a line that is hidden. That still counts towards the scale, which so does not depend on the map.
    pub p: f64,
}

impl Line {
    /// For two of the network's nodes. `None` unless the layout has both.
    pub fn between(layout: &Layout, ends: [u32; 2], weight: f64, p: f64) -> Option<Self> {
        Some(Self { ends: [layout.index_of(ends[0])? as u32, layout.index_of(ends[1])? as u32], weight, p })
    }

    pub fn of(edge: &DrawnEdge, p: f64) -> Self {
        Self { ends: edge.ends, weight: edge.weight, p }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Widths {
    Equal,
    GrowWithWeight,
    /// As befits distances.
    ShrinkWithWeight,
}

impl Widths {
    /// The likelier edges are the wider ones.
    pub fn under(order: StrengthOrder) -> Self {
        if order.falls { Self::ShrinkWithWeight } else { Self::GrowWithWeight }
    }
}

pub struct Lines {
    /// The last is drawn on top.
    pub all: Vec<Line>,
    pub widths: Widths,
    pub has_arrows: bool,
    /// Whether each line has its probability written on it.
    pub writes_p: bool,
    /// The share of the lines that are likely to be shown together.
    pub share_shown: f64,
    /// The ink of a line whose p is all but 0, as a share of that at p = 1.
    pub least_ink: f64,
    pub ink: Ink,
}

/// The width and the opacity that a line has for its weight and its p.
#[derive(Clone, Copy)]
pub struct Pen {
    widths: Widths,
    /// The least and greatest size of a weight.
    sizes: (f64, f64),
    thinnest: f64,
    widest: f64,
    darkest: f64,
    least_ink: f64,
}

impl Pen {
    /// From 0 for the thinnest to 1 for the widest. Where weights differ hugely it follows their square root, or only a few would show.
    fn heft(&self, weight: f64) -> f64 {
        let (low, high) = self.sizes;
        let share = if high > low { (weight.abs() - low) / (high - low) } else { 0.25 };
        match self.widths {
            Widths::Equal => 0.15,
            Widths::GrowWithWeight if high > 20.0 * low => share.sqrt(),
            Widths::GrowWithWeight => share,
            Widths::ShrinkWithWeight => 1.0 - share.sqrt(),
        }
    }

    fn width(&self, weight: f64) -> f64 {
        self.thinnest * (1.0 + (self.widest - 1.0) * self.heft(weight))
    }

    fn opacity(&self, p: f64) -> f64 {
        self.darkest * (self.least_ink + (1.0 - self.least_ink) * p)
    }
}

impl Lines {
    /// Lines of one width, with no arrows.
    pub fn plain(all: Vec<Line>) -> Self {
        Self {
            all,
            widths: Widths::Equal,
            has_arrows: false,
            writes_p: false,
            share_shown: 1.0,
            least_ink: 0.0,
            ink: Ink::Muted,
        }
    }

    /// The pen for a picture with room to spare.
    pub fn usual_pen(&self) -> Pen {
        let sizes = bounds(self.all.iter().map(|line| line.weight.abs())).unwrap_or_default();
        Pen {
            widths: self.widths,
            sizes,
            thinnest: THINNEST.1,
            widest: WIDEST.1,
            darkest: DARKEST.1,
            least_ink: self.least_ink,
        }
    }

    /// Draws them between the nodes' pixels, within an area, and returns the pen that it used. `paper` is the area that the
    /// nodes cover. With a `focus`, the lines of the other nodes fade.
    pub fn draw(&self, scene: &mut Scene, nodes: &[(Point, f64)], area: Rect, paper: f64, focus: &[bool]) -> Pen {
        let within = |line: &Line| {
            let [from, to] = line.ends.map(|end| nodes[end as usize].0);
            Some((*line, if area.contains(from) && area.contains(to) { (from, to) } else { clip(&area, from, to)? }))
        };
        let visible: Vec<_> = self.all.iter().filter_map(within).collect();
        let pen = Pen { thinnest: 1.0, ..self.usual_pen() };
        let covered: f64 = visible.iter().map(|(line, (from, to))| pen.width(line.weight) * length(*from, *to)).sum();
        let affordable = COVERAGE * paper / (covered * self.share_shown).max(1.0);
        let darkest = (DARKEST.1 * affordable / FADING_FROM).clamp(DARKEST.0, DARKEST.1);
        let widest = (WIDEST.1 * affordable / THINNEST.0).clamp(WIDEST.0, WIDEST.1);
        let pen = Pen { thinnest: affordable.clamp(THINNEST.0, THINNEST.1), widest, darkest, ..pen };
        let shown = || visible.iter().filter(|(line, _)| line.p > 0.0);

        let has_arrows = self.has_arrows && shown().count() <= MOST_ARROWS;
        let mut layers = [self.ink, Ink::Negative, Ink::Text, Ink::Negative].map(|ink| (ink, Vec::new()));
        let mut arrowheads = Vec::new();
        for &(line, (from, to)) in shown() {
            let is_in_focus = !focus.is_empty() && line.ends.iter().any(|&end| focus[end as usize]);
            let opacity = match is_in_focus {
                true => Pen { darkest: DARKEST.1, ..pen }.opacity(line.p),
                false => pen.opacity(line.p) * if focus.is_empty() { 1.0 } else { FADED },
            };
            let (ink, segments) = &mut layers[2 * usize::from(is_in_focus) + usize::from(line.weight < 0.0)];
            let width = pen.width(line.weight);
            segments.push(Segment { from, to, width, opacity });
            let (tip, radius) = nodes[line.ends[1] as usize];
            if has_arrows && tip == to {
                arrowheads.push((arrowhead(from, to, radius + 0.6, width), *ink, opacity));
            }
        }
        for (ink, segments) in layers.into_iter().filter(|(_, segments)| !segments.is_empty()) {
            scene.add(Shape::Segments(segments), ink, 1.0);
        }
        arrowheads.into_iter().for_each(|(shape, ink, opacity)| scene.add(shape, ink, opacity));
        shown()
            .filter(|_| self.writes_p)
            .for_each(|(line, ends)| write_on_line(scene, &format!("p = {}", number(line.p, 2)), *ends));
        pen
    }

    /// Nothing for lines of one width, which stand for a set of edges and not for their probabilities.
    pub fn key(&self, pen: Pen) -> Vec<Section> {
        if self.widths == Widths::Equal {
            return Vec::new();
        }
        let line = |width, p, ink| Sample::Line { width, opacity: pen.opacity(p), ink };
        let (low, high) = pen.sizes;
        let of_weight = |weight: f64| (line(pen.width(weight), 1.0, self.ink), number(weight, 2));
        let of_p = |p: f64| (line(2.0, p, self.ink), number(p, 1));
        let has_negatives = self.all.iter().any(|line| line.weight < 0.0);
        let weights = [low, high].map(of_weight).into_iter().filter(|_| high > low);
        let negative = has_negatives.then(|| (line(2.0, 1.0, Ink::Negative), "negative".into()));
        vec![
            Section { title: "weight".into(), entries: weights.chain(negative).collect() },
            Section { title: "p".into(), entries: [0.1, 0.5, 1.0].map(of_p).into() },
        ]
    }
}

fn length(from: Point, to: Point) -> f64 {
    ((to.0 - from.0).powi(2) + (to.1 - from.1).powi(2)).sqrt()
}

fn arrowhead(from: Point, to: Point, clearance: f64, width: f64) -> Shape {
    let whole = length(from, to).max(1e-9);
    let (dx, dy) = ((to.0 - from.0) / whole, (to.1 - from.1) / whole);
    let corner = |back: f64, aside: f64| {
        (to.0 - dx * (clearance + back) - dy * aside, to.1 - dy * (clearance + back) + dx * aside)
    };
    let long = (3.0 + 2.0 * width).min(whole / 2.0);
    Shape::Area(vec![corner(0.0, 0.0), corner(long, long * 0.38), corner(long, -long * 0.38)])
}

fn write_on_line(scene: &mut Scene, text: &str, (from, to): (Point, Point)) {
    let at = (from.0.midpoint(to.0), from.1.midpoint(to.1));
    scene.add(Shape::Box(Rect::around(at, text_width(text, TITLE_TEXT), TITLE_TEXT + 4.0)), Ink::Paper, 0.92);
    scene.text(text, at, TITLE_TEXT, Align::Middle, Ink::Text);
}
