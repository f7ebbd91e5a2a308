//! Sets components side by side in rows, each with an area in proportion to its nodes.

use super::quadtree::corners;
use crate::network::Position;

/// Around each component, in units of the room that a node needs.
const MARGIN: f64 = 2.0;
/// The length of a component in those units, over the square root of its number of nodes.
const SPREAD: f64 = 2.4;
/// A component is enlarged until its longer springs are so long, but by no more than the second factor.
const SHORTEST_SPRING: f64 = 1.3;
const MOST_STRETCHED: f64 = 5.0;
/// The width that is aimed at, over the height.
const ASPECT: f64 = 1.4;

/// Moves each component's places. They come largest first, each with the length of one of its longer springs.
pub fn pack(components: &mut [Vec<Position>], springs: impl Iterator<Item = f64>) {
    let sizes: Vec<Position> = components.iter_mut().zip(springs).map(|(places, spring)| fit(places, spring)).collect();
    let Some(&first) = sizes.first() else { return };
    let area: f64 = sizes.iter().map(|size| size.x * size.y).sum();
    let width = sizes.iter().map(|size| size.x).fold((ASPECT * area).sqrt(), f64::max);
    // Rows run beside the largest component while they fit there, and then beneath it.
    let mut corner = Position::default();
    let mut row_height = 0.0;
    for (index, (places, size)) in components.iter_mut().zip(&sizes).enumerate() {
        if corner.x + size.x > width {
            corner.y += row_height;
            row_height = 0.0;
            if corner.y < first.y && first.x + size.x <= width {
                corner.x = first.x;
            } else {
                corner = Position { x: 0.0, y: corner.y.max(first.y) };
            }
        }
        for place in places {
            *place = Position { x: corner.x + place.x, y: -(corner.y + place.y) };
        }
        corner.x += size.x;
        if index > 0 {
            row_height = size.y.max(row_height);
        }
    }
}

/// Scales a component and moves it to the origin. Returns the size of its box.
fn fit(places: &mut [Position], spring: f64) -> Position {
    let [low, high] = corners(places.iter().copied());
    let longest = (high.x - low.x).max(high.y - low.y);
    let scale = if longest > 0.0 { SPREAD * ((places.len() as f64).sqrt() - 0.8) / longest } else { 0.0 };
    // The nodes of a chain or a ring lie along a line, and need more room than those that fill an area.
    let scale = (SHORTEST_SPRING / spring).max(scale).min(MOST_STRETCHED * scale);
    for place in places {
        *place = Position { x: (place.x - low.x) * scale + MARGIN / 2.0, y: (place.y - low.y) * scale + MARGIN / 2.0 };
    }
    Position { x: (high.x - low.x) * scale + MARGIN, y: (high.y - low.y) * scale + MARGIN }
}

/// Scales and centres places within the unit square, keeping their shape. Returns the factor that it scaled by.
pub fn into_unit_square(places: &mut [Position]) -> f64 {
    let [low, high] = corners(places.iter().copied());
    // Halves, since a difference of given coordinates could overflow.
    let half = (high.x / 2.0 - low.x / 2.0).max(high.y / 2.0 - low.y / 2.0).max(f64::MIN_POSITIVE);
    let within = |value: f64, middle: f64| (0.5 + (value - middle) / half / 2.0).clamp(0.0, 1.0);
    for place in places {
        *place = Position { x: within(place.x, low.x.midpoint(high.x)), y: within(place.y, low.y.midpoint(high.y)) };
    }
    0.5 / half
}
