//! Many dots or lines as one image, which is far quicker than a canvas path for each.

use plotters::style::RGBAColor;

use crate::figure::{Point, Segment};

/// A place across a line is kept as a whole number, in steps of one pixel over this.
const STEPS_PER_PIXEL: i64 = 1 << 24;

pub struct Raster {
    /// In device pixels.
    pub size: (usize, usize),
    /// Device pixels to a pixel of the scene.
    pub density: f64,
}

impl Raster {
    /// The dots as RGBA pixels. Dots on one pixel are counted first, so the cost is bounded by the canvas's area.
    pub fn dots(&self, centres: &[Point], radius: f64, RGBAColor(red, green, blue, opacity): RGBAColor) -> Vec<u8> {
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

    /// Thin lines as RGBA pixels.
    pub fn lines(&self, segments: &[Segment], width: f64, RGBAColor(red, green, blue, _): RGBAColor) -> Vec<u8> {
        let mut clear = vec![1.0f32; self.size.0 * self.size.1];
        segments.iter().for_each(|segment| self.trace(segment, width, &mut clear));
        inked(&clear, [red, green, blue])
    }

    /// Each step along the line shares its ink between the two pixels that it lies between.
    /// Each line is a call of its own, for the reason given in `blocks`.
    #[inline(never)]
    fn trace(&self, Segment { from, to, opacity }: &Segment, width: f64, clear: &mut [f32]) {
        let (columns, rows) = self.size;
        let [x, y, end_x, end_y] = [from.0, from.1, to.0, to.1].map(|pixels| pixels * self.density - 0.5);
        let is_flat = (end_x - x).abs() >= (end_y - y).abs();
        // The ends along the longer axis and across it, and what one pixel each way adds to an index.
        let (along, across, step, aside, sizes) = if is_flat {
            ((x, end_x), (y, end_y), 1, columns, (columns, rows))
        } else {
            ((y, end_y), (x, end_x), columns, 1, (rows, columns))
        };
        let slope = (across.1 - across.0) / (along.1 - along.0);
        let ink = (opacity * width * self.density * (1.0 + slope * slope).sqrt()).min(1.0) as f32;
        let pixels = along.0.min(along.1).ceil() as usize..(along.0.max(along.1).ceil() as usize).min(sizes.0);
        let in_steps = |pixels: f64| (pixels * STEPS_PER_PIXEL as f64) as i64;
        let (mut offset, rise) = (in_steps(across.0 + (pixels.start as f64 - along.0) * slope), in_steps(slope));
        let ink_per_step = ink / STEPS_PER_PIXEL as f32;
        for pixel in pixels {
            let place = offset.max(0);
            let near = (place / STEPS_PER_PIXEL) as usize;
            if near < sizes.1 - 1 {
                let ink_beyond = ink_per_step * (place % STEPS_PER_PIXEL) as f32;
                let index = pixel * step + near * aside;
                clear[index] *= 1.0 - ink + ink_beyond;
                clear[index + aside] *= 1.0 - ink_beyond;
            }
            offset += rise;
        }
    }
}

/// `clear` is the share of each pixel that is left uncovered.
fn inked(clear: &[f32], [red, green, blue]: [u8; 3]) -> Vec<u8> {
    clear.iter().map(|clear| [red, green, blue, ((1.0 - clear) * 255.0) as u8]).collect::<Vec<_>>().into_flattened()
}
