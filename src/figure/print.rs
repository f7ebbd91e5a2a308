//! A figure for a file: with its legend and caption, and at the width of a journal's columns if that is asked for.

use super::colouring::Colouring;
use super::definition::{Drawing, Figure, sentences};
use super::key::{add_key, key_height};
use super::look::Look;
use super::svg::to_svg;
use crate::figure::geometry::{Point, Rect, Size};
use crate::figure::scene::{Align, Scene, Shape, text_width};
use crate::keyword::keywords;
use crate::results::Results;
use crate::stats::bounds;

/// The smallest type that a figure for print may have, in pixels of the scene.
const LEAST_PRINTED_TEXT: f64 = 10.0;
/// The size in points that such type comes to, before cropping enlarges it.
const LEAST_POINTS: f64 = 7.0;
/// No figure grows taller than this for the sake of its names, so that it fits a journal's page with its caption.
const PAGE_MILLIMETRES: f64 = 230.0;
const POINTS_PER_MILLIMETRE: f64 = 72.0 / 25.4;
/// iOS allows a canvas no more than 4,096 × 4,096 pixels in all.
const MOST_PIXELS: f64 = 16.7e6;
const CROP_MARGIN: f64 = 3.0;
/// The height that the margins and the key add to a wide picture of nodes.
const ROOM_ROUND_NODES: f64 = 40.0;

keywords!(PrintWidth { TwoColumns = "two", OneColumn = "one", AsOnScreen = "screen" });

impl PrintWidth {
    /// The widths that Nature's journals use, and many others.
    pub fn millimetres(self) -> Option<f64> {
        match self {
            Self::TwoColumns => Some(183.0),
            Self::OneColumn => Some(89.0),
            Self::AsOnScreen => None,
        }
    }

    /// The width at which to lay a figure out, in pixels of the scene.
    fn pixels(self) -> Option<f64> {
        Some((self.millimetres()? * POINTS_PER_MILLIMETRE * LEAST_PRINTED_TEXT / LEAST_POINTS).floor())
    }

    /// The size at which to lay out again a figure that was laid out at `size` for a screen.
    fn size_for(self, on_screen: &Scene, size: Size) -> Size {
        let Some(width) = self.pixels() else { return (size.0, size.1.max(on_screen.least_height)) };
        let is_narrow = self == Self::OneColumn;
        let height = match on_screen.projection {
            Some(_) if is_narrow => width * shape_of_nodes(on_screen) + 2.0 * ROOM_ROUND_NODES,
            Some(_) => width * shape_of_nodes(on_screen).min(0.72) + ROOM_ROUND_NODES,
            None if on_screen.grid.is_some() => width * 1.1,
            None => width * if is_narrow { 0.8 } else { 0.55 },
        };
        let page = width * PAGE_MILLIMETRES / self.millimetres().unwrap_or(PAGE_MILLIMETRES);
        // In one column, a key takes more rows.
        let least_height = on_screen.least_height + if is_narrow { ROOM_ROUND_NODES } else { 0.0 };
        (width, height.max(least_height.min(page)).round())
    }
}

pub struct Printed {
    pub scene: Scene,
    /// Its width on paper, unless it is for a screen.
    pub millimetres: Option<f64>,
}

impl Printed {
    /// For a PNG: its pixels to each of the scene's, and its dots per inch. That is 600 for print and 384 for a screen,
    /// or as many as a browser allows.
    pub fn resolution(&self) -> (f64, f64) {
        let (width, height) = self.scene.size;
        let (inches, wanted) = self.millimetres.map_or((width / 96.0, 384.0), |across| (across / 25.4, 600.0));
        let allowed = ((MOST_PIXELS / (width * height)).sqrt() * width / inches).floor();
        (inches * allowed.min(wanted) / width, allowed.min(wanted))
    }

    pub fn svg(&self) -> String {
        to_svg(&self.scene, self.millimetres)
    }
}

impl Figure {
    /// Within this size, with any legend of the nodes' colours in the scene itself.
    pub fn filling(&self, results: &Results, look: &Look, (width, height): Size) -> Option<Drawing> {
        let look = &Look { fills_height: true, ..look.clone() };
        let key: Vec<_> = look.colouring.map(Colouring::key).into_iter().collect();
        let mut drawing = (self.draw)(results, look, (width, height - key_height(width, &key)))?;
        add_key(&mut drawing.scene, if drawing.marks_nodes { &key } else { &[] });
        // A scene that is shorter than its element would be stretched.
        drawing.scene.size.1 = drawing.scene.size.1.max(height);
        Some(drawing)
    }

