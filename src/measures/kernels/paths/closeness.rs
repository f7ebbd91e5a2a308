//! Harmonic closeness in one realization, with a bit for each node.
//!
//! The nodes within d steps of a node are those within d − 1 steps of it or of its neighbours. So each level is one
//! union of rows of bits for each edge, and a count for each node: O(M N / 128) a level.

use wide::u64x2;

use super::many_sources::ManySources;
use crate::ensemble::Arcs;

/// A part of a row, which fits in a processor's registers.
type Block = [u64x2; 4];
const BLOCK_BITS: usize = 512;
/// In a dense network a row is soon full, so it is checked after so many neighbours.
const BETWEEN_CHECKS: usize = 32;

/// For each node, the mean of 1 / distance to the other nodes.
pub fn harmonic(arcs: &Arcs) -> Vec<f64> {
    let nodes = arcs.node_count();
    // The table of each block, one after another.
    let mut within = vec![Block::default(); nodes * nodes.div_ceil(BLOCK_BITS)];
    let mut counts = Vec::with_capacity(nodes);
    let mut sums = Vec::with_capacity(nodes);
    for node in 0..nodes {
        for &other in [node as u32].iter().chain(arcs.targets(node)) {
            let other = other as usize;
            let words: &mut [u64; 8] = wide::bytemuck::cast_mut(&mut within[other / BLOCK_BITS * nodes + node]);
            words[other % BLOCK_BITS / 64] |= 1 << (other % 64);
        }
        counts.push(1 + arcs.targets(node).len());
        sums.push(arcs.targets(node).len() as f64);
    }
    let mut further = within.clone();
    let mut growing: Vec<usize> = (0..nodes).filter(|&node| counts[node] > 1).collect();
    let mut distance = 1.0;
    while !growing.is_empty() {
        distance += 1.0;
        // A row that has stopped growing is the same in both tables, and never grows again.
        growing.retain(|&node| {
            let count = widen(arcs, node, &within, &mut further);
            let found = count - std::mem::replace(&mut counts[node], count);
            sums[node] += found as f64 / distance;
            found > 0
        });
        std::mem::swap(&mut within, &mut further);
    }
    sums.into_iter().map(|sum| sum / (nodes as f64 - 1.0)).collect()
}

/// Writes a node's next row, and returns how many nodes it holds.
/// It stays apart, since a browser optimises a function only between calls.
#[inline(never)]
fn widen(arcs: &Arcs, node: usize, within: &[Block], further: &mut [Block]) -> usize {
    let nodes = arcs.node_count();
    let neighbours = arcs.targets(node);
    let mut total = 0;
    for block in 0..nodes.div_ceil(BLOCK_BITS) {
        let table = &within[block * nodes..][..nodes];
        let full = BLOCK_BITS.min(nodes - block * BLOCK_BITS);
        let [mut a, mut b, mut c, mut d] = table[node];
        let mut rest = neighbours;
        total += loop {
            let (some, later) = rest.split_at(rest.len().min(BETWEEN_CHECKS));
            for &neighbour in some {
                let row = &table[neighbour as usize];
                a |= row[0];
                b |= row[1];
                c |= row[2];
                d |= row[3];
            }
            let count = ones(a) + ones(b) + ones(c) + ones(d);
            if later.is_empty() || count == full {
                break count;
            }
            rest = later;
        };
        further[block * nodes + node] = [a, b, c, d];
    }
    total
}

#[inline(always)]
fn ones(bits: u64x2) -> usize {
    let [low, high] = bits.to_array();
    (low.count_ones() + high.count_ones()) as usize
}

/// An unbiased estimate of the same, from the distances to up to 64 nodes drawn at random.
pub fn harmonic_from_sample(backwards: &Arcs, sample: &[usize]) -> Vec<f64> {
    let nodes = backwards.node_count();
    let scale = nodes as f64 / sample.len() as f64 / (nodes as f64 - 1.0);
    let mut sums = vec![0.0; nodes];
    ManySources::default().run(
        nodes,
        |node| backwards.targets(node),
        sample.iter().copied(),
        |distance, node, lanes| sums[node] += scale * f64::from(lanes.count_ones()) / distance as f64,
    );
    sums
}
