//! Nodes that were not measured, as opposed to nodes that were measured and have no edge.

use std::sync::Arc;

use super::raw::{RawNetwork, Records};
use super::{Edges, Network};

impl RawNetwork {
    /// The nodes of a matrix whose whole row and column are missing. Where many other cells are missing too, a missing
    /// cell is the file's way to say "no edge", and every node counts as measured.
    pub(super) fn unmeasured_nodes(&self) -> Vec<u32> {
        let nodes = self.labels.len();
        let (Records::Matrix(cells) | Records::Symmetric(cells)) = &self.records else { return Vec::new() };
        let is_missing = |a: usize, b: usize| cells[a * nodes + b].is_nan() && cells[b * nodes + a].is_nan();
        let is_unmeasured = |&node: &usize| (0..nodes).all(|other| other == node || is_missing(node, other));
        let (unmeasured, measured): (Vec<_>, Vec<_>) = (0..nodes).partition(is_unmeasured);
        if unmeasured.is_empty() || measured.is_empty() {
            return Vec::new();
        }
        let pairs = || measured.iter().enumerate().flat_map(|(at, &a)| measured[..at].iter().map(move |&b| (a, b)));
        let gaps = pairs().filter(|&(a, b)| is_missing(a, b)).count();
        if gaps * 4 > pairs().count() { Vec::new() } else { unmeasured.into_iter().map(|node| node as u32).collect() }
    }
}

impl Network {
    /// The network among `nodes`, which are in ascending order, with the edges whose ends pass `keeps_edge`.
    pub(crate) fn among(&self, nodes: &[usize], keeps_edge: impl Fn(usize, usize) -> bool) -> Self {
        let mut places = vec![None; self.labels.len()];
        for (place, &node) in nodes.iter().enumerate() {
            places[node] = Some(place);
        }
        let (edges, mut weights) = Edges::gather(nodes.len(), self.edges.directed, |add| {
            for ((source, target), &weight) in self.edges.ends().zip(self.weights.iter()) {
                if let Some((from, to)) = places[source].zip(places[target]).filter(|_| keeps_edge(source, target)) {
                    add(from, to, weight);
                }
            }
        });
        let mut loops = Vec::new();
        for (&node, &weight) in self.loops.iter().zip(&self.weights[self.edges.len()..]) {
            if let Some(place) = places[node as usize] {
                loops.push(place as u32);
                weights.push(weight);
            }
        }
        Self {
            labels: Arc::new(nodes.iter().map(|&node| self.labels[node].clone()).collect()),
            attributes: Arc::new(self.attributes.of_nodes(&nodes.iter().copied().map(Some).collect::<Vec<_>>())),
            edges: edges.into(),
            weights: weights.into(),
            loops,
            unmeasured: Vec::new(),
            attendance: None,
            // A table's variables would no longer match the nodes.
            correlated: self.correlated.clone().filter(|_| self.observations().is_none()),
            sample_sizes: self.sample_sizes.as_ref().map(|sizes| sizes.of_nodes(nodes.iter().copied().map(Some))),
            ..self.clone()
        }
    }
}
