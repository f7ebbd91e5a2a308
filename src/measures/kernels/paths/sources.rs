//! Which nodes paths are searched from.

use crate::ensemble::{Ensemble, Purpose, Random};

/// Above this many nodes, sources are sampled and no pair is kept.
pub const ALL_PAIRS_UP_TO: usize = 2_000;
const SAMPLED_SOURCES: usize = 32;

#[derive(Clone, Copy, Debug)]
pub struct Sources {
    nodes: usize,
    seed: u64,
}

impl Sources {
    pub fn of(ensemble: &Ensemble) -> Self {
        Self { nodes: ensemble.edges.node_count(), seed: ensemble.seed }
    }

    pub fn are_sampled(&self) -> bool {
        self.nodes > ALL_PAIRS_UP_TO
    }

    pub fn count(&self) -> usize {
        if self.are_sampled() { SAMPLED_SOURCES } else { self.nodes }
    }

    /// What a sum over these sources is multiplied by to stand for a sum over all.
    pub fn scale(&self) -> f64 {
        self.nodes as f64 / self.count() as f64
    }

    /// Drawn afresh for each sample, so that the spread between samples includes the luck of the draw.
    pub fn for_sample(&self, index: usize) -> Vec<usize> {
        let mut random = Random::new(self.seed, Purpose::Sources, index);
        (0..self.count()).map(|node| if self.are_sampled() { random.below(self.nodes) } else { node }).collect()
    }
}
