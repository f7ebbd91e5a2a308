//! The highest nodes from the top down, each with its value and its range.

use crate::figure::axis::Axis;
use crate::figure::geometry::Size;
use crate::figure::palette::Ink;
use crate::figure::plots::intervals::{Interval, rows_of_intervals};
use crate::figure::scene::Scene;

pub struct Ranked<'a> {
    pub label: &'a str,
    pub value: f64,
    /// NaN where it has none.
    pub range: (f64, f64),
}

pub fn ranking(size: Size, nodes: &[Ranked], title: &str) -> Scene {
    let row =
        |(index, node): (usize, &Ranked)| Interval { index, value: node.value, ends: node.range, ink: Ink::Accent };
    let rows: Vec<_> = nodes.iter().enumerate().map(row).collect();
    let x = Axis::around(nodes.iter().flat_map(|node| [node.range.0, node.value, node.range.1]), false);
    rows_of_intervals(size, (x, title), &rows, &|index| nodes[index].label.into(), "")
}
