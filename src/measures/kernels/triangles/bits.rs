//! Common neighbours in a dense network, 64 nodes to a bit count. O(M N / 64).

use crate::network::Edges;

pub fn common_neighbours(edges: &Edges, presence: Option<&[f64]>) -> Vec<f32> {
    let words = edges.node_count().div_ceil(64);
    let plane = |has: &dyn Fn(usize) -> bool| {
        let mut rows = vec![0u64; edges.node_count() * words];
        edges.ends().enumerate().filter(|&(edge, _)| has(edge)).for_each(|(_, (a, b))| {
            rows[a * words + b / 64] |= 1 << (b % 64);
            rows[b * words + a / 64] |= 1 << (a % 64);
        });
        rows
    };
    // S is the mean of the planes: joined at all, and joined both ways.
    let mut planes = vec![plane(&|_| true)];
    planes.extend(presence.map(|presence| plane(&|edge| presence[edge] == 1.0)));
    let share = 1.0 / planes.len().pow(2) as f32;

    let mut common = vec![0.0; edges.len()];
    for (first, second) in planes.iter().flat_map(|first| planes.iter().map(move |second| (first, second))) {
        edges.ends().enumerate().for_each(|(edge, (a, b))| {
            let rows = first[a * words..][..words].iter().zip(&second[b * words..][..words]);
            common[edge] += share * rows.map(|(a, b)| (a & b).count_ones()).sum::<u32>() as f32;
        });
    }
    common
}
