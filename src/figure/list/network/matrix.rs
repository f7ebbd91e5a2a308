//! The probabilities as a matrix, which is the other way to draw the picture of the network.

use crate::drawing::Layout;
use crate::figure::plots::{HeatMap, Shading};
use crate::figure::{Colouring, Look, Scene, Size};
use crate::results::Results;

/// A cell of a larger matrix covers several pairs, and shows the likeliest.
const MOST_CELLS_A_SIDE: usize = 400;

pub(super) fn matrix(
    results: &Results,
    look: &Look,
    (layout, shades): (&Layout, &[f64]),
    colouring: Option<&Colouring>,
    size: Size,
) -> Scene {
    let (labels, order) = (results.names(), results.order_in(layout));
    let side = order.len().min(MOST_CELLS_A_SIDE);
    let mut cell_of = vec![0; labels.len()];
    for (turn, &node) in order.iter().enumerate() {
        cell_of[node as usize] = turn * side / order.len();
    }
    let mut values = vec![f32::NAN; side * side];
    for (edge, &p) in layout.edges.iter().zip(shades).filter(|(_, p)| **p > 0.0) {
        let [row, column] = edge.ends.map(|end| cell_of[layout.nodes[end as usize] as usize]);
        let cell = &mut values[row * side + column];
        if cell.is_nan() || p as f32 > cell.abs() {
            *cell = if edge.weight < 0.0 { -p } else { p } as f32;
        }
        if !results.report.baseline.directed {
            values[column * side + row] = values[row * side + column];
        }
    }
    let has_negatives = layout.edges.iter().any(|edge| edge.weight < 0.0);
    let (least, shading) = if has_negatives { (-1.0, Shading::SignedProbability) } else { (0.0, Shading::Rising) };
    let (selection, least_text) = (look.highlight(look.selection), look.least_text);
    let heat_map = HeatMap {
        order: &order,
        side,
        values: &values,
        range: Some((least, 1.0)),
        labels,
        selection,
        shading,
        least_text,
    };
    match colouring {
        Some(colouring) => heat_map.coloured_scene(size, colouring),
        None => heat_map.scene(size),
    }
}
