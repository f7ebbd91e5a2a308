//! plotters-canvas, made sharp on any screen and quick with crowds of points.

use plotters::style::RGBAColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use crate::figure::paint::{Surface, UNITS_PER_PIXEL, paint};
use crate::figure::{Point, Rect, Scene, Segment, Theme};
use crate::web::browser::dom;

/// From this many dots on, stamping them into one image is quicker than a path for each.
const CROWD: usize = 1200;

struct Canvas {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    size: (usize, usize),
    /// Device pixels to a pixel of the scene.
    density: f64,
}

/// `clear` is the share of each pixel that is left uncovered.
fn inked(clear: &[f32], [red, green, blue]: [u8; 3]) -> Vec<u8> {
    clear.iter().map(|clear| [red, green, blue, ((1.0 - clear) * 255.0) as u8]).collect::<Vec<_>>().into_flattened()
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
    paint(scene, theme, &mut Canvas { backend, context, size: (width as usize, height as usize), density }).ok()
}

impl Surface for Canvas {
    type Backend = CanvasBackend;
    const FONT_SCALE: f64 = 1.0;

    fn backend(&mut self) -> &mut CanvasBackend {
        &mut self.backend
    }

    fn draw_crowd(&mut self, centres: &[Point], radius: f64, colour: RGBAColor) -> bool {
        if centres.len() < CROWD {
            return self.draw_each_dot(centres, radius, colour).is_some();
        }
        self.draw_image(&self.stamp(centres, radius, colour), self.size.0, self.whole_area()).is_some()
    }

    fn draw_thicket(&mut self, segments: &[Segment], width: f64, colour: RGBAColor) -> bool {
        segments.len() >= CROWD
            && self.draw_image(&self.trace(segments, width, colour), self.size.0, self.whole_area()).is_some()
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
    /// The left, top, width and height of the canvas, in pixels of the scene.
    fn whole_area(&self) -> [f64; 4] {
        [0.0, 0.0, self.size.0 as f64 / self.density, self.size.1 as f64 / self.density]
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

    /// The dots as RGBA pixels. Dots on one pixel are counted first, so the cost is bounded by the canvas's area.
    fn stamp(&self, centres: &[Point], radius: f64, RGBAColor(red, green, blue, opacity): RGBAColor) -> Vec<u8> {
        let (width, height) = self.size;
        let radius = (radius * self.density) as f32;
        let reach = radius.ceil() as usize;
        let mut counts = vec![0u8; width * height];
        for (x, y) in centres {
            let x = (x * self.density) as usize;
            let y = (y * self.density) as usize;
            if (reach..width.saturating_sub(reach)).contains(&x) && (reach..height.saturating_sub(reach)).contains(&y) {
                counts[y * width + x] = counts[y * width + x].saturating_add(1);
            }
        }
        let side = 2 * reach + 1;
        let coverage = |cell: usize| {
            let dx = (cell % side) as f32 - reach as f32;
            let dy = (cell / side) as f32 - reach as f32;
            (radius + 0.5 - dx.hypot(dy)).clamp(0.0, 1.0)
        };
        let disc: Vec<f32> = (0..side * side).map(coverage).collect();
        let stacked: Vec<f32> = (0..256).map(|count| 1.0 - (1.0 - opacity as f32).powi(count)).collect();
        let mut clear = vec![1.0f32; width * height];
        for (centre, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            for (row, disc) in disc.chunks(side).enumerate() {
                let pixels = &mut clear[centre + row * width - reach * width - reach..][..side];
                for (clear, cover) in pixels.iter_mut().zip(disc) {
                    *clear *= 1.0 - cover * stacked[count as usize];
                }
            }
        }
        inked(&clear, [red, green, blue])
    }

    /// Thin lines as RGBA pixels. Each step along a line shares its ink between the two pixels that it lies between.
    fn trace(&self, segments: &[Segment], width: f64, RGBAColor(red, green, blue, _): RGBAColor) -> Vec<u8> {
        let (columns, rows) = self.size;
        let mut clear = vec![1.0f32; columns * rows];
        for Segment { from, to, opacity } in segments {
            let [x, y, end_x, end_y] = [from.0, from.1, to.0, to.1].map(|pixels| (pixels * self.density - 0.5) as f32);
            let is_flat = (end_x - x).abs() >= (end_y - y).abs();
            // The ends along the longer axis and across it, and what one pixel each way adds to an index.
            let (along, across, step, aside, sizes) = if is_flat {
                ((x, end_x), (y, end_y), 1, columns, (columns, rows))
            } else {
                ((y, end_y), (x, end_x), columns, 1, (rows, columns))
            };
            let slope = (across.1 - across.0) / (along.1 - along.0);
            let ink = ((opacity * width * self.density) as f32 * slope.hypot(1.0)).min(1.0);
            for pixel in along.0.min(along.1).ceil() as usize..(along.0.max(along.1).ceil() as usize).min(sizes.0) {
                let offset = across.0 + (pixel as f32 - along.0) * slope;
                // In wasm, `max` is a call to a function, which would be the slowest part of this loop.
                let offset = if offset > 0.0 { offset } else { 0.0 };
                let near = offset as usize;
                if near + 1 < sizes.1 {
                    let beyond = offset - offset.floor();
                    clear[pixel * step + near * aside] *= 1.0 - ink * (1.0 - beyond);
                    clear[pixel * step + (near + 1) * aside] *= 1.0 - ink * beyond;
                }
            }
        }
        inked(&clear, [red, green, blue])
    }

    /// Lays RGBA pixels over what is drawn, stretched to an area of the scene.
    fn draw_image(&self, pixels: &[u8], columns: usize, area: [f64; 4]) -> Option<()> {
        let image = ImageData::new_with_u8_clamped_array(Clamped(pixels), columns as u32).ok()?;
        let layer: HtmlCanvasElement = dom::get("scratch-canvas").unchecked_into();
        resize(&layer, image.width(), image.height());
        context_of(&layer)?.put_image_data(&image, 0.0, 0.0).ok()?;
        self.context.set_image_smoothing_enabled(false);
        let [left, top, width, height] = area.map(|pixels| pixels * UNITS_PER_PIXEL);
        self.context.draw_image_with_html_canvas_element_and_dw_and_dh(&layer, left, top, width, height).ok()
    }
}