    /// `None` where the results lack what it needs.
    pub fn printed(&self, results: &Results, look: &Look, width: PrintWidth) -> Option<Printed> {
        let millimetres = width.millimetres();
        let least_text = if millimetres.is_some() { LEAST_PRINTED_TEXT } else { look.least_text };
        let look = &Look { least_text, ..look.clone() };
        let mut drawing = (self.draw)(results, look, self.size)?;
        let size = width.size_for(&drawing.scene, self.size);
        if size != self.size {
            drawing = (self.draw)(results, look, size)?;
        }
        let Drawing { mut scene, subject, caption, marks_nodes, .. } = drawing;
        if let Some(colouring) = look.colouring.filter(|_| marks_nodes) {
            add_key(&mut scene, &[colouring.key()]);
        }
        let rings = look.meaning_of_rings(results).filter(|_| marks_nodes).unwrap_or_default();
        let zoomed =
            if marks_nodes && !look.zoom.is_whole() { "The view is zoomed in, and leaves some nodes out." } else { "" };
        scene.add_note(&sentences([&subject, &caption, &rings, zoomed]));
        Some(Printed { scene: if millimetres.is_some() { scene.cropped() } else { scene }, millimetres })
    }
}

/// The height of the area that the nodes cover, over its width.
fn shape_of_nodes(scene: &Scene) -> f64 {
    let length = |along: fn(&Point) -> f64| bounds(scene.nodes.iter().map(along)).map_or(0.0, |(low, high)| high - low);
    (length(|at| at.1) / length(|at| at.0).max(1.0)).clamp(0.2, 1.2)
}

/// Points whose bounding box holds a shape.
fn extremes(shape: &Shape) -> Vec<Point> {
    let corners = |area: Rect| vec![(area.left, area.top), (area.right, area.bottom)];
    let disc = |centre: Point, radius: f64| corners(Rect::around(centre, 2.0 * radius, 2.0 * radius));
    match shape {
        Shape::Line { points, .. } | Shape::Area(points) => points.clone(),
        Shape::Segments(segments) => segments.iter().flat_map(|segment| [segment.from, segment.to]).collect(),
        Shape::Box(area) | Shape::Cells { area, .. } => corners(*area),
        Shape::Dots { centres, radius } => centres.iter().flat_map(|&centre| disc(centre, *radius)).collect(),
        Shape::Ring { centre, radius, .. } => disc(*centre, *radius),
        Shape::Text { text, .. } if text.trim().is_empty() => Vec::new(),
        &Shape::Text { ref text, at: (x, y), size, align } => {
            let (length, height) = (text_width(text, size), size * 1.3);
            corners(match align {
                Align::Start => Rect::around((x + length / 2.0, y), length, height),
                Align::Middle => Rect::around((x, y), length, height),
                Align::End => Rect::around((x - length / 2.0, y), length, height),
                Align::Upright => Rect::around((x, y), height, length),
                Align::Rising => Rect::around((x, y - length / 2.0), height, length),
            })
        }
    }
}

impl Scene {
    /// Without the blank margins. It never grows, so that type at a given width never shrinks.
    pub fn cropped(self) -> Self {
        let points: Vec<_> = self.marks.iter().flat_map(|mark| extremes(&mark.shape)).collect();
        let span = |along: fn(&Point) -> f64, length: f64| {
            let (low, high) = bounds(points.iter().map(along)).unwrap_or((0.0, length));
            ((low - CROP_MARGIN).max(0.0).floor(), (high + CROP_MARGIN).ceil().min(length))
        };
        let (left, right) = span(|point| point.0, self.size.0);
        let (top, bottom) = span(|point| point.1, self.size.1);
        let mut cropped = Self::new((right - left, bottom - top));
        cropped.paste(self, (-left, -top));
        cropped
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::palette::Ink;

    #[test]
    fn cropping_keeps_the_drawing_and_a_small_margin() {
        let mut scene = Scene::new((400.0, 300.0));
        scene.add(Shape::Dots { centres: vec![(100.0, 50.0), (200.0, 80.0)], radius: 5.0 }, Ink::Text, 1.0);
        let cropped = scene.cropped();
        assert_eq!(cropped.size, (116.0, 46.0));
        assert_eq!(cropped.marks[0].shape, Shape::Dots { centres: vec![(8.0, 8.0), (108.0, 38.0)], radius: 5.0 });
    }
}
