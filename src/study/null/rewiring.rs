//! A realization, and a well-mixed copy of it that keeps every degree (Maslov and Sneppen, 2002).
//!
//! A swap turns the edges a–b and c–d into a–d and c–b, unless that makes a loop or a second edge. A refused swap
//! counts as a step, so that in the long run every network that swaps can reach is equally likely. The cost is
//! `SWAPS_PER_EDGE` steps for each edge.

use foldhash::HashSet;

use crate::ensemble::{Ensemble, Random};
use crate::network::Edges;

const SWAPS_PER_EDGE: usize = 10;
/// Up to so many nodes, a bit for each pair takes at most 2 MB.
const MOST_NODES_IN_BITS: usize = 4096;

/// The source and target of an edge.
pub type Ends = (u32, u32);

/// The pairs that are joined.
struct Joined {
    nodes: usize,
    directed: bool,
    /// One of these two is used.
    bits: Vec<u64>,
    set: HashSet<u64>,
}

impl Joined {
    fn new<'a>(like: &Edges, edges: impl Iterator<Item = &'a Ends>) -> Self {
        let nodes = like.node_count();
        let words = if nodes <= MOST_NODES_IN_BITS { (nodes * nodes).div_ceil(64) } else { 0 };
        let mut joined = Self { nodes, directed: like.directed, bits: vec![0; words], set: HashSet::default() };
        edges.for_each(|&ends| joined.toggle(ends));
        joined
    }

    fn key(&self, (a, b): Ends) -> u64 {
        let (row, column) = if self.directed { (a, b) } else { (a.min(b), a.max(b)) };
        u64::from(row) * self.nodes as u64 + u64::from(column)
    }

    fn has(&self, ends: Ends) -> bool {
        let key = self.key(ends);
        self.bits.get((key / 64) as usize).map_or_else(|| self.set.contains(&key), |word| word >> (key % 64) & 1 == 1)
    }

    fn toggle(&mut self, ends: Ends) {
        let key = self.key(ends);
        if let Some(word) = self.bits.get_mut((key / 64) as usize) {
            *word ^= 1 << (key % 64);
        } else if !self.set.remove(&key) {
            self.set.insert(key);
        }
    }

    /// The pairs that are not joined.
    fn gaps(&self) -> Vec<Ends> {
        let nodes = self.nodes as u32;
        let pairs = (0..nodes).flat_map(|a| (if self.directed { 0 } else { a }..nodes).map(move |b| (a, b)));
        pairs.filter(|&(a, b)| a != b && !self.has((a, b))).collect()
    }

    fn swap_among(&mut self, edges: &mut [Ends], random: &mut Random) {
        for _ in 0..SWAPS_PER_EDGE * edges.len() {
            let (first, second) = (random.below(edges.len()), random.below(edges.len()));
            let ((a, b), (c, d)) = (edges[first], edges[second]);
            let (c, d) = if !self.directed && random.below(2) == 1 { (d, c) } else { (c, d) };
            if a != d && c != b && !self.has((a, d)) && !self.has((c, b)) {
                [(a, b), (c, d), (a, d), (c, b)].into_iter().for_each(|ends| self.toggle(ends));
                (edges[first], edges[second]) = ((a, d), (c, b));
            }
        }
    }
}

/// An unweighted network on the nodes of an ensemble.
#[derive(Clone, Default)]
pub struct Unweighted {
    pub positive: Vec<Ends>,
    /// Empty unless signs are kept.
    pub negative: Vec<Ends>,
}

impl Unweighted {
    /// A realization. With `weights`, each edge keeps the sign of its own.
    pub fn new(ensemble: &Ensemble, weights: Option<&[f64]>, random: &mut Random) -> Self {
        let mut drawn = Self::default();
        for (edge, (source, target)) in ensemble.edges.ends().enumerate() {
            if random.uniform() < ensemble.probabilities[edge] {
                let is_negative = weights.is_some_and(|weights| weights[edge] < 0.0);
                if is_negative { &mut drawn.negative } else { &mut drawn.positive }
                    .push((source as u32, target as u32));
            }
        }
        drawn
    }

