//! A scene as an SVG document, on white.

use std::collections::BTreeMap;

use plotters::prelude::{DrawingBackend, RGBAColor, SVGBackend};

use super::geometry::Point;
use super::paint::{Surface, UNITS_PER_PIXEL, paint, place, units};
use super::palette::Theme;
use super::scene::Scene;

/// From so many dots on, those that nearly coincide are merged.
const MERGED_FROM: usize = 3_000;

struct Svg<'a>(SVGBackend<'a>);

impl<'a> Surface for Svg<'a> {
    type Backend = SVGBackend<'a>;
    /// plotters-svg divides every font size by this.
    const FONT_SCALE: f64 = 1.24;

    fn backend(&mut self) -> &mut Self::Backend {
        &mut self.0
    }

    /// Dots that nearly coincide become one darker dot, so that the file's size is bounded by the figure's area.
    fn draw_many_dots(&mut self, centres: &[Point], radius: f64, colour: RGBAColor) -> bool {
        if centres.len() < MERGED_FROM {
            return false;
        }
        let mut piles = BTreeMap::<(i64, i64), (Point, i32)>::new();
        for &(x, y) in centres {
            piles.entry(((x / radius) as i64, (y / radius) as i64)).or_insert(((x, y), 0)).1 += 1;
        }
        let RGBAColor(red, green, blue, opacity) = colour;
        piles.into_values().all(|(centre, dots)| {
            let piled = RGBAColor(red, green, blue, (100.0 - 100.0 * (1.0 - opacity).powi(dots)).round() / 100.0);
            self.0.draw_circle(place(&centre), units(radius) as u32, &piled, true).is_ok()
        })
    }
}

/// With `millimetres`, it has that width on paper, which drawing programs and journals read.
pub fn to_svg(scene: &Scene, millimetres: Option<f64>) -> String {
    let (stated_width, stated_height) = match millimetres {
        Some(across) => (format!("{across}mm"), format!("{:.2}mm", across * scene.size.1 / scene.size.0)),
        None => (scene.size.0.round().to_string(), scene.size.1.round().to_string()),
    };
    let width = scene.size.0.round();
    let height = scene.size.1.round();
    let in_units = ((width * UNITS_PER_PIXEL) as u32, (height * UNITS_PER_PIXEL) as u32);
    let mut text = String::new();
    {
        let mut surface = Svg(SVGBackend::with_string(&mut text, in_units));
        paint(&scene.on_paper(), Theme::Light, &mut surface)
            .and_then(|()| surface.0.present())
            .expect("writing to memory cannot fail");
    }
    // The view box stays in plotters's fine units.
    text.replacen(
        &format!(r#"width="{}" height="{}""#, in_units.0, in_units.1),
        &format!(r#"width="{stated_width}" height="{stated_height}""#),
        1,
    )
}
