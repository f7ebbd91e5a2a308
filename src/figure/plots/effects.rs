//! The size of a difference between groups, as the way of making probabilities changes.

use super::series::Across;
use crate::figure::axis::Axis;
use crate::figure::chart::Chart;
use crate::figure::geometry::Size;
use crate::figure::palette::Ink;
use crate::figure::scene::{Scene, Shape};

const RADIUS: f64 = 4.2;

#[derive(Clone, Copy)]
pub struct Effect {
    pub at: f64,
    pub size: f64,
    /// It is then drawn solid, and else hollow.
    pub is_significant: bool,
}

pub struct Effects<'a> {
    pub across: Across<'a>,
    pub is_logarithmic: bool,
    pub effects: Vec<Effect>,
    /// Shared by the plots that stand together.
    pub y: (Axis, &'a str),
    /// The place of the user's own choice.
    pub present: Option<f64>,
}

impl Effects<'_> {
    pub fn scene(&self, size: Size) -> Scene {
        let mut chart = match &self.across {
            Across::Names(names) => Chart::with_places(size, names, self.y),
            Across::Numbers { title } => {
                let x = Axis::around(self.effects.iter().map(|effect| effect.at), self.is_logarithmic);
                Chart::new(size, (x, title), self.y)
            }
        };
        let frame = chart.frame;
        chart.line([0.0, 1.0].map(|end| (frame.x.value(end), 0.0)), 1.2, Ink::Muted, 1.0);
        if let Some(present) = self.present {
            chart.line([0.0, 1.0].map(|end| (present, frame.y.value(end))), 1.0, Ink::Selected, 0.8);
        }
        if matches!(self.across, Across::Numbers { .. }) {
            chart.line(self.effects.iter().map(|effect| (effect.at, effect.size)), 1.8, Ink::Accent, 1.0);
        }
        for effect in self.effects.iter().filter(|effect| effect.size.is_finite()) {
            let centre = frame.place((effect.at, effect.size));
            let ink = if effect.is_significant { Ink::Accent } else { Ink::Paper };
            chart.scene.add(Shape::Dots { centres: vec![centre], radius: RADIUS }, ink, 1.0);
            chart.scene.add(Shape::Ring { centre, radius: RADIUS, width: 1.5 }, Ink::Accent, 1.0);
        }
        chart.scene
    }
}
