//! The line through a scatter plot, and the means in bins.

use crate::analysis::{Fitting, Line, Panel};
use crate::figure::chart::Chart;
use crate::figure::geometry::Point;
use crate::figure::palette::Ink;
use crate::figure::scene::Shape;
use crate::measures::Columns;
use crate::stats::Fit;
use crate::words::{fixed, grouped, number};

#[derive(Clone, Copy)]
pub struct Trend {
    pub fit: Fit,
    /// The fit is to the logarithms.
    pub is_power_law: bool,
    /// What y can be. The line is not drawn beyond it.
    pub y_range: (f64, f64),
}

impl Trend {
    pub fn line(fit: Fit) -> Self {
        Self { fit, is_power_law: false, y_range: (f64::NEG_INFINITY, f64::INFINITY) }
    }

    pub fn of_panel(panel: &Panel, columns: &Columns, fitting: Fitting) -> Option<Self> {
        let is_power_law = fitting.line == Line::PowerLaw;
        Some(Self { is_power_law, y_range: panel.y_range(), ..Self::line(panel.fit(columns, fitting)?) })
    }

    /// For a measure whose range is not known: the line stays among the values that were seen.
    pub fn near(self, values: &[f64]) -> Self {
        Self { y_range: crate::stats::bounds(values.iter().copied()).unwrap_or(self.y_range), ..self }
    }

    pub fn slope_name(&self) -> &'static str {
        if self.is_power_law { "exponent" } else { "slope" }
    }

    pub fn described(&self) -> String {
        let Fit { slope, r, n, .. } = self.fit;
        format!("{} {}, r = {}, n = {}", self.slope_name(), number(slope, 3), fixed(r, 3), grouped(n))
    }

    /// Returns the line's pixels.
    pub(super) fn draw(&self, chart: &mut Chart) -> Vec<Point> {
        let fit = &self.fit;
        let scaled = |value: f64| if self.is_power_law { value.max(0.0).ln() } else { value };
        let plain = |value: f64| if self.is_power_law { value.exp() } else { value };
        let (low, high) = (scaled(self.y_range.0), scaled(self.y_range.1));
        let (mut from, mut to) = fit.x_range;
        if fit.slope != 0.0 {
            let [a, b] = [low, high].map(|y| (y - fit.intercept) / fit.slope);
            from = from.max(a.min(b));
            to = to.min(a.max(b));
        }
        let steps = chart.steps((plain(from), plain(to)));
        let height = |x: f64| plain(fit.at(scaled(x)).clamp(low, high));
        chart.line(steps.iter().map(|&x| (x, height(x))), 1.5, Ink::Text, 0.75)
    }
}

pub const BIN_RADIUS: f64 = 3.4;

/// Draws each mean as a hollow circle, and returns where they are.
pub(super) fn draw_bins(chart: &mut Chart, bins: &[Point]) -> Vec<Point> {
    let places = bins.iter().map(|&mean| chart.frame.place(mean));
    let centres: Vec<_> = places.filter(|&at| chart.frame.area.contains(at)).collect();
    chart.scene.add(Shape::Dots { centres: centres.clone(), radius: BIN_RADIUS }, Ink::Paper, 1.0);
    for &centre in &centres {
        chart.scene.add(Shape::Ring { centre, radius: BIN_RADIUS, width: 1.5 }, Ink::Text, 1.0);
    }
    centres
}

/// A curve through points that run from left to right. Returns its pixels.
pub(super) fn draw_dashed(chart: &mut Chart, curve: &[Point]) -> Vec<Point> {
    let [first, .., last] = curve else { return Vec::new() };
    let on_curve = |x: f64| {
        let after = curve.partition_point(|point| point.0 < x).clamp(1, curve.len() - 1);
        let (from, to) = (curve[after - 1], curve[after]);
        (x, from.1 + (to.1 - from.1) * (x - from.0) / (to.0 - from.0))
    };
    let steps = chart.steps((first.0, last.0));
    steps
        .windows(2)
        .step_by(2)
        .flat_map(|dash| chart.line(dash.iter().map(|&x| on_curve(x)), 2.2, Ink::Text, 0.9))
        .collect()
}
