//! First places for a connected component, from its distances to a few pivots (Brandes and Pich, 2006).
//! They get the large shape right, which forces alone would leave tangled.

use crate::ensemble::{Purpose, Random};
use crate::network::{Edges, Position};

const PIVOTS: usize = 32;
const ROUNDS: usize = 40;

/// Around the origin, and a few units across.
pub fn sketch(steps: &Edges) -> Vec<Position> {
    let nodes = steps.node_count();
    if nodes <= 2 {
        return (0..nodes).map(|node| Position { x: node as f64, y: 0.0 }).collect();
    }
    let mut random = Random::new(0, Purpose::Layout, 0);
    let rows = centred(squared_distances(steps));
    let across = main_axis(&rows, &vec![0.0; nodes], &mut random);
    let up = main_axis(&rows, &across, &mut random);
    // A little noise parts the nodes that are equally far from every pivot.
    let mut coordinate = |value: f64| 2.0 * value * (nodes as f64).sqrt() + 0.1 * (random.uniform() - 0.5);
    across.into_iter().zip(up).map(|(x, y)| Position { x: coordinate(x), y: coordinate(y) }).collect()
}

/// A row for each pivot. Each pivot is the node furthest from those before it.
fn squared_distances(steps: &Edges) -> Vec<Vec<f64>> {
    let nodes = steps.node_count();
    let mut nearest = vec![u32::MAX; nodes];
    let row = |_| {
        let pivot = (0..nodes).max_by_key(|&node| nearest[node]).unwrap_or(0);
        let mut distances = vec![u32::MAX; nodes];
        distances[pivot] = 0;
        let mut queue = std::collections::VecDeque::from([pivot]);
        while let Some(node) = queue.pop_front() {
            nearest[node] = nearest[node].min(distances[node]);
            for &other in steps.targets(node) {
                if distances[other as usize] == u32::MAX {
                    distances[other as usize] = distances[node] + 1;
                    queue.push_back(other as usize);
                }
            }
        }
        distances.into_iter().map(|distance| f64::from(distance).powi(2)).collect()
    };
    (0..PIVOTS.min(nodes)).map(row).collect()
}

/// With every row and every column adding up to 0.
fn centred(mut rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    for row in &mut rows {
        let mean = row.iter().sum::<f64>() / row.len() as f64;
        for value in row {
            *value -= mean;
        }
    }
    for column in 0..rows[0].len() {
        let mean = rows.iter().map(|row| row[column]).sum::<f64>() / rows.len() as f64;
        for row in &mut rows {
            row[column] -= mean;
        }
    }
    rows
}

/// The direction of length 1, at right angles to `other`, along which the rows vary most. By power iteration.
fn main_axis(rows: &[Vec<f64>], other: &[f64], random: &mut Random) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let add = |sums: &mut [f64], values: &[f64], times: f64| {
        for (sum, value) in sums.iter_mut().zip(values) {
            *sum += times * value;
        }
    };
    let mut axis: Vec<f64> = other.iter().map(|_| random.uniform() - 0.5).collect();
    for _ in 0..ROUNDS {
        let mut next = vec![0.0; axis.len()];
        for row in rows {
            add(&mut next, row, dot(row, &axis));
        }
        let overlap = dot(&next, other);
        add(&mut next, other, -overlap);
        let length = dot(&next, &next).sqrt().max(f64::MIN_POSITIVE);
        axis = next.into_iter().map(|value| value / length).collect();
    }
    axis
}
