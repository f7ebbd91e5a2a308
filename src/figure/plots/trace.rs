//! One value against another as a line, with a level or a position marked.

use crate::figure::axis::Axis;
use crate::figure::chart::Chart;
use crate::figure::geometry::{Point, Size};
use crate::figure::palette::Ink;
use crate::figure::scene::{Scene, Shape};

/// A longer trace is thinned to about this many points.
const MOST_POINTS: usize = 600;

pub struct Trace<'a> {
    pub points: Vec<Point>,
    pub x: (Axis, &'a str),
    pub y_title: &'a str,
    /// A height to rule across, which the axis always includes.
    pub level: Option<f64>,
    /// A position to rule upwards.
    pub present: Option<f64>,
}

impl Trace<'_> {
    pub fn scene(&self, size: Size) -> Scene {
        let y = Axis::around(self.points.iter().map(|point| point.1).chain(self.level), false);
        let mut chart = Chart::new(size, self.x, (y, self.y_title));
        if let Some(level) = self.level {
            chart.line([0.0, 1.0].map(|end| (self.x.0.value(end), level)), 1.2, Ink::Muted, 1.0);
        }
        if let Some(present) = self.present {
            chart.rule(present, Ink::Selected);
        }
        let thinned = self.points.iter().step_by(self.points.len() / MOST_POINTS + 1).chain(self.points.last());
        chart.line(thinned.copied(), 2.0, Ink::Accent, 1.0);
        let last = self
            .points
            .last()
            .map(|&point| chart.frame.place(point))
            .filter(|&at| self.present.is_none() && chart.frame.area.contains(at));
        chart.scene.add(Shape::Dots { centres: last.into_iter().collect(), radius: 3.0 }, Ink::Accent, 1.0);
        chart.scene
    }
}
