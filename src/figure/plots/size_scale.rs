//! The sizes of the nodes in a picture, and the key to them.

use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, Shape, TICK_TEXT, text_width};
use crate::stats::bounds;
use crate::words::{number, shortened};

/// Nodes come in this many sizes, so that each size and colour is one mark.
const SIZES: usize = 10;
pub const KEY_HEIGHT: f64 = 24.0;

/// The radius that a node has for each value of the measure that sizes it.
pub struct SizeScale {
    values: (f64, f64),
    radii: (f64, f64),
}

impl SizeScale {
    /// `room` is the side of the square that each node on view could have.
    pub fn new(values: &[f64], room: f64) -> Self {
        let greatest = (room * 0.22).clamp(3.5, 9.0);
        Self {
            values: bounds(values.iter().copied()).unwrap_or_default(),
            radii: ((greatest * 0.28).max(1.1), greatest),
        }
    }

    pub fn radius(&self, value: f64) -> f64 {
        let ((low, high), (least, greatest)) = (self.values, self.radii);
        let share = if high > low { ((value - low) / (high - low)).max(0.0) } else { 0.3 };
        least + (greatest - least) * (share.sqrt() * (SIZES - 1) as f64).round() / (SIZES - 1) as f64
    }

    /// Makes the scene taller, and draws the smallest, a middle and the largest size there.
    pub fn add_key(&self, scene: &mut Scene, title: &str) {
        let (low, high) = self.values;
        let y = scene.size.1 + KEY_HEIGHT / 2.0;
        scene.size.1 += KEY_HEIGHT;
        if high <= low {
            return;
        }
        let title = format!("Size: {title}");
        let are_whole = low.fract() == 0.0 && high.fract() == 0.0;
        let middle = if are_whole { low.midpoint(high).round() } else { low.midpoint(high) };
        let mut samples = Vec::from([low, middle, high].map(|value| (self.radius(value), number(value, 3))));
        samples.dedup();
        let width_of = |(radius, text): &(f64, String)| 2.0 * radius + text_width(text, TICK_TEXT) + 10.0;
        let room = scene.size.0 - 14.0 - samples.iter().map(width_of).sum::<f64>();
        let title = shortened(&title, (room / text_width("n", TICK_TEXT)).max(5.0) as usize);
        let mut x = 14.0 + text_width(&title, TICK_TEXT);
        scene.text(title, (14.0, y), TICK_TEXT, Align::Start, Ink::Text);
        for sample in samples {
            let (width, (radius, text)) = (width_of(&sample), sample);
            scene.add(Shape::Dots { centres: vec![(x + radius, y)], radius }, Ink::Muted, 1.0);
            scene.text(text, (x + 2.0 * radius + 4.0, y), TICK_TEXT, Align::Start, Ink::Muted);
            x += width;
        }
    }
}
