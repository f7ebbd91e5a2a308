//! Sums of probabilities by group. O(M).

use serde::{Deserialize, Serialize};

use super::degree::Degrees;
use crate::network::{Edges, Groups};

/// Sums for a few of many keys, which cost nothing for the keys that are not used.
pub struct Tally {
    place_of: Vec<Option<u32>>,
    sums: Vec<(usize, f64)>,
}

impl Tally {
    pub fn new(keys: usize) -> Self {
        Self { place_of: vec![None; keys], sums: Vec::new() }
    }

    #[inline]
    pub fn add(&mut self, key: usize, value: f64) {
        match self.place_of[key] {
            Some(place) => self.sums[place as usize].1 += value,
            None => {
                self.place_of[key] = Some(self.sums.len() as u32);
                self.sums.push((key, value));
            }
        }
    }

    pub fn get(&self, key: usize) -> f64 {
        self.place_of[key].map_or(0.0, |place| self.sums[place as usize].1)
    }

    /// Each key with its sum, in the order in which they came.
    pub fn sums(&self) -> &[(usize, f64)] {
        &self.sums
    }

    pub fn clear(&mut self) {
        for (key, _) in self.sums.drain(..) {
            self.place_of[key] = None;
        }
    }
}

/// A value for each node, from the groups that it has edges to or from, each with its sum of p.
pub fn for_each_node(
    edges: &Edges,
    p: &[f64],
    groups: &Groups,
    value: impl Fn(usize, &[(usize, f64)]) -> f64,
) -> Vec<f64> {
    let (ties, tie_p) = edges.both_ways(p);
    let mut tally = Tally::new(groups.count());
    let of_node = |node: usize| {
        tally.clear();
        for (&other, &p) in ties.targets(node).iter().zip(&tie_p[ties.row(node)]) {
            tally.add(groups.of(other as usize), p);
        }
        value(node, tally.sums())
    };
    (0..edges.node_count()).map(of_node).collect()
}

pub fn share_between(edges: &Edges, p: &[f64], groups: &Groups) -> f64 {
    let mut between = 0.0;
    let mut all = 0.0;
    for ((source, target), &p) in edges.ends().zip(p) {
        all += p;
        between += if groups.of(source) == groups.of(target) { 0.0 } else { p };
    }
    between / all
}

/// Newman's (2004) modularity, or for a directed network Leicht and Newman's (2008). The usual `resolution` is 1.
pub fn modularity(edges: &Edges, p: &[f64], groups: &Groups, resolution: f64) -> f64 {
    let (outgoing, incoming) = Degrees::new(edges, |edge| p[edge]).into_sides(edges.directed);
    let size: f64 = outgoing.iter().sum();
    let sent = groups.totals(outgoing);
    let received = groups.totals(incoming);
    let by_chance: f64 = sent.iter().zip(received).map(|(sent, received)| sent / size * (received / size)).sum();
    1.0 - share_between(edges, p, groups) - resolution * by_chance
}

/// The positive values and the sizes of the negative ones, each with 0 in the others' places.
pub fn by_sign(signed: &[f64]) -> [Vec<f64>; 2] {
    [1.0, -1.0].map(|sign| signed.iter().map(|value| (sign * value).max(0.0)).collect())
}

/// Rubinov and Sporns's (2011) Q* = Q⁺ − Q⁻ v⁻ / (v⁺ + v⁻), where Q⁺ is the modularity of the positive values, v⁺ is
/// their sum, and likewise for the negative ones. So a negative edge within a group counts against it, but for less
/// than a positive one counts in its favour.
pub fn signed_modularity(edges: &Edges, signed: &[f64], groups: &Groups, resolution: f64) -> f64 {
    let [(positive, of_positive), (negative, of_negative)] = by_sign(&signed[..edges.len()]).map(|values| {
        let sum: f64 = values.iter().sum();
        (sum, if sum > 0.0 { modularity(edges, &values, groups, resolution) } else { 0.0 })
    });
    of_positive - of_negative * negative / (positive + negative)
}

/// One cell of the matrix of expected edges between groups.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct GroupTie {
    pub source: usize,
    pub target: usize,
    pub expected_edges: f64,
}

/// The cells that are not 0, by rows. An undirected network has none below the diagonal.
pub fn expected_edges(edges: &Edges, p: &[f64], groups: &Groups) -> Vec<GroupTie> {
    let mut sums = foldhash::HashMap::default();
    for ((source, target), &p) in edges.ends().zip(p).filter(|(_, p)| **p > 0.0) {
        let from = groups.of(source);
        let to = groups.of(target);
        *sums.entry(if edges.directed || from <= to { (from, to) } else { (to, from) }).or_insert(0.0) += p;
    }
    let tie = |((source, target), expected_edges)| GroupTie { source, target, expected_edges };
    let mut ties: Vec<_> = sums.into_iter().map(tie).collect();
    ties.sort_unstable_by_key(|tie| (tie.source, tie.target));
    ties
}
