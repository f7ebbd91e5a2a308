//! Edges as the steps that can be taken from each node.

use crate::network::Edges;

/// For each node, the nodes one step away and the index of the edge that leads to each, in order of node.
#[derive(Debug)]
pub struct Arcs {
    steps: Edges,
    edge_of_step: Vec<u32>,
}

impl Arcs {
    /// `kept` says which edges count. An undirected edge is a step each way; `backwards` turns arrows round.
    pub fn new(edges: &Edges, backwards: bool, kept: impl Fn(usize) -> bool) -> Self {
        let (steps, edge_of_step) = Edges::gather(edges.node_count(), true, |add| {
            edges.ends().enumerate().filter(|&(edge, _)| kept(edge)).for_each(|(edge, (source, target))| {
                if !edges.directed || !backwards {
                    add(source, target, edge as u32);
                }
                if !edges.directed || backwards {
                    add(target, source, edge as u32);
                }
            });
        });
        Self { steps, edge_of_step }
    }

    pub fn node_count(&self) -> usize {
        self.steps.node_count()
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    pub fn targets(&self, node: usize) -> &[u32] {
        self.steps.targets(node)
    }

    pub fn edges(&self, node: usize) -> &[u32] {
        &self.edge_of_step[self.steps.row(node)]
    }

    pub fn steps(&self, node: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.targets(node).iter().zip(self.edges(node)).map(|(&target, &edge)| (target as usize, edge as usize))
    }
}
