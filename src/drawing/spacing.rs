//! Moves nodes apart until each has room for its dot.

use foldhash::HashMap;

use crate::network::Position;

const MOST_ROUNDS: usize = 150;
/// Nodes are pushed this far apart, so that they soon pass the distance of 1 that is needed.
const AIMED_AT: f64 = 1.12;
/// Each round also enlarges the picture by this factor, so that even the tightest crowd comes apart.
const GROWTH: f64 = 1.003;

/// The pairs of places that are nearer to each other than `AIMED_AT`, found through a grid of that size.
fn close_pairs(places: &[Position]) -> Vec<(usize, usize)> {
    let mut last_in_cell = HashMap::<(i32, i32), usize>::default();
    let mut before_in_cell = vec![None; places.len()];
    let mut pairs = Vec::new();
    for (node, &place) in places.iter().enumerate() {
        let (column, row) = ((place.x / AIMED_AT).floor() as i32, (place.y / AIMED_AT).floor() as i32);
        for cell in (column - 1..=column + 1).flat_map(|column| (row - 1..=row + 1).map(move |row| (column, row))) {
            let others = std::iter::successors(last_in_cell.get(&cell).copied(), |&other| before_in_cell[other]);
            pairs
                .extend(others.filter(|&other| place.distance_to(places[other]) < AIMED_AT).map(|other| (other, node)));
        }
        before_in_cell[node] = last_in_cell.insert((column, row), node);
    }
    pairs
}

/// Aims for a distance of at least 1 between any two places, and returns the least distance that it reached.
pub fn move_apart(places: &mut [Position]) -> f64 {
    for round in 0.. {
        let pairs = close_pairs(places);
        let least = pairs.iter().map(|&(a, b)| places[a].distance_to(places[b])).fold(AIMED_AT, f64::min);
        if least >= 1.0 || round == MOST_ROUNDS {
            return least;
        }
        for (a, b) in pairs {
            let distance = places[a].distance_to(places[b]);
            let (x, y) = match distance > 0.0 {
                true => ((places[b].x - places[a].x) / distance, (places[b].y - places[a].y) / distance),
                false => (0.6, 0.8),
            };
            let step = (AIMED_AT - distance).max(0.0) / 2.0;
            places[a] = Position { x: places[a].x - step * x, y: places[a].y - step * y };
            places[b] = Position { x: places[b].x + step * x, y: places[b].y + step * y };
        }
        places.iter_mut().for_each(|place| *place = Position { x: place.x * GROWTH, y: place.y * GROWTH });
    }
    unreachable!("the last round returns")
}
