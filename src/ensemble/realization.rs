//! One unweighted network drawn from an ensemble.

use std::cell::OnceCell;

use super::arcs::Arcs;
use super::batch::{Batch, Ensemble, LANES, Plan};
use crate::network::Edges;

/// An unweighted network in which each edge of an [`Ensemble`](crate::Ensemble) is either present or not.
/// Nodes are numbered from 0, in the order of [`Network::labels`](crate::Network::labels).
pub struct Realization<'a> {
    pub(crate) all_edges: &'a Edges,
    batch: &'a Batch,
    /// Its place among the realizations taken.
    pub(crate) index: usize,
    arcs: OnceCell<Arcs>,
}

impl<'a> Realization<'a> {
    pub(crate) fn new(all_edges: &'a Edges, batch: &'a Batch, index: usize) -> Self {
        Self { all_edges, batch, index, arcs: OnceCell::new() }
    }

    pub(crate) fn lane(&self) -> u64 {
        1 << (self.index % LANES)
    }

    pub(crate) fn has(&self, edge: usize) -> bool {
        self.batch.present[edge] & self.lane() != 0
    }

    /// 1 or 0 for each of the ensemble's edges: the realization as probabilities.
    pub(crate) fn presence(&self) -> Vec<f64> {
        (0..self.all_edges.len()).map(|edge| f64::from(self.has(edge))).collect()
    }

    pub(crate) fn arcs(&self) -> &Arcs {
        self.arcs.get_or_init(|| Arcs::new(self.all_edges, false, |edge| self.has(edge)))
    }

    /// The number of nodes, which is the same in every realization.
    pub fn node_count(&self) -> usize {
        self.all_edges.node_count()
    }

    /// The nodes that `node` is joined to, or in a directed network points to. None if there is no such node.
    pub fn neighbours(&self, node: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        let targets = if node < self.node_count() { self.arcs().targets(node) } else { &[] };
        targets.iter().map(|&target| target as usize)
    }

    /// Whether an edge leads from `source` to `target`.
    pub fn has_edge(&self, source: usize, target: usize) -> bool {
        source.max(target) < self.node_count() && self.all_edges.find(source, target).is_some_and(|edge| self.has(edge))
    }

    /// The two ends of each edge that is present. An undirected edge comes once.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.all_edges.ends().enumerate().filter(|&(edge, _)| self.has(edge)).map(|(_, ends)| ends)
    }
}

impl Ensemble {
    /// 1 or 0 for each edge in the realization of this number: the same one that sampling takes under the seed.
    pub(crate) fn realization(&self, index: usize) -> Vec<f64> {
        let batch = self.batch(Plan { exact: false, realizations: index + 1 }, index / LANES);
        Realization::new(&self.edges, &batch, index).presence()
    }
}