    /// A copy in which each node has as many edges of each sign, and in a directed network as many each way.
    pub fn rewired(&self, like: &Edges, random: &mut Random) -> Self {
        let mut joined = Joined::new(like, self.positive.iter().chain(&self.negative));
        let mut copy = self.clone();
        if self.negative.is_empty() && self.positive.len() as f64 > like.possible() / 2.0 {
            // In a dense network nearly every swap is refused. Moving the gaps keeps the degrees too, and mixes well.
            let mut gaps = joined.gaps();
            let mut of_gaps = Joined::new(like, gaps.iter());
            of_gaps.swap_among(&mut gaps, random);
            copy.positive = of_gaps.gaps();
        } else {
            joined.swap_among(&mut copy.positive, random);
            joined.swap_among(&mut copy.negative, random);
        }
        copy
    }

    /// With a weight of 1 or −1 for each edge.
    pub fn edges(&self, like: &Edges) -> (Edges, Vec<f64>) {
        let in_order = |&(a, b): &Ends| if like.directed { (a, b) } else { (a.min(b), a.max(b)) };
        let positive = self.positive.iter().map(|ends| (in_order(ends), 1i8));
        let mut all: Vec<_> = positive.chain(self.negative.iter().map(|ends| (in_order(ends), -1))).collect();
        all.sort_unstable();
        Edges::gather(like.node_count(), like.directed, |add| {
            all.iter().for_each(|&((source, target), sign)| add(source as usize, target as usize, sign.into()));
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ensemble::Purpose;

    fn copies(
        nodes: usize,
        directed: bool,
        original: &Unweighted,
    ) -> impl Iterator<Item = (Vec<(usize, usize)>, Vec<f64>)> {
        let (like, _) = Edges::gather::<()>(nodes, directed, |_| {});
        (0..7000).map(move |index| {
            let (edges, signs) = original.rewired(&like, &mut Random::new(1, Purpose::Rewiring, index)).edges(&like);
            (edges.ends().collect(), signs)
        })
    }

    /// Six labelled nodes of degree 2 make 70 graphs: 60 hexagons and 10 pairs of triangles. So do their complements.
    #[test]
    fn every_graph_with_the_degrees_is_equally_likely() {
        let ring: Vec<_> = (0..6).map(|node| (node, (node + 1) % 6)).collect();
        let with_diagonals = [&ring[..], &[(0, 3), (1, 4), (2, 5)]].concat();
        for positive in [ring, with_diagonals] {
            let mut counts = std::collections::BTreeMap::<_, f64>::new();
            for (ends, _) in copies(6, false, &Unweighted { positive, negative: Vec::new() }) {
                *counts.entry(ends).or_default() += 1.0;
            }
            assert_eq!(counts.len(), 70);
            // χ² with 69 degrees of freedom passes 111 once in a thousand times.
            let chi_square: f64 = counts.values().map(|count| (count - 100.0).powi(2) / 100.0).sum();
            assert!(chi_square < 111.0, "{chi_square}");
        }
    }

    #[test]
    fn each_node_keeps_its_arrows_of_each_sign_in_a_small_network_and_in_a_large_one() {
        let arrows = |step: u32| (0..9).map(|node| (node, (node + step) % 12)).collect();
        let original = Unweighted { positive: arrows(1), negative: arrows(5) };
        for nodes in [12, MOST_NODES_IN_BITS + 1] {
            let mut different = HashSet::default();
            for (ends, signs) in copies(nodes, true, &original).take(20) {
                assert!(ends.iter().all(|(a, b)| a != b) && ends.windows(2).all(|two| two[0] != two[1]));
                for (sign, own) in [(1.0, &original.positive), (-1.0, &original.negative)] {
                    let found = ends
                        .iter()
                        .zip(&signs)
                        .filter(|(_, own)| **own == sign)
                        .map(|(&(a, b), _)| (a as u32, b as u32));
                    let sorted = |(mut sources, mut targets): (Vec<u32>, Vec<u32>)| {
                        sources.sort_unstable();
                        targets.sort_unstable();
                        (sources, targets)
                    };
                    assert_eq!(sorted(found.unzip()), sorted(own.iter().copied().unzip()));
                }
                different.insert(ends);
            }
            assert_eq!(different.len(), 20);
        }
    }
}
