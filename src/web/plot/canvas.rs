//! plotters-canvas, made sharp on any screen and quick with crowds of points.

use plotters::style::RGBAColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use super::raster::Raster;
use crate::figure::paint::{Surface, UNITS_PER_PIXEL, paint};
use crate::figure::{Point, Rect, Scene, Segment, Theme};
use crate::web::browser::dom;

/// From this many dots on, stamping them into one image is quicker than a path for each.
const CROWD: usize = 1200;
/// The same for lines.
const MANY_LINES: usize = 40;

struct Canvas {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    raster: Raster,
}

fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

/// Setting a canvas's size gives it new memory, even if the size is the same.
fn resize(canvas: &HtmlCanvasElement, width: u32, height: u32) {
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}

/// Paints a scene at `density` device pixels to each of its own.
pub fn show(canvas: &HtmlCanvasElement, scene: &Scene, theme: Theme, density: f64) -> Option<()> {
    let width = (scene.size.0 * density).round() as u32;
    let height = (scene.size.1 * density).round() as u32;
    resize(canvas, width, height);
    let context = context_of(canvas)?;
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, width.into(), height.into());
    context.scale(density / UNITS_PER_PIXEL, density / UNITS_PER_PIXEL).ok()?;
    context.set_line_join("round");
    let backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    let raster = Raster { size: (width as usize, height as usize), corner: (0.0, 0.0), density };
    paint(scene, theme, &mut Canvas { backend, context, raster }).ok()
}

impl Surface for Canvas {
    type Backend = CanvasBackend;
    const FONT_SCALE: f64 = 1.0;

    fn backend(&mut self) -> &mut CanvasBackend {
        &mut self.backend
    }

    fn draw_many_dots(&mut self, centres: &[Point], radius: f64, colour: RGBAColor) -> bool {
        if centres.len() < CROWD {
            return self.draw_each_dot(centres, radius, colour).is_some();
        }
        self.draw_raster(&self.raster, &self.raster.dots(centres, radius, colour)).is_some()
    }

    fn draw_many_lines(&mut self, segments: &[Segment], colour: RGBAColor) -> bool {
        if segments.len() < MANY_LINES {
            return false;
        }
        let part = self.raster.part_under(segments);
        self.draw_raster(&part, &part.lines(segments, colour)).is_some()
    }

    fn draw_cells(
        &mut self,
        area: Rect,
        columns: usize,
        depths: &[f32],
        RGBAColor(red, green, blue, _): RGBAColor,
    ) -> bool {
        let pixels: Vec<_> = depths.iter().map(|depth| [red, green, blue, (depth * 255.0) as u8]).collect();
        self.draw_image(pixels.as_flattened(), columns, [area.left, area.top, area.width(), area.height()]).is_some()
    }
}

impl Canvas {
    /// Lays a raster's RGBA pixels, each on one of the canvas's own, over what is drawn.
    fn draw_raster(&self, &Raster { size: (columns, rows), corner, density }: &Raster, pixels: &[u8]) -> Option<()> {
        self.draw_image(pixels, columns, [corner.0, corner.1, columns as f64 / density, rows as f64 / density])
    }

    /// Sets the colour once. Plotters sets it for every dot, which takes longer than the dot itself.
    fn draw_each_dot(
        &self,
        centres: &[Point],
        radius: f64,
        RGBAColor(red, green, blue, opacity): RGBAColor,
    ) -> Option<()> {
        self.context.set_fill_style_str(&format!("rgba({red},{green},{blue},{opacity})"));
        for &(x, y) in centres {
            let [x, y, radius] = [x, y, radius].map(|pixels| pixels * UNITS_PER_PIXEL);
            self.context.begin_path();
            self.context.arc(x, y, radius, 0.0, std::f64::consts::TAU).ok()?;
            self.context.fill();
        }
        Some(())
    }

    /// Lays RGBA pixels over what is drawn, stretched to an area of the scene.
    fn draw_image(&self, pixels: &[u8], columns: usize, area: [f64; 4]) -> Option<()> {
        let image = ImageData::new_with_u8_clamped_array(Clamped(pixels), columns as u32).ok()?;
        let layer: HtmlCanvasElement = dom::get("scratch-canvas").unchecked_into();
        resize(&layer, layer.width().max(image.width()), layer.height().max(image.height()));
        context_of(&layer)?.put_image_data(&image, 0.0, 0.0).ok()?;
        self.context.set_image_smoothing_enabled(false);
        let [left, top, width, height] = area.map(|pixels| pixels * UNITS_PER_PIXEL);
        let (columns, rows) = (image.width().into(), image.height().into());
        self.context
            .draw_image_with_html_canvas_element_and_sw_and_sh_and_dx_and_dy_and_dw_and_dh(
                &layer, 0.0, 0.0, columns, rows, left, top, width, height,
            )
            .ok()
    }
}
