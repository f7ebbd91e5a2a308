//! Reach, distance, their distribution, connectedness and diameter. O(N M) for every 64 realizations, times the
//! few levels at which a node is reached in one lane or another.

use serde::{Deserialize, Serialize};

use super::search::Search;
use super::sources::Sources;
use crate::ensemble::{Arcs, Batch, Ensemble, LANES, Plan, in_order};
use crate::stats::{Estimate, Moments, Ratio};

/// Threads are held back so that their tables of pairs stay within this.
const PARTS_BYTES: usize = 1 << 30;

/// Σ weight, Σ weight × distance and Σ weight × distance², over the realizations that join a pair.
type PairSums = [f64; 3];

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Separation {
    pub reach: Estimate,
    /// The paper's d̄, which counts 0 where there is no path.
    pub distance: Estimate,
    pub distance_if_reached: Estimate,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Overall {
    pub connected: Estimate,
    /// The paper's D̄, which counts 0 where the realization is disconnected.
    pub diameter: Estimate,
    pub diameter_if_connected: Estimate,
    pub longest_finite_distance: Estimate,
    /// Over all pairs.
    pub mean: Separation,
    /// The share of pairs at distance 1, 2, 3 …
    pub distribution: Vec<Estimate>,
}

/// 64 counters side by side: word k holds bit k of each.
#[derive(Clone, Default)]
struct LaneCounts([u64; 32]);

/// Adds one bit in each lane to a digit, and returns the carries.
#[inline(always)]
fn half_add(digit: &mut u64, bits: u64) -> u64 {
    let carry = *digit & bits;
    *digit ^= bits;
    carry
}

impl LaneCounts {
    fn add(&mut self, mut carry: u64, from_digit: usize) {
        for digit in &mut self.0[from_digit..] {
            if carry == 0 {
                return;
            }
            carry = half_add(digit, carry);
        }
    }

    /// The low digits take seven at a time with no branch, and carry into the rest once.
    fn add_all(&mut self, nodes: &[u32], lanes: &[u64]) {
        for group in nodes.chunks(7) {
            let mut digits = [0u64; 3];
            for &node in group {
                let mut carry = lanes[node as usize];
                for digit in digits.iter_mut() {
                    carry = half_add(digit, carry);
                }
            }
            for (place, digit) in digits.into_iter().enumerate() {
                self.add(digit, place);
            }
        }
    }

    fn get(&self, lane: usize) -> f64 {
        self.0.iter().rev().fold(0u32, |count, digit| count << 1 | (digit >> lane) as u32 & 1).into()
    }
}

/// What one batch shows.
struct Part {
    weights: Vec<f64>,
    connected: u64,
    /// How many ordered pairs are at distance 1, 2, 3 …
    levels: Vec<LaneCounts>,
    pairs: Vec<PairSums>,
}

#[derive(Debug)]
pub struct Distances {
    pub plan: Plan,
    pub done: usize,
    sources: Sources,
    forwards: Arcs,
    backwards: Option<Arcs>,
    connected: Moments,
    diameter: Moments,
    diameter_if_connected: Moments,
    longest: Moments,
    /// The sum of distances, over the number of pairs joined.
    totals: Ratio,
    levels: Vec<Moments>,
    pairs: Vec<PairSums>,
}

impl Distances {
    pub fn new(ensemble: &Ensemble, plan: Plan) -> Self {
        let edges = &ensemble.edges;
        let sources = Sources::of(ensemble);
        let arcs = |backwards| Arcs::new(edges, backwards, |edge| ensemble.probabilities[edge] > 0.0);
        let pairs = if sources.are_sampled() { 0 } else { edges.possible() as usize };
        let [connected, diameter, diameter_if_connected, longest] = Default::default();
        Self {
            plan,
            done: 0,
            sources,
            forwards: arcs(false),
            backwards: edges.directed.then(|| arcs(true)),
            connected,
            diameter,
            diameter_if_connected,
            longest,
            totals: Ratio::default(),
            levels: Vec::new(),
            pairs: vec![PairSums::default(); pairs],
        }
    }

    pub fn search<'a>(&'a self, batch: &'a Batch) -> Search<'a> {
        Search::new(&self.forwards, self.backwards.as_ref().unwrap_or(&self.forwards), batch)
    }

    /// Where a pair is kept, if it is kept under this source.
    fn pair_index(&self, source: usize, target: usize) -> Option<usize> {
        match self.backwards {
            _ if self.pairs.is_empty() => None,
            Some(_) => Some(source * (self.forwards.node_count() - 1) + target - usize::from(target > source)),
            None => (target < source).then(|| source * (source - 1) / 2 + target),
        }
    }

    pub fn advance(&mut self, ensemble: &Ensemble, threads: usize) {
        let threads = threads.min(PARTS_BYTES / (size_of_val(&self.pairs[..]) + 1)).max(1);
        let first = self.done.div_ceil(LANES);
        let batches = first..(first + threads).min(self.plan.batches());
        self.done = (batches.end * LANES).min(self.plan.realizations);
        for part in in_order(batches, |index| self.measure(&ensemble.batch(self.plan, index), index)) {
            self.merge(&part);
        }
    }

    fn measure(&self, batch: &Batch, index: usize) -> Part {
        let weights = Batch::lanes(batch.live).map(|lane| batch.weight(1 << lane)).collect();
        let mut part = Part {
            weights,
            connected: batch.live,
            levels: Vec::new(),
            pairs: vec![PairSums::default(); self.pairs.len()],
        };
        let mut search = self.search(batch);
        for source in self.sources.for_sample(index) {
            search.run(source, |distance, nodes, lanes| {
                if part.levels.len() < distance {
                    part.levels.push(LaneCounts::default());
                }
                part.levels[distance - 1].add_all(nodes, lanes);
                for &node in nodes {
                    if let Some(pair) = self.pair_index(source, node as usize) {
                        let weight = batch.weight(lanes[node as usize]);
                        let distance = distance as f64;
                        let sums = &mut part.pairs[pair];
                        *sums = [sums[0] + weight, sums[1] + weight * distance, sums[2] + weight * distance * distance];
                    }
                }
            });
        }
        // Connected, and strongly so if directed: one node reaches all, and all reach it.
        let reversed = self.backwards.as_ref().map(|backwards| Search::new(backwards, &self.forwards, batch));
        for mut search in [search].into_iter().chain(reversed) {
            search.run(0, |_, _, _| {});
            part.connected &= search.reached_all(0);
        }
        part
    }

    fn merge(&mut self, part: &Part) {
        // Each undirected pair was met from both ends.
        let per_pair = if self.backwards.is_some() || self.sources.are_sampled() { 1.0 } else { 0.5 };
        let counts = |lane: usize| part.levels.iter().map(|level| level.get(lane) * per_pair).collect::<Vec<_>>();
        let mut samples: Vec<_> =
            part.weights.iter().enumerate().map(|(lane, &weight)| (counts(lane), weight)).collect();
        for (lane, (counts, weight)) in samples.iter().enumerate() {
            let is_connected = part.connected >> lane & 1 == 1;
            let longest = counts.iter().take_while(|&&count| count > 0.0).count() as f64;
            self.connected.add(is_connected.into(), *weight);
            self.diameter.add(if is_connected { longest } else { 0.0 }, *weight);
            self.diameter_if_connected.add(if is_connected { longest } else { f64::NAN }, *weight);
            self.longest.add(longest, *weight);
        }
        // Lanes that share their sampled sources are not independent, so together they are one sample.
        if self.sources.are_sampled() {
            let mean =
                |level: usize| samples.iter().map(|(counts, _)| counts[level]).sum::<f64>() / samples.len() as f64;
            samples = vec![((0..part.levels.len()).map(mean).collect(), 1.0)];
        }
        let mut unseen_level = Moments::default();
        unseen_level.add(0.0, self.totals.below.weight);
        self.levels.resize(self.levels.len().max(part.levels.len()), unseen_level);
        for (counts, weight) in samples {
            self.levels
                .iter_mut()
                .enumerate()
                .for_each(|(level, moments)| moments.add(counts.get(level).copied().unwrap_or(0.0), weight));
            let total = counts.iter().zip(1..).map(|(count, distance)| count * f64::from(distance)).sum();
            self.totals.add(total, counts.iter().sum(), weight);
        }
        self.pairs
            .as_flattened_mut()
            .iter_mut()
            .zip(part.pairs.as_flattened())
            .for_each(|(total, part)| *total += part);
    }

    pub fn overall(&self) -> Overall {
        let exact = self.plan.exact;
        let nodes = self.forwards.node_count();
        let per_pair = 1.0
            / if self.sources.are_sampled() {
                (self.sources.count() * (nodes - 1)) as f64
            } else {
                self.pairs.len() as f64
            };
        // The rare event is a node being cut off, which takes all of its pairs.
        let one_node = (self.sources.count() - 1) as f64;
        // The longest path may start at a node that was not sampled.
        let if_all_sources = |estimate| if self.sources.are_sampled() { Estimate::UNKNOWN } else { estimate };
        Overall {
            connected: self.connected.estimate(exact),
            diameter: if_all_sources(self.diameter.estimate_with_rare(exact, self.longest.mean().max(1.0))),
            diameter_if_connected: if_all_sources(self.diameter_if_connected.estimate(exact)),
            longest_finite_distance: if_all_sources(self.longest.estimate(exact)),
            mean: Separation {
                reach: self.totals.below.estimate_with_rare(exact, one_node).scaled(per_pair),
                distance: self.totals.above.estimate_with_rare(exact, one_node).scaled(per_pair),
                distance_if_reached: self.totals.estimate(exact),
            },
            distribution: self.levels.iter().map(|level| level.estimate(exact).scaled(per_pair)).collect(),
        }
    }

    pub fn has_pairs(&self) -> bool {
        !self.pairs.is_empty()
    }

    /// The sums of two different nodes, where pairs are kept.
    pub fn pair_sums(&self, source: usize, target: usize) -> PairSums {
        self.pair_index(source, target)
            .or(self.pair_index(target, source))
            .map_or([f64::NAN; 3], |pair| self.pairs[pair])
    }

    pub fn total_weight(&self) -> f64 {
        self.connected.weight
    }

    pub fn pair(&self, source: usize, target: usize) -> Separation {
        separation(self.pair_sums(source, target), self.total_weight(), self.plan.exact, self.longest.mean())
    }
}

/// `typical` is how long a path might be if none has been seen.
pub fn separation([reached, sum, squares]: PairSums, total: f64, exact: bool, typical: f64) -> Separation {
    let if_reached = Moments::from_sums(reached, sum, squares).estimate(exact);
    // The rare event is a path appearing where there is seldom one, or else a path changing by a step.
    let jump = if reached * 2.0 < total { if_reached.mean().unwrap_or(typical).max(1.0) } else { 1.0 };
    Separation {
        reach: Moments::from_sums(total, reached.min(total), reached).estimate(exact),
        distance: Moments::from_sums(total, sum, squares).estimate_with_rare(exact, jump),
        distance_if_reached: if_reached,
    }
}
