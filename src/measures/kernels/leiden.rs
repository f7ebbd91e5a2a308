//! One round of the Leiden algorithm for modularity (Traag, Waltman and van Eck, 2019): move nodes, split each
//! community into connected parts, make each part a node, and repeat. A round takes a few passes over the edges.
//!
//! With negative edges it maximizes the asymmetric modularity of Rubinov and Sporns (2011), which is `signed_modularity`.

use std::collections::VecDeque;

use super::degree::Degrees;
use super::groups::{Tally, by_sign};
use crate::ensemble::{MeasureParameter, Random};
use crate::network::Edges;

/// γ in Q = Σ (share of edges within a community − γ × the share expected by chance), after Reichardt and Bornholdt (2006).
pub static RESOLUTION: MeasureParameter = MeasureParameter {
    key: "resolution",
    label: "Resolution of communities",
    help: "Above 1, more and smaller communities are found; below 1, fewer and larger ones",
    default: 1.0,
    least: 0.01,
    most: 100.0,
};

/// A gain below this share of a node's degree is rounding, and could make moves go round for ever.
const ROUNDING: f64 = 1e-12;

/// The shares of the edges of one sign that leave and enter a node or a community.
#[derive(Clone, Copy, Debug, Default)]
struct Ends {
    outgoing: f64,
    incoming: f64,
}

impl Ends {
    /// For each node. `values` are of one sign, and their part of the modularity is multiplied by `factor`.
    fn of_nodes(edges: &Edges, values: &[f64], factor: f64) -> impl Iterator<Item = Self> + use<> {
        let size = total(values);
        let (outgoing, incoming) = Degrees::new(edges, |edge| values[edge] / size).into_sides(edges.directed);
        // Chance is a product of two of these, so each takes the square root of the factor.
        let scale = factor.sqrt() * if edges.directed { 1.0 } else { 0.5 };
        let ends = move |(outgoing, incoming)| Self { outgoing: scale * outgoing, incoming: scale * incoming };
        outgoing.into_iter().zip(incoming).map(ends)
    }

    fn add(&mut self, other: Self, times: f64) {
        self.outgoing += times * other.outgoing;
        self.incoming += times * other.incoming;
    }

