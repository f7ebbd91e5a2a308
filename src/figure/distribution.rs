//! The distribution of a distance, as bars with their 95% intervals.

use super::axis::Axis;
use super::chart::Chart;
use super::palette::Ink;
use super::scene::{Scene, Size};
use crate::stats::Estimate;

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
