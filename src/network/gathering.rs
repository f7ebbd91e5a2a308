//! Puts networks on shared labels as they arrive, keeping one copy of each distinct set of edges.

use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::{Attributes, Edges, Network};
use crate::words::count;

struct Gathered {
    /// Its labels, attributes and edges are placeholders until all members are in.
    network: Network,
    shape: usize,
}

#[derive(Default)]
pub struct Gathering {
    pub labels: Vec<String>,
    /// A node has those of the first member that has it.
    pub attributes: Attributes,
    index: HashMap<String, u32>,
    shapes: Vec<Edges>,
    shapes_by_hash: HashMap<u64, usize>,
    members: Vec<Gathered>,
    /// How many nodes came from a node table alone.
    added_nodes: usize,
}

impl Gathering {
    pub fn add(&mut self, mut network: Network) {
        let places = self.places(&network);
        for node in &mut network.unmeasured {
            *node = places[*node as usize];
        }
        network.unmeasured.sort_unstable();
        let is_in_order = places.iter().zip(0..).all(|(&place, node)| place == node);
        let edges = std::mem::replace(&mut network.edges, Edges::complete(0).into());
        let edges = if is_in_order { Arc::unwrap_or_clone(edges) } else { self.moved(&edges, &places, &mut network) };
        let hash = self.index.hasher().hash_one(&edges);
        let known = self.shapes_by_hash.get(&hash).copied().filter(|&shape| self.shapes[shape] == edges);
        let shape = known.unwrap_or_else(|| {
            self.shapes_by_hash.insert(hash, self.shapes.len());
            self.shapes.push(edges);
            self.shapes.len() - 1
        });
        network.labels = Arc::default();
        network.attributes = Arc::default();
        self.members.push(Gathered { network, shape });
    }

    /// Adds nodes that no member has.
    pub fn add_isolated(&mut self, labels: Vec<String>) {
        self.attributes.append(self.labels.len(), Attributes::default(), labels.len());
        self.added_nodes += labels.len();
        self.labels.extend(labels);
    }

    /// True if the last member has the same edges and weights as this earlier one.
    pub fn last_is_copy_of(&self, member: usize) -> bool {
        let (earlier, last) = (&self.members[member], &self.members[self.members.len() - 1]);
        earlier.shape == last.shape && earlier.network.weights == last.network.weights
    }

    /// Where each of its nodes is among the shared labels, to which new ones are added.
    fn places(&mut self, network: &Network) -> Vec<u32> {
        let known = self.labels.len();
        let mut added = Vec::new();
        let mut places = Vec::new();
        for (node, label) in network.labels.iter().enumerate() {
            // pandas writes the id 2 as 2.0 in a file whose column once had a gap.
            let whole = label.strip_suffix(".0").filter(|whole| whole.bytes().all(|byte| byte.is_ascii_digit()));
            let mut key: String = whole.unwrap_or(label).nfc().collect();
            // Two nodes of one member stay two, however alike their labels are.
            while self.index.get(&key).is_some_and(|&place| place as usize >= known) {
                key.push('\0');
            }
            places.push(*self.index.entry(key).or_insert_with(|| {
                added.push(Some(node));
                self.labels.push(label.clone());
                self.labels.len() as u32 - 1
            }));
        }
        self.attributes.append(known, network.attributes.of_nodes(&added), added.len());
        places
    }

    /// Also puts the network's weights and loops in the new order.
    fn moved(&self, edges: &Edges, places: &[u32], network: &mut Network) -> Edges {
        let (weights, loops) = network.weights.split_at(edges.len());
        let mut moved: Vec<_> = edges.ends().map(|(a, b)| (places[a], places[b])).zip(weights).collect();
        for ((source, target), _) in &mut moved {
            if !edges.directed && source > target {
                std::mem::swap(source, target);
            }
        }
        moved.sort_unstable_by_key(|&(ends, _)| ends);
        let (edges, mut weights) = Edges::gather(self.labels.len(), edges.directed, |add| {
            for &((source, target), &weight) in &moved {
                add(source as usize, target as usize, weight);
            }
        });
        weights.extend(loops);
        network.weights = weights.into();
        let mut own_nodes = vec![None; self.labels.len()];
        places.iter().enumerate().for_each(|(node, &place)| own_nodes[place as usize] = Some(node));
        network.sample_sizes = network.sample_sizes.take().map(|sizes| sizes.of_nodes(own_nodes.into_iter()));
        for (node, ..) in network.attendance.iter_mut().flat_map(|ties| &mut Arc::make_mut(ties).0) {
            *node = places[*node as usize];
        }
        for node in &mut network.loops {
            *node = places[*node as usize];
        }
        edges
    }

    /// A node that a member lacks is isolated there.
    pub fn finish(self) -> Vec<Network> {
        let nodes = self.labels.len();
        let labels = Arc::new(self.labels);
        let attributes = Arc::new(self.attributes);
        let shapes: Vec<_> = self.shapes.into_iter().map(|edges| Arc::new(edges.with_nodes(nodes))).collect();
        let complete = |Gathered { mut network, shape }| {
            if network.input.nodes + self.added_nodes < nodes {
                let lacking = count(nodes - self.added_nodes - network.input.nodes, "node");
                network.notices.push(format!("Added {lacking} that only other networks have, with no edges."));
            }
            Network { labels: labels.clone(), attributes: attributes.clone(), edges: shapes[shape].clone(), ..network }
        };
        self.members.into_iter().map(complete).collect()
    }
}
