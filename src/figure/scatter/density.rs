//! Shows where points pile up, which their own ink cannot once a few lie on each other.

use crate::figure::geometry::{Point, Rect};
use crate::figure::palette::Ink;
use crate::figure::scene::{Scene, Shape};

const CELL: f64 = 3.0;
/// Up to this many, the points' own depth of colour tells them apart.
const PILE: f32 = 3.0;

/// Darkens each cell by the logarithm of its count.
pub fn draw(scene: &mut Scene, area: Rect, points: &[Point]) {
    let [columns, rows] = [area.width(), area.height()].map(|length| ((length / CELL) as usize).max(1));
    let (per_column, per_row) = (columns as f64 / area.width(), rows as f64 / area.height());
    let mut depths = vec![0.0f32; columns * rows];
    for (x, y) in points {
        let column = (((x - area.left) * per_column) as usize).min(columns - 1);
        let row = (((y - area.top) * per_row) as usize).min(rows - 1);
        depths[row * columns + column] += 1.0;
    }
    let scale = (depths.iter().copied().fold(10.0 * PILE, f32::max) / PILE).ln();
    for depth in &mut depths {
        *depth = if *depth > PILE { 0.9 * (*depth / PILE).ln() / scale } else { f32::NAN };
    }
    scene.add(Shape::Cells { area, columns, depths }, Ink::Text, 1.0);
}
