//! The zeros of a matrix of distances. A 0 is a distance only between two nodes that are at the same place, which shows
//! in their having the same distance to every other node. Any other 0 is the matrix's way to say "no edge".

use std::hash::BuildHasher;

use foldhash::HashMap;

use super::raw::{RawNetwork, Record, Records};
use super::rules::ZeroRule;

impl RawNetwork {
    /// The pairs of nodes with the same row, where that row has a weight other than 0.
    fn pairs_with_same_row(&self) -> Vec<(usize, usize)> {
        let hasher = foldhash::quality::FixedState::default();
        let mut fingerprints = vec![0u64; self.labels.len()];
        self.for_each_pair(ZeroRule::NoEdge, |low, high, weights| {
            // Either half of the matrix may hold the weight. Single precision forgives rounding error.
            let weight = weights.into_iter().flatten().fold(0.0, f64::max) as f32;
            if low != high && weight != 0.0 {
                for (node, other) in [(low, high), (high, low)] {
                    fingerprints[node] = fingerprints[node].wrapping_add(hasher.hash_one((other, weight.to_bits())));
                }
            }
        });
        let mut earlier_with = HashMap::<u64, Vec<usize>>::default();
        let mut pairs = Vec::new();
        for (node, fingerprint) in fingerprints.into_iter().enumerate().filter(|(_, fingerprint)| *fingerprint != 0) {
            let earlier = earlier_with.entry(fingerprint).or_default();
            pairs.extend(earlier.iter().map(|&other| (other, node)));
            earlier.push(node);
        }
        pairs
    }

    /// Leaves a 0 only between nodes with the same row. It is for a matrix, whether or not its reader made a list of it.
    pub(super) fn keep_zeros_of_same_rows(&mut self, has_zero: bool) {
        let nodes = self.labels.len();
        let is_list = matches!(self.records, Records::List(_));
        let pairs = if has_zero || is_list { self.pairs_with_same_row() } else { Vec::new() };
        match &mut self.records {
            // Such a reader has left out every 0.
            Records::List(records) => {
                let both_ways = pairs.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
                let listed = both_ways.filter(|(a, b)| a < b || self.directed != Some(false));
                records.extend(listed.map(|(a, b)| Record { source: a as u32, target: b as u32, weight: 0.0 }));
                self.put_in_order();
            }
            Records::Matrix(cells) | Records::Symmetric(cells) => {
                let mut kept: Vec<_> = pairs.iter().flat_map(|&(a, b)| [a * nodes + b, b * nodes + a]).collect();
                kept.retain(|&cell| cells[cell] == 0.0);
                // With no 0 elsewhere, only the diagonal need be looked at.
                for cell in cells.iter_mut().step_by(if has_zero { 1 } else { nodes + 1 }).filter(|cell| **cell == 0.0)
                {
                    *cell = f64::NAN;
                }
                kept.into_iter().for_each(|cell| cells[cell] = 0.0);
            }
        }
    }
}
