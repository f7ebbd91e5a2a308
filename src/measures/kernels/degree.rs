//! Degree, strength and ensemble degree: the sum of a value over each node's edges. O(M).

use crate::network::Edges;

pub struct Degrees {
    pub incoming: Vec<f64>,
    pub outgoing: Vec<f64>,
    pub total: Vec<f64>,
}

impl Degrees {
    /// `value` gives an edge's value from its index. Only in a directed network do the two parts have a meaning.
    pub fn new(edges: &Edges, value: impl Fn(usize) -> f64) -> Self {
        let nodes = edges.node_count();
        let mut incoming = vec![0.0; nodes];
        let mut outgoing = vec![0.0; nodes];
        edges.for_each_source(|source| {
            let (mut sum, incoming) = (0.0, &mut incoming[..]);
            for (&target, edge) in edges.targets(source).iter().zip(edges.row(source)) {
                let value = value(edge);
                sum += value;
                incoming[target as usize] += value;
            }
            outgoing[source] = sum;
        });
        let total = incoming.iter().zip(&outgoing).map(|(incoming, outgoing)| incoming + outgoing).collect();
        Self { incoming, outgoing, total }
    }

    /// What leaves and what enters each node, with an undirected edge taken as an arrow each way.
    pub fn into_sides(self, directed: bool) -> (Vec<f64>, Vec<f64>) {
        if directed { (self.outgoing, self.incoming) } else { (self.total.clone(), self.total) }
    }
}
