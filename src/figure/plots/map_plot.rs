//! The map's curve over the histogram of weights, and the histogram of the probabilities it gives.

use crate::figure::axis::Axis;
use crate::figure::chart::Chart;
use crate::figure::geometry::{Point, Size};
use crate::figure::palette::Ink;
use crate::figure::scene::Scene;
use crate::stats::Histogram;

/// Bars scaled so that the tallest reaches `height`.
pub fn draw_bars(chart: &mut Chart, histogram: &Histogram, height: f64, ink: Ink, opacity: f64) {
    let tallest = f64::from(histogram.counts.iter().copied().max().unwrap_or(0).max(1));
    for (from, to, count) in histogram.bins() {
        let around = |shift: f64| chart.frame.x.value(chart.frame.x.share(from) + shift);
        let ends = if from < to { (from, to) } else { (around(-0.015), around(0.015)) };
        chart.bar(ends, f64::from(count) / tallest * height, ink, opacity);
    }
}

/// The outline of the counts that a fitted map expects, on the scale of the bars.
fn draw_fit(chart: &mut Chart, weights: &Histogram, fitted: &[f64], height: f64) {
    let tallest = f64::from(weights.counts.iter().copied().max().unwrap_or(0).max(1));
    let step = |((from, to, _), count): (_, &f64)| [from, to].map(|end: f64| (end, count / tallest * height));
    chart.line(weights.bins().zip(fitted).flat_map(step), 1.4, Ink::Selected, 1.0);
}

/// `fitted` has an expected count for each bin, or is empty.
pub fn curve(size: Size, weights: &Histogram, curve: &[Point], fitted: &[f64]) -> Scene {
    let x = Axis::spanning((weights.low, weights.high), weights.logarithmic);
    let mut chart = Chart::new(size, (x, ""), (Axis::spanning((0.0, 1.0), false), ""));
    draw_bars(&mut chart, weights, 0.9, Ink::Faint, 0.6);
    draw_fit(&mut chart, weights, fitted, 0.9);
    let flat =
        curve.first().filter(|_| weights.low == weights.high).map(|&(_, p)| vec![(x.value(0.0), p), (x.value(1.0), p)]);
    chart.line(flat.as_deref().unwrap_or(curve).iter().copied(), 2.0, Ink::Accent, 1.0);
    chart.scene
}

pub fn probabilities(size: Size, histogram: &Histogram) -> Scene {
    let tallest = f64::from(histogram.counts.iter().copied().max().unwrap_or(0).max(2));
    let y = Axis::spanning((0.0, tallest), false);
    let mut chart = Chart::new(size, (Axis::spanning((0.0, 1.0), false), ""), (y, ""));
    for (from, to, count) in histogram.bins() {
        chart.bar((from, to), count.into(), Ink::Accent, 0.7);
    }
    chart.scene
}
