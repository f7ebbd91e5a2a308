//! Draws a scene through plotters, on a canvas or into SVG alike.

use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor};
use plotters_backend::{DrawingBackend, DrawingErrorKind};

use super::geometry::{Point, Rect};
use super::palette::Theme;
use super::scene::{Align, Mark, Scene, Segment, Shape};

/// Plotters takes whole coordinates, so a CSS pixel is this many of its units, and each surface scales back.
pub const UNITS_PER_PIXEL: f64 = 16.0;
const FONTS: &str = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";

pub type Painted<S> = Result<(), DrawingErrorKind<<<S as Surface>::Backend as DrawingBackend>::ErrorType>>;

/// A plotters backend, and what differs from one to the next.
pub trait Surface {
    type Backend: DrawingBackend;
    /// What a font size is multiplied by for the backend to draw that size.
    const FONT_SCALE: f64;

    fn backend(&mut self) -> &mut Self::Backend;

    /// A surface may have a quicker way with many dots. Returns whether it drew them.
    fn draw_many_dots(&mut self, _centres: &[Point], _radius: f64, _colour: RGBAColor) -> bool {
        false
    }

    /// Likewise for many lines.
    fn draw_many_lines(&mut self, _segments: &[Segment], _colour: RGBAColor) -> bool {
        false
    }

    /// Likewise for cells.
    fn draw_cells(&mut self, _area: Rect, _columns: usize, _depths: &[f32], _colour: RGBAColor) -> bool {
        false
    }
}

pub(super) fn units(pixels: f64) -> i32 {
    (pixels * UNITS_PER_PIXEL).round() as i32
}

pub(super) fn place(&(x, y): &Point) -> (i32, i32) {
    (units(x), units(y))
}

pub fn paint<S: Surface>(scene: &Scene, theme: Theme, surface: &mut S) -> Painted<S> {
    scene.marks.iter().try_for_each(|mark| paint_mark(mark, theme, surface))
}

fn paint_mark<S: Surface>(mark: &Mark, theme: Theme, surface: &mut S) -> Painted<S> {
    let [red, green, blue] = theme.colour(mark.ink);
    let colour = RGBAColor(red, green, blue, (mark.opacity * 1000.0).round() / 1000.0);
    let stroke = |width: f64| colour.stroke_width(units(width) as u32);
    match &mark.shape {
        Shape::Line { points, width } => surface.backend().draw_path(points.iter().map(place), &stroke(*width)),
        Shape::Segments(segments) if surface.draw_many_lines(segments, colour) => Ok(()),
        Shape::Segments(segments) => segments.iter().try_for_each(|Segment { from, to, width, opacity }| {
            let style = colour.mix((opacity * 100.0).round() / 100.0).stroke_width(units(*width) as u32);
            surface.backend().draw_path([from, to].map(place), &style)
        }),
        Shape::Area(points) => surface.backend().fill_polygon(points.iter().map(place), &colour),
        Shape::Box(area) => {
            surface.backend().draw_rect(place(&(area.left, area.top)), place(&(area.right, area.bottom)), &colour, true)
        }
        Shape::Cells { area, columns, depths } if surface.draw_cells(*area, *columns, depths, colour) => Ok(()),
        Shape::Cells { area, columns, depths } => {
            let width = area.width() / *columns as f64;
            let height = area.height() / (depths.len() / columns) as f64;
            let corner =
                |column: usize, row: usize| place(&(area.left + column as f64 * width, area.top + row as f64 * height));
            depths.iter().enumerate().filter(|(_, depth)| !depth.is_nan()).try_for_each(|(cell, &depth)| {
                let column = cell % columns;
                let row = cell / columns;
                surface.backend().draw_rect(
                    corner(column, row),
                    corner(column + 1, row + 1),
                    &colour.mix((f64::from(depth) * 100.0).round() / 100.0),
                    true,
                )
            })
        }
        Shape::Dots { centres, radius } if surface.draw_many_dots(centres, *radius, colour) => Ok(()),
        Shape::Dots { centres, radius } => centres
            .iter()
            .try_for_each(|centre| surface.backend().draw_circle(place(centre), units(*radius) as u32, &colour, true)),
        Shape::Ring { centre, radius, width } => {
            surface.backend().draw_circle(place(centre), units(*radius) as u32, &stroke(*width), false)
        }
        Shape::Text { text, .. } if text.is_empty() => Ok(()),
        Shape::Text { text, at, size, align } => {
            let (side, turn) = match align {
                Align::Start => (HPos::Left, FontTransform::None),
                Align::Middle => (HPos::Center, FontTransform::None),
                Align::End => (HPos::Right, FontTransform::None),
                Align::Upright => (HPos::Center, FontTransform::Rotate270),
                Align::Rising => (HPos::Left, FontTransform::Rotate270),
            };
            let font =
                FontDesc::new(FontFamily::Name(FONTS), size * UNITS_PER_PIXEL * S::FONT_SCALE, FontStyle::Normal);
            let style = font.transform(turn).color(&colour).pos(Pos::new(side, VPos::Center));
            surface.backend().draw_text(text, &style, place(at))
        }
    }
}
