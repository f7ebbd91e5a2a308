//! Values of the members along time, or simply one after another.

use crate::figure::axis::Axis;
use crate::figure::chart::Chart;
use crate::figure::colouring::{Colouring, Swatch};
use crate::figure::geometry::{Point, Size};
use crate::figure::key::add_key;
use crate::figure::palette::Ink;
use crate::figure::scene::{Scene, Shape};
use crate::stats::{Fit, mean_of_defined};

pub enum Across<'a> {
    Numbers {
        title: &'a str,
    },
    /// Of the places 1, 2, 3 …
    Names(Vec<String>),
}

pub struct Series {
    pub name: String,
    pub points: Vec<Point>,
}

pub struct SeriesPlot<'a> {
    pub across: Across<'a>,
    pub series: Vec<Series>,
    pub y_title: &'a str,
    /// A line goes through each series' mean at each place.
    pub is_joined: bool,
    /// A straight line to draw among the points.
    pub fit: Option<Fit>,
    /// A place to mark.
    pub present: Option<f64>,
}

impl Series {
    fn means(&self) -> Vec<Point> {
        let mut points: Vec<_> = self.points.iter().copied().filter(|point| !point.0.is_nan()).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mean = |same: &[Point]| (same[0].0, mean_of_defined(&same.iter().map(|it| it.1).collect::<Vec<_>>()));
        points.chunk_by(|a, b| a.0 == b.0).map(mean).collect()
    }
}

impl SeriesPlot<'_> {
    fn ink(&self, index: usize) -> Ink {
        if self.series.len() == 1 { Ink::Accent } else { Ink::Group(index as u8) }
    }

    /// Several series have a legend, within the size given.
    pub fn scene(&self, size: Size) -> Scene {
        let swatch = |(index, series): (usize, &Series)| Swatch {
            name: series.name.clone(),
            ink: self.ink(index),
            nodes: Vec::new(),
        };
        let legend = Colouring { title: String::new(), swatches: self.series.iter().enumerate().map(swatch).collect() };
        let add_legend = |scene: &mut Scene| {
            if self.series.len() > 1 {
                add_key(scene, &[legend.key()]);
            }
        };
        let mut legend_alone = Scene::new((size.0, 0.0));
        add_legend(&mut legend_alone);
        let mut scene = self.chart((size.0, size.1 - legend_alone.size.1)).scene;
        add_legend(&mut scene);
        scene
    }

    fn chart(&self, size: Size) -> Chart {
        let all = || self.series.iter().flat_map(|series| &series.points);
        let y = (Axis::around(all().map(|point| point.1), false), self.y_title);
        let mut chart = match &self.across {
            Across::Names(names) => Chart::with_places(size, names, y),
            Across::Numbers { title } => {
                let x = Axis::around(all().map(|point| point.0), false);
                Chart::new(size, (if all().all(|point| point.0.fract() == 0.0) { x.whole() } else { x }, title), y)
            }
        };
        if let Some(present) = self.present {
            chart.line([0.0, 1.0].map(|end| (present, y.0.value(end))), 1.0, Ink::Selected, 0.8);
        }
        if let Some(fit) = &self.fit {
            chart.line(<[f64; 2]>::from(fit.x_range).map(|x| (x, fit.at(x))), 1.8, Ink::Text, 1.0);
        }
        let radius = (30.0 / (all().count() as f64).sqrt()).clamp(1.6, 3.6);
        for (index, series) in self.series.iter().enumerate() {
            if self.is_joined {
                chart.line(series.means(), 1.8, self.ink(index), 1.0);
            }
            let places = series.points.iter().map(|&point| chart.frame.place(point));
            let centres = places.filter(|&at| chart.frame.area.contains(at)).collect();
            chart.scene.add(Shape::Dots { centres, radius }, self.ink(index), 0.85);
        }
        chart
    }
}
