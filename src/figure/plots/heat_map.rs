//! A value for each pair of nodes, as depth of colour.

use crate::figure::colouring::Colouring;
use crate::figure::geometry::{Rect, Size};
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Grid, Scene, Shape, TICK_TEXT, text_width};
use crate::stats::bounds;
use crate::words::{abridged, number};

/// The least depth, so that the lowest value differs from a blank, which is undefined.
const PALEST: f32 = 0.07;
const KEY_HEIGHT: f64 = 30.0;
const KEY_STEPS: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Shading {
    /// Large values are dark.
    Rising,
    /// Small values are dark, as befits distances.
    Falling,
    /// The middle of the range is blank, and each side of it has its own colour.
    Diverging,
    /// As `Diverging`, for a probability that carries the sign of its weight.
    SignedProbability,
}

impl Shading {
    /// Adds cells whose values lie these shares of the way along the scale.
    fn add_cells(self, scene: &mut Scene, area: Rect, columns: usize, shares: impl Iterator<Item = f64> + Clone) {
        let mut layer = |ink, depth: fn(f32) -> f32| {
            let depths = shares.clone().map(|share| depth(share as f32)).collect();
            scene.add(Shape::Cells { area, columns, depths }, ink, 1.0);
        };
        match self {
            Self::Rising => layer(Ink::Accent, |share| PALEST + (1.0 - PALEST) * share),
            Self::Falling => layer(Ink::Accent, |share| PALEST + (1.0 - PALEST) * (1.0 - share)),
            Self::Diverging | Self::SignedProbability => {
                layer(Ink::Accent, |share| if share > 0.5 { (2.0 * share - 1.0).min(1.0) } else { f32::NAN });
                layer(Ink::Negative, |share| if share < 0.5 { (1.0 - 2.0 * share).min(1.0) } else { f32::NAN });
            }
        }
    }
}

pub struct HeatMap<'a> {
    /// The nodes along each side. Where there are more than `side`, a cell covers several.
    pub order: &'a [u32],
    pub side: usize,
    pub values: &'a [f32],
    /// The ends of the colour scale; by default the least and greatest value.
    pub range: Option<(f64, f64)>,
    pub labels: &'a [String],
    pub selection: &'a [u32],
    pub shading: Shading,
    /// Names that would have to be smaller than this, in pixels, are left out.
    pub least_text: f64,
}

impl HeatMap<'_> {
    /// With a strip of each node's colour along the right and the bottom.
    pub fn coloured_scene(&self, size: Size, colouring: &Colouring) -> Scene {
        const STRIP: f64 = 6.0;
        let mut scene = self.scene((size.0 - 2.0 * STRIP, size.1));
        let Some(area) = scene.grid.as_ref().map(|grid| grid.area) else { return scene };
        scene.size = size;
        // Blue is then a group's colour.
        scene.marks.iter_mut().filter(|mark| mark.ink == Ink::Accent).for_each(|mark| mark.ink = Ink::Text);
        let inks = colouring.inks(self.labels.len());
        let mut from = 0.0;
        for run in self.order.chunk_by(|&a, &b| inks[a as usize] == inks[b as usize]) {
            let to = from + area.width() * run.len() as f64 / self.order.len() as f64;
            let beside = Rect {
                left: area.right + 2.0,
                right: area.right + 2.0 + STRIP,
                top: area.top + from,
                bottom: area.top + to,
            };
            let below = Rect {
                left: area.left + from,
                right: area.left + to,
                top: area.bottom + 2.0,
                bottom: area.bottom + 2.0 + STRIP,
            };
            for strip in [beside, below] {
                scene.add(Shape::Box(strip), inks[run[0] as usize], 1.0);
            }
            from = to;
        }
        scene
    }

    pub fn scene(&self, size: Size) -> Scene {
        let mut scene = Scene::new(size);
        let names: Vec<_> = self.order.iter().map(|&node| abridged(&self.labels[node as usize], 11)).collect();
        let room = (size.0 - 4.0).min(size.1 - KEY_HEIGHT);
        let margin_at = |text_size| names.iter().map(|name| text_width(name, text_size)).fold(0.0, f64::max) + 4.0;
        // Names are written only where they can be read.
        let text_size = [11.0, 10.0, 9.0, 8.0]
            .into_iter()
            .find(|&text| text >= self.least_text && text * names.len() as f64 <= room - margin_at(text));
        let margin = text_size.map_or(0.0, margin_at);
        let left = ((size.0 - room) / 2.0 + margin).round();
        let length = (room - margin).max(10.0).floor();
        let area = Rect { left, top: margin.round(), right: left + length, bottom: margin.round() + length };

        let (low, high) =
            self.range.or_else(|| bounds(self.values.iter().map(|&value| value.into()))).unwrap_or((0.0, 1.0));

        let share = |value: f32| {
            if high > low { (f64::from(value) - low) / (high - low) } else { f64::from(value) * 0.0 + 0.5 }
        };
        self.shading.add_cells(&mut scene, area, self.side, self.values.iter().map(|&value| share(value)));
        if matches!(self.shading, Shading::Diverging | Shading::SignedProbability) {
            let Rect { left, top, right, bottom } = area;
            let points = vec![(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
            scene.add(Shape::Line { points, width: 1.0 }, Ink::Faint, 1.0);
        }

        let step = length / names.len() as f64;
        for (place, (name, node)) in names.into_iter().zip(self.order).enumerate() {
            let along = (place as f64 + 0.5) * step;
            let is_selected = self.selection.contains(node);
            if let Some(text_size) = text_size {
                let ink = if is_selected { Ink::Selected } else { Ink::Muted };
                scene.text(&name, (area.left - 3.0, area.top + along), text_size, Align::End, ink);
                scene.text(name, (area.left + along, area.top - 3.0), text_size, Align::Rising, ink);
            }
            if is_selected && self.selection.len() <= 8 {
                let top = area.top + along - step / 2.0;
                let bottom = area.top + along + step / 2.0;
                let points = vec![
                    (area.left, top),
                    (area.right, top),
                    (area.right, bottom),
                    (area.left, bottom),
                    (area.left, top),
                ];
                scene.add(Shape::Line { points, width: 1.5 }, Ink::Selected, 1.0);
            }
        }

        self.add_key(&mut scene, area, (low, high));
        scene.grid = Some(Grid { area, order: self.order.to_vec() });
        scene
    }

    /// The scale of colours, below the cells, with what each of its ends stands for.
    fn add_key(&self, scene: &mut Scene, cells: Rect, (low, high): (f64, f64)) {
        let (ends, room_for_ends) = match self.shading {
            Shading::SignedProbability => (["negative, p = 1".into(), "positive, p = 1".into()], 180.0),
            _ => ([number(low, 3), number(high, 3)], 110.0),
        };
        let centre = (cells.left.midpoint(cells.right), cells.bottom + 17.0);
        let key = Rect::around(centre, (cells.width() - room_for_ends).clamp(30.0, 160.0), 9.0);
        let shares = (0..KEY_STEPS).map(|step| step as f64 / (KEY_STEPS - 1) as f64);
        self.shading.add_cells(scene, key, KEY_STEPS, shares);
        let [low_end, high_end] = ends;
        scene.text(low_end, (key.left - 5.0, key.top + 5.0), TICK_TEXT, Align::End, Ink::Muted);
        scene.text(high_end, (key.right + 5.0, key.top + 5.0), TICK_TEXT, Align::Start, Ink::Muted);
    }
}
