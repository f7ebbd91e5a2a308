//! Mean clustering and mean distance, each beside the degree null's.
//! The distances are sampled on both sides alike, by a search from up to 64 nodes in each realization.

use serde::{Deserialize, Serialize};

use super::model::Model;
use crate::ensemble::{Ensemble, Purpose, Random, in_order};
use crate::stats::{Estimate, Ratio};
use crate::study::Progress;
use crate::study::null::small_world::search;

/// A large network takes fewer samples than were asked for, so that they come to about this many steps.
const MOST_WORK: f64 = 1e8;
const LEAST_SAMPLES: usize = 16;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct AgainstDegrees {
    /// (C / C₀) / (L / L₀). It is no small-world index, since it is well below 1 even in random graphs.
    pub index: Estimate,
    pub clustering: f64,
    pub expected_clustering: f64,
    pub distance: Estimate,
    pub expected_distance: Estimate,
    pub samples: usize,
}

/// The sum of the distances over the number of pairs joined, for the ensemble and for its null.
pub struct MeanDistances {
    observed: Ratio,
    expected: Ratio,
    pub progress: Progress,
}

impl MeanDistances {
    pub fn new(ensemble: &Ensemble, model: &Model) -> Self {
        let work = (model.classes.count() as f64).powi(2) + 20.0 * ensemble.extent();
        let total = ((MOST_WORK / work) as usize).max(LEAST_SAMPLES).min(ensemble.samples);
        Self { observed: Ratio::default(), expected: Ratio::default(), progress: Progress { done: 0, total } }
    }

    pub fn advance(&mut self, ensemble: &Ensemble, model: &Model, threads: usize) {
        let Progress { done, total } = self.progress;
        let edges = &ensemble.edges;
        let samples = in_order(done..total.min(done + threads), |index| {
            let mut random = Random::new(ensemble.seed, Purpose::SmallWorld, index);
            let drawn = edges.ends().zip(ensemble.probabilities.iter()).filter(|(_, p)| random.uniform() < **p);
            let observed: Vec<_> = drawn.map(|((source, target), _)| (source as u32, target as u32)).collect();
            [observed, draw(model, &mut random)].map(|ends| search(edges, &ends, &mut random))
        });
        for [observed, expected] in samples {
            self.observed.add(observed.distances, observed.pairs, 1.0);
            self.expected.add(expected.distances, expected.pairs, 1.0);
            self.progress.done += 1;
        }
    }

    pub fn summary(&self, clustering: f64, expected_clustering: f64) -> AgainstDegrees {
        let distance = self.observed.estimate(false);
        let expected_distance = self.expected.estimate(false);
        let value = (clustering / expected_clustering) / (distance.value / expected_distance.value);
        let error =
            value * libm::hypot(distance.error / distance.value, expected_distance.error / expected_distance.value);
        let index = if value.is_finite() { Estimate { value, error } } else { Estimate::UNKNOWN };
        AgainstDegrees {
            index,
            clustering,
            expected_clustering,
            distance,
            expected_distance,
            samples: self.progress.done,
        }
    }
}

/// The edges of one realization of the null.
fn draw(model: &Model, random: &mut Random) -> Vec<(u32, u32)> {
    let members = &model.classes.members;
    let mut ends = Vec::new();
    for (from, sources) in members.iter().enumerate() {
        for (to, targets) in members.iter().enumerate().skip(if model.directed { 0 } else { from }) {
            let pairs = sources.len() as u64 * targets.len() as u64;
            for_each_head(pairs, model.q(from, to), random, |pair| {
                let source = sources[(pair / targets.len() as u64) as usize];
                let target = targets[(pair % targets.len() as u64) as usize];
                if from != to || source < target || model.directed && source != target {
                    ends.push((source, target));
                }
            });
        }
    }
    ends
}

/// Tosses so many coins, leaping from one head to the next (Batagelj and Brandes, 2005).
#[inline]
fn for_each_head(coins: u64, p: f64, random: &mut Random, mut head: impl FnMut(u64)) {
    if coins == 1 {
        if random.uniform() < p {
            head(0);
        }
    } else if p > 0.0 {
        let per_tail = libm::log1p(-p);
        let mut coin = 0u64;
        loop {
            coin = coin.saturating_add((libm::log1p(-random.uniform()) / per_tail) as u64);
            if coin >= coins {
                return;
            }
            head(coin);
            coin += 1;
        }
    }
}
