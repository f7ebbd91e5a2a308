//! Which pairs are joined, in compressed rows: memory follows the edges, whatever the density.

use std::ops::Range;

use crate::blocks::in_blocks;

/// Edges sorted by source, then target. An undirected edge is stored once, under its lower end.
/// Weights and probabilities are kept elsewhere, in slices with the same order.
#[derive(Clone, Debug, Hash, PartialEq)]
pub struct Edges {
    starts: Vec<u32>,
    targets: Vec<u32>,
    pub directed: bool,
}

impl Edges {
    /// Sorts edges, and a value for each, into rows. `for_each` is run twice, and gives each row's targets in order.
    pub fn gather<T: Copy + Default>(
        nodes: usize,
        directed: bool,
        for_each: impl Fn(&mut dyn FnMut(usize, usize, T)),
    ) -> (Self, Vec<T>) {
        let mut starts = vec![0u32; nodes + 1];
        for_each(&mut |source, _, _| starts[source + 1] += 1);
        counts_to_starts(&mut starts);
        let mut next = starts.clone();
        let mut targets = vec![0; starts[nodes] as usize];
        // Spare room lets a network append its loops' weights without a copy.
        let mut values = Vec::with_capacity(targets.len() + nodes);
        values.resize(targets.len(), T::default());
        for_each(&mut |source, target, value| {
            let slot = next[source] as usize;
            targets[slot] = target as u32;
            values[slot] = value;
            next[source] += 1;
        });
        (Self { starts, targets, directed }, values)
    }

    /// Every pair joined, undirected.
    pub fn complete(nodes: usize) -> Self {
        let mut starts = vec![0];
        let mut targets = Vec::with_capacity(nodes * nodes.saturating_sub(1) / 2);
        for source in 0..nodes as u32 {
            targets.extend(source + 1..nodes as u32);
            starts.push(targets.len() as u32);
        }
        Self { starts, targets, directed: false }
    }

    /// Each edge with a value other than 0 as a step from both of its ends, and the steps' values. Rows are not sorted.
    pub fn both_ways(&self, values: &[f64]) -> (Self, Vec<f64>) {
        Self::gather(self.node_count(), true, |add| {
            for ((source, target), &value) in self.ends().zip(values).filter(|(_, value)| **value != 0.0) {
                add(source, target, value);
                add(target, source, value);
            }
        })
    }

    /// With isolated nodes added at the end, up to so many.
    pub fn with_nodes(mut self, nodes: usize) -> Self {
        self.starts.resize(nodes + 1, self.targets.len() as u32);
        self
    }

    /// Keeps, in their order, the edges whose present index passes the test.
    pub fn retain(&mut self, keeps: impl Fn(usize) -> bool) {
        let mut kept = 0;
        let mut row_start = 0;
        for row_end in &mut self.starts[1..] {
            for edge in row_start..*row_end as usize {
                self.targets[kept] = self.targets[edge];
                kept += usize::from(keeps(edge));
            }
            row_start = std::mem::replace(row_end, kept as u32) as usize;
        }
        self.targets.truncate(kept);
        self.targets.shrink_to_fit();
    }

    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn len(&self) -> usize {
        self.targets.len()
    }

    /// The share of possible edges that exist.
    pub fn density(&self) -> f64 {
        self.len() as f64 / self.possible().max(1.0)
    }

    pub fn possible(&self) -> f64 {
        let nodes = self.node_count() as f64;
        nodes * (nodes - 1.0) / if self.directed { 1.0 } else { 2.0 }
    }

    /// The indices of the edges stored under `source`.
    #[inline(always)]
    pub fn row(&self, source: usize) -> Range<usize> {
        self.starts[source] as usize..self.starts[source + 1] as usize
    }

    #[inline(always)]
    pub fn targets(&self, source: usize) -> &[u32] {
        &self.targets[self.row(source)]
    }

    /// Calls `work` with each node in order. It is quicker than a loop where `work` goes through the node's edges.
    pub fn for_each_source(&self, mut work: impl FnMut(usize)) {
        const NODES_IN_BLOCK: usize = 32;
        in_blocks(self.node_count(), NODES_IN_BLOCK, |sources| sources.for_each(&mut work));
    }

    /// The ends of each edge, in order.
    pub fn ends(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        (0..self.node_count()).flat_map(|source| self.targets(source).iter().map(move |&to| (source, to as usize)))
    }

    #[inline(always)]
    pub fn target_of(&self, edge: usize) -> usize {
        self.targets[edge] as usize
    }

    pub fn ends_of(&self, edge: usize) -> (usize, usize) {
        (self.starts.partition_point(|&start| start as usize <= edge) - 1, self.targets[edge] as usize)
    }

    /// The index of the edge from `source` to `target`.
    pub fn find(&self, source: usize, target: usize) -> Option<usize> {
        let (source, target) = if self.directed || source < target { (source, target) } else { (target, source) };
        let offset = self.targets(source).binary_search(&(target as u32)).ok()?;
        Some(self.row(source).start + offset)
    }

    /// Every edge at `node`, in either direction, as the other end and the edge's index.
    pub fn touching(&self, node: usize) -> Vec<(usize, usize)> {
        let others = 0..if self.directed { self.node_count() } else { node };
        let incoming = others.filter_map(|other| Some((other, self.find(other, node)?)));
        incoming.chain(self.targets(node).iter().map(|&other| other as usize).zip(self.row(node))).collect()
    }
}

/// Takes each row's length, one place after the row's own, and leaves the index at which each row starts.
fn counts_to_starts(counts: &mut [u32]) {
    for node in 1..counts.len() {
        counts[node] += counts[node - 1];
    }
}

/// Collects undirected edges that come sorted by their lower and then their higher end, with their weights.
pub(super) struct SortedEdges {
    /// One place after each node's own, the number of its edges.
    counts: Vec<u32>,
    targets: Vec<u32>,
    weights: Vec<f64>,
}

impl SortedEdges {
    pub fn new(nodes: usize, most_edges: usize) -> Self {
        // Spare room lets a network append its loops' weights without a copy.
        let weights = Vec::with_capacity(most_edges + nodes);
        Self { counts: vec![0; nodes + 1], targets: Vec::with_capacity(most_edges), weights }
    }

    #[inline(always)]
    pub fn push(&mut self, low: usize, high: usize, weight: f64) {
        self.counts[low + 1] += 1;
        self.targets.push(high as u32);
        self.weights.push(weight);
    }

    pub fn finish(self) -> (Edges, Vec<f64>) {
        let mut starts = self.counts;
        counts_to_starts(&mut starts);
        (Edges { starts, targets: self.targets, directed: false }, self.weights)
    }
}
