//! Distributions as bars: of a distance, and of a quantity in null networks.

use crate::figure::axis::Axis;
use crate::figure::chart::Chart;
use crate::figure::geometry::Size;
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, TICK_TEXT};
use crate::stats::{Estimate, Histogram};

/// `shares` are those at distance 1, 2, 3 …
pub fn distances(size: Size, shares: &[Estimate], y_title: &str) -> Scene {
    let tallest = shares.iter().map(|share| share.value.max(share.interval().1)).fold(0.0, f64::max);
    let x = Axis::spanning((0.4, shares.len().max(3) as f64 + 0.6), false).whole();
    let y = Axis::spanning((0.0, if tallest > 0.0 { (tallest * 1.05).min(1.0) } else { 1.0 }), false);
    let mut chart = Chart::new(size, (x, "distance"), (y, y_title));
    for (share, distance) in shares.iter().zip((1..).map(f64::from)) {
        chart.bar((distance - 0.4, distance + 0.4), share.value, Ink::Accent, 0.75);
        chart.error_bar(distance, share.interval(), Ink::Text);
    }
    chart.scene
}

/// A quantity's values in null networks, with one value marked and named. `draws` names those networks.
pub fn against_null(
    size: Size,
    nulls: &Histogram,
    (observed, name): (f64, &str),
    x: (Axis, &str),
    draws: &str,
) -> Scene {
    let tallest = f64::from(nulls.counts.iter().copied().max().unwrap_or(0).max(2));
    let y = Axis::spanning((0.0, tallest * 1.12), false).whole();
    let mut chart = Chart::new(size, x, (y, draws));
    for (from, to, count) in nulls.bins() {
        chart.bar((from, to), count.into(), Ink::Faint, 0.9);
    }
    if !observed.is_nan() {
        chart.rule(observed, Ink::Selected);
        let is_on_left = x.0.share(observed) < 0.5;
        let x = chart.frame.place((observed, 0.0)).0;
        let (offset, align) = if is_on_left { (5.0, Align::Start) } else { (-5.0, Align::End) };
        chart.scene.text(name, (x + offset, chart.frame.area.top + 8.0), TICK_TEXT, align, Ink::Selected);
    }
    chart.scene
}
