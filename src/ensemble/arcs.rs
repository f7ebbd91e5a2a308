//! Edges as the steps that can be taken from each node.

use crate::network::Edges;

/// For each node, the nodes one step away and the index of the edge that leads to each, in order of node.
#[derive(Debug)]
pub struct Arcs {
    starts: Vec<u32>,
    targets: Vec<u32>,
    edge_of_step: Vec<u32>,
}

impl Arcs {
    /// `kept` says which edges count. An undirected edge is a step each way; `backwards` turns arrows round.
    /// This runs for every realization, so it does not pay for the calls of `Edges::gather`.
    pub fn new(edges: &Edges, backwards: bool, kept: impl Fn(usize) -> bool) -> Self {
        let nodes = edges.node_count();
        let from_source = !edges.directed || !backwards;
        let from_target = !edges.directed || backwards;
        // Each edge is written, and stays only if it counts, which spares a branch that could not be predicted.
        let mut chosen = vec![0; edges.len()];
        let mut ends_of_rows = vec![0; nodes];
        let mut starts = vec![0u32; nodes + 1];
        let mut count = 0;
        for source in 0..nodes {
            let before = count;
            for (&target, edge) in edges.targets(source).iter().zip(edges.row(source)) {
                let is_kept = kept(edge);
                chosen[count] = edge as u32;
                count += usize::from(is_kept);
                starts[target as usize + 1] += u32::from(is_kept & from_target);
            }
            starts[source + 1] += if from_source { (count - before) as u32 } else { 0 };
            ends_of_rows[source] = count;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut next = starts.clone();
        let mut targets = vec![0; starts[nodes] as usize];
        let mut edge_of_step = targets.clone();
        let mut first = 0;
        for (source, end) in ends_of_rows.into_iter().enumerate() {
            for &edge in &chosen[first..end] {
                let target = edges.target_of(edge as usize);
                if from_source {
                    targets[next[source] as usize] = target as u32;
                    edge_of_step[next[source] as usize] = edge;
                    next[source] += 1;
                }
                if from_target {
                    targets[next[target] as usize] = source as u32;
                    edge_of_step[next[target] as usize] = edge;
                    next[target] += 1;
                }
            }
            first = end;
        }
        Self { starts, targets, edge_of_step }
    }

    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn len(&self) -> usize {
        self.targets.len()
    }

    #[inline(always)]
    pub fn targets(&self, node: usize) -> &[u32] {
        &self.targets[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    #[inline(always)]
    pub fn edges(&self, node: usize) -> &[u32] {
        &self.edge_of_step[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    pub fn steps(&self, node: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.targets(node).iter().zip(self.edges(node)).map(|(&target, &edge)| (target as usize, edge as usize))
    }
}
