//! A scene as an SVG document, on white.

use plotters::backend::SVGBackend;
use plotters_backend::DrawingBackend;

use super::paint::{Surface, UNITS_PER_PIXEL, paint};
use super::palette::Theme;
use super::scene::Scene;

struct Svg<'a>(SVGBackend<'a>);

impl<'a> Surface for Svg<'a> {
    type Backend = SVGBackend<'a>;
    /// plotters-svg divides every font size by this.
    const FONT_SCALE: f64 = 1.24;

    fn backend(&mut self) -> &mut Self::Backend {
        &mut self.0
    }
}

pub fn to_svg(scene: &Scene) -> String {
    svg_of_size(scene, &scene.size.0.round().to_string(), &scene.size.1.round().to_string())
}

/// With a size on paper, which drawing programs and journals read.
#[cfg(feature = "web")]
pub fn to_svg_for_print(scene: &Scene, millimetres: f64) -> String {
    svg_of_size(scene, &format!("{millimetres}mm"), &format!("{:.2}mm", millimetres * scene.size.1 / scene.size.0))
}

fn svg_of_size(scene: &Scene, stated_width: &str, stated_height: &str) -> String {
    let width = scene.size.0.round();
    let height = scene.size.1.round();
    let units = ((width * UNITS_PER_PIXEL) as u32, (height * UNITS_PER_PIXEL) as u32);
    let mut text = String::new();
    {
        let mut surface = Svg(SVGBackend::with_string(&mut text, units));
        paint(&scene.on_paper(), Theme::Light, &mut surface)
            .and_then(|()| surface.0.present())
            .expect("writing to memory cannot fail");
    }
    // The view box stays in plotters's fine units.
    text.replacen(
        &format!(r#"width="{}" height="{}""#, units.0, units.1),
        &format!(r#"width="{stated_width}" height="{stated_height}""#),
        1,
    )
}
