//! Many dots or lines as one image, which is far quicker than a canvas path for each.

use plotters::style::RGBAColor;
use wide::{f32x4, i32x4};

use crate::figure::{Point, Segment};
use crate::stats::bounds;

/// Places across a line are whole numbers, with this many bits for the fraction of a pixel.
const FRACTION_BITS: u32 = 16;
const PIXEL: i32 = 1 << FRACTION_BITS;

pub struct Raster {
    /// In device pixels.
    pub size: (usize, usize),
    /// Where its top left corner is in the scene.
    pub corner: Point,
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
            let x = ((x - self.corner.0) * self.density) as usize;
            let y = ((y - self.corner.1) * self.density) as usize;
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

    /// The part of it that these lines touch, in whole device pixels.
    pub fn part_under(&self, segments: &[Segment]) -> Self {
        let reach = segments.iter().fold(0.0, |widest, segment| segment.width.max(widest)) + 1.0;
        let span = |along: fn(Point) -> f64, length: usize| {
            let (low, high) = bounds(segments.iter().flat_map(|segment| [along(segment.from), along(segment.to)]))
                .unwrap_or_default();
            let from = (((low - reach) * self.density) as usize).min(length);
            (from as f64 / self.density, (((high + reach) * self.density) as usize).clamp(from, length) - from)
        };
        let ((left, columns), (top, rows)) = (span(|at| at.0, self.size.0), span(|at| at.1, self.size.1));
        Self { size: (columns, rows), corner: (left, top), density: self.density }
    }

    /// The lines as RGBA pixels.
    pub fn lines(&self, segments: &[Segment], RGBAColor(red, green, blue, opacity): RGBAColor) -> Vec<u8> {
        let mut clear = vec![1.0f32; self.size.0 * self.size.1];
        segments.iter().for_each(|segment| self.trace(segment, opacity, &mut clear));
        inked(&clear, [red, green, blue])
    }

    /// At each step along the line, each pixel across it gets ink for the part that the line covers.
    /// Each line is a call of its own, for the reason given in `blocks`.
    #[inline(never)]
    fn trace(&self, Segment { from, to, width, opacity }: &Segment, of_all: f64, clear: &mut [f32]) {
        let (columns, rows) = self.size;
        let [(x, y), (end_x, end_y)] =
            [from, to].map(|at| ((at.0 - self.corner.0) * self.density, (at.1 - self.corner.1) * self.density));
        // The ends along the longer axis and across it, and what one pixel each way adds to an index.
        let (along, across, step, aside, sizes) = if (end_x - x).abs() >= (end_y - y).abs() {
            ((x, end_x), (y, end_y), 1, columns, (columns, rows))
        } else {
            ((y, end_y), (x, end_x), columns, 1, (rows, columns))
        };
        let slope = (across.1 - across.0) / (along.1 - along.0);
        let thickness = width * self.density * (1.0 + slope * slope).sqrt();
        // A line thinner than a pixel is drawn a pixel wide and fainter, or it would look beaded.
        let ink = (of_all * opacity * thickness.min(1.0)) as f32 / PIXEL as f32;
        let pixels = (along.0.min(along.1) + 0.5) as usize..((along.0.max(along.1) + 0.5) as usize).min(sizes.0);
        let fixed = |pixels: f64| (pixels * f64::from(PIXEL)) as i32;
        let (span, rise, limit) = (fixed(thickness.max(1.0)), fixed(slope), fixed(sizes.1 as f64));
        let mut side = fixed(across.0 + (pixels.start as f64 + 0.5 - along.0) * slope) - span / 2;
        for pixel in pixels {
            let mut covered_to = if side < 0 { 0 } else { side };
            let far_side = if side + span > limit { limit } else { side + span };
            let mut index = pixel * step + (covered_to >> FRACTION_BITS) as usize * aside;
            while covered_to < far_side {
                let border = (covered_to | (PIXEL - 1)) + 1;
                clear[index] *= 1.0 - ink * ((if border < far_side { border } else { far_side }) - covered_to) as f32;
                (covered_to, index) = (border, index + aside);
            }
            side += rise;
        }
    }
}

/// `clear` is the share of each pixel that is left uncovered.
fn inked(clear: &[f32], [red, green, blue]: [u8; 3]) -> Vec<u8> {
    const LANES: usize = 4;
    let colour = i32x4::splat(i32::from_le_bytes([red, green, blue, 0]));
    let pixels = |clear: [f32; LANES]| {
        let alpha: i32x4 = ((f32x4::ONE - f32x4::from(clear)) * f32x4::splat(255.0)).fast_trunc_int() << 24;
        (alpha | colour).to_array().map(i32::to_le_bytes)
    };
    let (whole, rest) = clear.as_chunks::<LANES>();
    let mut last = [1.0; LANES];
    last[..rest.len()].copy_from_slice(rest);
    let mut image = vec![[[0; 4]; LANES]; whole.len() + 1];
    for (four, clear) in image.iter_mut().zip(whole) {
        *four = pixels(*clear);
    }
    image[whole.len()] = pixels(last);
    let mut bytes = image.into_flattened().into_flattened();
    bytes.truncate(4 * clear.len());
    bytes
}
