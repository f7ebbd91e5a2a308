//! Places nodes so that distances on the page follow distances in the network: stress majorization
//! (Gansner, Koren and North, 2004). Nothing in it is random, so a network always looks the same.

const ROUNDS: usize = 120;
/// The cosine and sine of the golden angle.
const TURN: (f64, f64) = (-0.737_368_878_078_319_7, 0.675_490_294_261_523_8);

/// `closeness` runs from 0 to 1 for each of `ends`. The places lie within the unit square.
pub fn by_stress(nodes: usize, ends: &[(usize, usize)], closeness: &[f64]) -> Vec<(f64, f64)> {
    let lengths = path_lengths(nodes, ends, closeness);
    let directions =
        std::iter::successors(Some((1.0, 0.0)), |(x, y)| Some((x * TURN.0 - y * TURN.1, x * TURN.1 + y * TURN.0)));
    let radii = (0..nodes).map(|node| (node as f64 + 0.5).sqrt());
    let mut places: Vec<_> = directions.zip(radii).map(|((x, y), radius)| (x * radius, y * radius)).collect();
    for node in (0..ROUNDS * nodes).map(|step| step % nodes).filter(|_| nodes > 1) {
        let own = places[node];
        let mut pull = (0.0, 0.0);
        let mut total = 0.0;
        for (other, &length) in places.iter().zip(&lengths[node * nodes..]).filter(|(_, length)| **length > 0.0) {
            let dx = own.0 - other.0;
            let dy = own.1 - other.1;
            let length = f64::from(length);
            let weight = 1.0 / (length * length);
            let stretch = length / (dx * dx + dy * dy).sqrt().max(1e-9);
            pull = (pull.0 + weight * (other.0 + stretch * dx), pull.1 + weight * (other.1 + stretch * dy));
            total += weight;
        }
        places[node] = (pull.0 / total, pull.1 / total);
    }
    let scale = |side: fn(&(f64, f64)) -> f64| {
        let (low, high) = crate::stats::bounds(places.iter().map(side)).unwrap_or_default();
        move |value: f64| if high - low > 1e-6 { (value - low) / (high - low) } else { 0.5 }
    };
    let across = scale(|place| place.0);
    let down = scale(|place| place.1);
    places.iter().map(|&(x, y)| (across(x), down(y))).collect()
}

/// By Floyd and Warshall. Nodes with no path between them are put a little beyond the furthest that have one.
fn path_lengths(nodes: usize, ends: &[(usize, usize)], closeness: &[f64]) -> Vec<f32> {
    let mut lengths = vec![f32::INFINITY; nodes * nodes];
    for node in 0..nodes {
        lengths[node * nodes + node] = 0.0;
    }
    for (&(a, b), closeness) in ends.iter().zip(closeness) {
        let length = lengths[a * nodes + b].min((3.0 - 2.0 * closeness * closeness) as f32);
        lengths[a * nodes + b] = length;
        lengths[b * nodes + a] = length;
    }
    for via in 0..nodes {
        let onward = lengths[via * nodes..][..nodes].to_vec();
        for row in lengths.chunks_mut(nodes) {
            let to_via = row[via];
            row.iter_mut().zip(&onward).for_each(|(length, onward)| {
                *length = if to_via + onward < *length { to_via + onward } else { *length }
            });
        }
    }
    let furthest = lengths.iter().copied().filter(|length| length.is_finite()).fold(1.0, f32::max);
    lengths.into_iter().map(|length| length.min(furthest * 1.1)).collect()
}