    fn by_chance(self, other: Self) -> f64 {
        self.outgoing * other.incoming + self.incoming * other.outgoing
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Volume {
    positive: Ends,
    negative: Ends,
}

impl Volume {
    fn add(&mut self, other: Self, times: f64) {
        self.positive.add(other.positive, times);
        self.negative.add(other.negative, times);
    }

    /// The share of the edges that chance would put between the two, with the negative ones counting against it.
    fn by_chance(self, other: Self) -> f64 {
        self.positive.by_chance(other.positive) - self.negative.by_chance(other.negative)
    }

    fn size(self) -> f64 {
        self.positive.outgoing + self.positive.incoming + self.negative.outgoing + self.negative.incoming
    }
}

/// Never 0, so that it can be divided by.
fn total(values: &[f64]) -> f64 {
    values.iter().sum::<f64>().max(f64::MIN_POSITIVE)
}

#[derive(Debug)]
pub struct Graph {
    /// Each edge is a tie at both of its ends.
    ties: Edges,
    /// A positive tie's share of the positive edges, or minus a negative tie's share of all the edges.
    shares: Vec<f64>,
    volumes: Vec<Volume>,
}

impl Graph {
    /// `values` are the edges' probabilities, which may have signs.
    pub fn new(edges: &Edges, values: &[f64], resolution: f64) -> Self {
        let [positive, negative] = by_sign(&values[..edges.len()]);
        let (positive_size, negative_size) = (total(&positive), negative.iter().sum::<f64>());
        let size = positive_size + negative_size;
        let (ties, mut shares) = edges.both_ways(values);
        for share in &mut shares {
            *share /= if *share > 0.0 { positive_size } else { size };
        }
        let of_negative = Ends::of_nodes(edges, &negative, resolution * negative_size / size);
        let ends = Ends::of_nodes(edges, &positive, resolution).zip(of_negative);
        Self { ties, shares, volumes: ends.map(|(positive, negative)| Volume { positive, negative }).collect() }
    }

    fn len(&self) -> usize {
        self.volumes.len()
    }

    fn ties_of(&self, node: usize) -> impl Iterator<Item = (usize, f64)> {
        let others = self.ties.targets(node).iter().map(|&other| other as usize);
        others.zip(self.shares[self.ties.row(node)].iter().copied())
    }

    fn shuffled_nodes(&self, random: &mut Random) -> Vec<usize> {
        let mut nodes: Vec<usize> = (0..self.len()).collect();
        random.shuffle(&mut nodes);
        nodes
    }

    /// Communities of no less modularity than `start`. Both have a label below the number of nodes for each node.
    pub fn improve(&self, start: &[u32], random: &mut Random) -> Vec<u32> {
        let mut communities: Vec<usize> = start.iter().map(|&label| label as usize).collect();
        let mut merged_into: Vec<usize> = (0..self.len()).collect();
        let mut merged: Option<Self> = None;
        loop {
            let graph = merged.as_ref().unwrap_or(self);
            graph.move_nodes(&mut communities, random);
            renumber(&mut communities);
            let mut parts = graph.refine(&communities, random);
            let count = renumber(&mut parts);
            if count == graph.len() {
                return merged_into.into_iter().map(|node| communities[node] as u32).collect();
            }
            let mut of_part = vec![0; count];
            for (&part, &community) in parts.iter().zip(&communities) {
                of_part[part] = community;
            }
            communities = of_part;
            for node in &mut merged_into {
                *node = parts[*node];
            }
            merged = Some(graph.merge(&parts, count));
        }
    }

    /// Moves each node to its best community, and looks again only at those whose neighbours have moved.
    fn move_nodes(&self, communities: &mut [usize], random: &mut Random) {
        let mut volumes = vec![Volume::default(); self.len()];
        let mut sizes = vec![0; self.len()];
        for (&community, &volume) in communities.iter().zip(&self.volumes) {
            volumes[community].add(volume, 1.0);
            sizes[community] += 1;
        }
        let mut empty: Vec<usize> = (0..self.len()).filter(|&community| sizes[community] == 0).collect();
        let mut queue = VecDeque::from(self.shuffled_nodes(random));
        let mut is_queued = vec![true; self.len()];
        let mut tally = Tally::new(self.len());
        while let Some(node) = queue.pop_front() {
            is_queued[node] = false;
            let volume = self.volumes[node];
            let own = communities[node];
            volumes[own].add(volume, -1.0);
            sizes[own] -= 1;
            if sizes[own] == 0 {
                volumes[own] = Volume::default();
                empty.push(own);
            }
            tally.clear();
            for (other, share) in self.ties_of(node) {
                tally.add(communities[other], share);
            }
            let mut best = own;
            let margin = ROUNDING * volume.size();
            let mut best_gain = tally.get(own) - volume.by_chance(volumes[own]) + margin;
            let alone = empty.last().map(|&community| (community, 0.0));
            for &(community, share) in tally.sums().iter().chain(&alone) {
                let gain = share - volume.by_chance(volumes[community]);
                if gain > best_gain {
                    best = community;
                    best_gain = gain;
                }
            }
            if sizes[best] == 0 {
                empty.pop();
            }
            volumes[best].add(volume, 1.0);
            sizes[best] += 1;
            communities[node] = best;
            if best != own {
                for (other, share) in self.ties_of(node) {
                    let may_move = communities[other] != best || share < 0.0;
                    if may_move && !std::mem::replace(&mut is_queued[other], true) {
                        queue.push_back(other);
                    }
                }
            }
        }
    }

    /// Each node that is still alone joins the best part within its own community, if any gains by it.
    fn refine(&self, communities: &[usize], random: &mut Random) -> Vec<usize> {
        let mut parts: Vec<usize> = (0..self.len()).collect();
        let mut volumes = self.volumes.clone();
        let mut is_joined = vec![false; self.len()];
        let mut tally = Tally::new(self.len());
        for node in self.shuffled_nodes(random) {
            if is_joined[node] {
                continue;
            }
            tally.clear();
            for (other, share) in self.ties_of(node).filter(|&(other, _)| communities[other] == communities[node]) {
                tally.add(parts[other], share);
            }
            let volume = self.volumes[node];
            let gains = tally.sums().iter().map(|&(part, share)| (part, share - volume.by_chance(volumes[part])));
            if let Some((part, _)) = gains.filter(|(_, gain)| *gain >= 0.0).max_by(|a, b| a.1.total_cmp(&b.1)) {
                parts[node] = part;
                volumes[part].add(volume, 1.0);
                is_joined[part] = true;
            }
        }
        parts
    }

    /// A node for each part. Ties within a part go, since no move changes them.
    fn merge(&self, parts: &[usize], count: usize) -> Self {
        let mut members = vec![Vec::new(); count];
        let mut volumes = vec![Volume::default(); count];
        for (node, &part) in parts.iter().enumerate() {
            members[part].push(node);
            volumes[part].add(self.volumes[node], 1.0);
        }
        let mut tally = Tally::new(count);
        let mut rows = Vec::with_capacity(count);
        for (part, nodes) in members.iter().enumerate() {
            tally.clear();
            for (other, share) in nodes.iter().flat_map(|&node| self.ties_of(node)) {
                if parts[other] != part {
                    tally.add(parts[other], share);
                }
            }
            rows.push(tally.sums().to_vec());
        }
        let (ties, shares) = Edges::gather(count, true, |add| {
            for (part, row) in rows.iter().enumerate() {
                for &(other, share) in row {
                    add(part, other, share);
                }
            }
        });
        Self { ties, shares, volumes }
    }
}

/// Makes the labels run from 0 with no gaps, and returns how many there are.
fn renumber(labels: &mut [usize]) -> usize {
    let mut numbers = vec![None; labels.len()];
    let mut count = 0;
    for label in labels {
        *label = *numbers[*label].get_or_insert_with(|| {
            count += 1;
            count - 1
        });
    }
    count
}
