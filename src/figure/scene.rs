//! A figure as a list of marks in CSS pixels, free of any backend or theme.

use super::geometry::{Frame, Point, Rect, Size};
use super::palette::Ink;

pub const TICK_TEXT: f64 = 11.0;
pub const TITLE_TEXT: f64 = 12.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Start,
    Middle,
    End,
    /// Centred, and reading upwards.
    Upright,
    /// Reading upwards from its place.
    Rising,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    pub from: Point,
    pub to: Point,
    pub width: f64,
    pub opacity: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Line {
        points: Vec<Point>,
        width: f64,
    },
    /// Straight lines, each with its own width and opacity.
    Segments(Vec<Segment>),
    Area(Vec<Point>),
    Box(Rect),
    /// Equal cells by rows, each with its own opacity; NaN is blank.
    Cells {
        area: Rect,
        columns: usize,
        depths: Vec<f32>,
    },
    Dots {
        centres: Vec<Point>,
        radius: f64,
    },
    Ring {
        centre: Point,
        radius: f64,
        width: f64,
    },
    /// `at` is at the height of the text's middle.
    Text {
        text: String,
        at: Point,
        size: f64,
        align: Align,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub shape: Shape,
    pub ink: Ink,
    pub opacity: f64,
}

/// A square with the same nodes along both sides.
#[derive(Clone, Debug)]
pub struct Grid {
    pub area: Rect,
    pub order: Vec<u32>,
}

impl Grid {
    /// The nodes of the row and the column at a pixel.
    pub fn pair_at(&self, (x, y): Point) -> Option<(u32, u32)> {
        let node =
            |offset: f64| self.order.get((offset / self.area.width() * self.order.len() as f64) as usize).copied();
        node(y - self.area.top).zip(node(x - self.area.left)).filter(|_| self.area.contains((x, y)))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub size: Size,
    pub marks: Vec<Mark>,
    pub frame: Option<Frame>,
    /// Where each node is drawn, for pointing at; NaN where it is not.
    pub nodes: Vec<Point>,
    pub grid: Option<Grid>,
    /// The height that it needs to name all its rows, if it names them.
    pub least_height: f64,
    /// Present where the nodes can be dragged.
    pub projection: Option<super::geometry::Projection>,
}

impl Scene {
    pub fn new(size: Size) -> Self {
        Self { size, ..Self::default() }
    }

    pub fn add(&mut self, shape: Shape, ink: Ink, opacity: f64) {
        self.marks.push(Mark { shape, ink, opacity });
    }

    /// On an opaque ground, as a file needs.
    pub fn on_paper(&self) -> Self {
        let mut scene = Self::new(self.size);
        scene.add(Shape::Box(Rect { left: 0.0, top: 0.0, right: self.size.0, bottom: self.size.1 }), Ink::Paper, 1.0);
        scene.marks.extend(self.marks.iter().cloned());
        scene
    }

    /// Adds another scene's marks, with its top left corner at a place.
    pub fn paste(&mut self, other: Self, (left, top): Point) {
        let shift = |point: &mut Point| *point = (point.0 + left, point.1 + top);
        for mut mark in other.marks {
            match &mut mark.shape {
                Shape::Line { points, .. } | Shape::Area(points) | Shape::Dots { centres: points, .. } => {
                    points.iter_mut().for_each(shift)
                }
                Shape::Segments(segments) => {
                    segments.iter_mut().flat_map(|segment| [&mut segment.from, &mut segment.to]).for_each(shift)
                }
                Shape::Ring { centre: at, .. } | Shape::Text { at, .. } => shift(at),
                Shape::Box(area) | Shape::Cells { area, .. } => {
                    *area = Rect {
                        left: area.left + left,
                        top: area.top + top,
                        right: area.right + left,
                        bottom: area.bottom + top,
                    };
                }
            }
            self.marks.push(mark);
        }
    }

    /// Makes the scene taller, and writes below what is there.
    pub fn add_note(&mut self, note: &str) {
        const INDENT: f64 = 14.0;
        let mut lines: Vec<String> = Vec::new();
        for word in note.split_whitespace() {
            let room = self.size.0 - INDENT - text_width(word, TICK_TEXT);
            match lines.last_mut().filter(|line| text_width(line, TICK_TEXT) < room) {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(word.into()),
            }
        }
        for line in lines {
            self.text(line, (INDENT, self.size.1 + 6.0), TICK_TEXT, Align::Start, Ink::Muted);
            self.size.1 += 18.0;
        }
    }

    /// A thin ring close round each of these nodes.
    pub fn ring_nodes(&mut self, nodes: &[u32], radius_of: &dyn Fn(usize) -> f64) {
        for node in nodes.iter().map(|&node| node as usize) {
            if let Some(&centre) = self.nodes.get(node).filter(|at| !at.0.is_nan()) {
                self.add(Shape::Ring { centre, radius: radius_of(node) + 0.8, width: 1.0 }, Ink::Text, 0.75);
            }
        }
    }

    pub fn line(&mut self, from: Point, to: Point, width: f64, ink: Ink, opacity: f64) {
        self.add(Shape::Line { points: vec![from, to], width }, ink, opacity);
    }

    pub fn text(&mut self, text: impl Into<String>, at: Point, size: f64, align: Align, ink: Ink) {
        self.add(Shape::Text { text: text.into(), at, size, align }, ink, 1.0);
    }
}

/// A generous estimate for common sans-serif fonts, so that a layout is the same on every machine.
pub fn text_width(text: &str, size: f64) -> f64 {
    let em = |c: char| match c {
        '\u{300}'..='\u{36f}' => 0.0,
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ' ' | '\'' => 0.33,
        'f' | 'r' | 't' => 0.42,
        'm' | 'w' | 'M' | 'W' | '…' | '\u{2e80}'.. => 1.0,
        _ if c.is_uppercase() || c == '−' => 0.74,
        _ => 0.63,
    };
    text.chars().map(em).sum::<f64>() * size
}
