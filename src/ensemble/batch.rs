//! Which realizations are taken, and 64 of them at a time as one bit each.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::parameters::ParameterValues;
use super::random::{Purpose, Random};
use crate::network::Edges;

pub const LANES: usize = 64;
const MOST_ENUMERATED_EDGES: usize = 20;
/// Steps of work, a few seconds' worth, beyond which enumeration gives way to sampling.
const MOST_ENUMERATION_WORK: f64 = 1e9;

/// A network whose every edge is present with its own probability, independently of the rest.
/// [`Analysis::ensemble`](crate::Analysis::ensemble) makes one. Self-loops are no part of it.
#[derive(Clone, Debug)]
pub struct Ensemble {
    pub(crate) edges: Arc<Edges>,
    pub(crate) probabilities: Arc<Vec<f64>>,
    pub(crate) samples: usize,
    pub(crate) seed: u64,
    /// The parameters of the measures that are averaged over it.
    pub(crate) parameters: ParameterValues,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// Every realization is taken once, with its probability; else they are sampled.
    pub exact: bool,
    pub realizations: usize,
}

impl Plan {
    pub fn batches(&self) -> usize {
        self.realizations.div_ceil(LANES)
    }
}

pub struct Batch {
    /// For each edge, the lanes in which it is present.
    pub present: Vec<u64>,
    /// The lanes in use; the last batch may have fewer than all.
    pub live: u64,
    /// Each realization's probability where they are enumerated; `None` where each counts as 1.
    weights: Option<[f64; LANES]>,
}

impl Batch {
    #[inline(always)]
    pub fn lanes(mut mask: u64) -> impl Iterator<Item = usize> {
        std::iter::from_fn(
            #[inline(always)]
            move || {
                let lane = (mask != 0).then(|| mask.trailing_zeros() as usize);
                mask &= mask.wrapping_sub(1);
                lane
            },
        )
    }

    /// The total weight of the lanes in `mask`.
    pub fn weight(&self, mask: u64) -> f64 {
        match &self.weights {
            Some(weights) => Self::lanes(mask).map(|lane| weights[lane]).sum(),
            None => mask.count_ones().into(),
        }
    }
}

impl Ensemble {
    fn p(&self) -> &[f64] {
        &self.probabilities[..self.edges.len()]
    }

    pub(crate) fn sampled(&self) -> Plan {
        Plan { exact: false, realizations: self.samples }
    }

    /// Enumeration where that is small, for a measure that takes so many steps on one realization.
    pub(crate) fn plan(&self, steps: f64) -> Plan {
        let uncertain = self.p().iter().filter(|&&p| is_uncertain(p)).take(MOST_ENUMERATED_EDGES + 1).count();
        let is_brief = f64::from(1 << uncertain) * steps <= MOST_ENUMERATION_WORK || 1 << uncertain <= self.samples;
        if uncertain <= MOST_ENUMERATED_EDGES && is_brief {
            Plan { exact: true, realizations: 1 << uncertain }
        } else {
            self.sampled()
        }
    }

    /// Nodes and edges together: the steps of one pass over the network.
    pub(crate) fn extent(&self) -> f64 {
        (self.edges.node_count() + self.edges.len()) as f64
    }

    /// Depends on nothing but the seed and `index`. An edge meets the same random numbers under any map, so
    /// estimates move smoothly as a map is tuned.
    pub(crate) fn batch(&self, plan: Plan, index: usize) -> Batch {
        let first = index * LANES;
        let live = u64::MAX >> LANES.saturating_sub(plan.realizations - first);
        if !plan.exact {
            let random = Random::new(self.seed, Purpose::Coins, index);
            let present = self.p().iter().enumerate().map(|(edge, &p)| random.branch(edge).coins(p) & live).collect();
            return Batch { present, live, weights: None };
        }
        // Bit k of a realization's number says whether the kth uncertain edge is present.
        let mut weights = [1.0; LANES];
        let mut digit = 0;
        let present = self.p().iter().map(|&p| {
            if !is_uncertain(p) {
                return if p > 0.0 { live } else { 0 };
            }
            let mut mask = 0;
            for (lane, weight) in weights.iter_mut().enumerate() {
                let is_present = ((first + lane) >> digit) & 1 == 1;
                mask |= u64::from(is_present) << lane;
                *weight *= if is_present { p } else { 1.0 - p };
            }
            digit += 1;
            mask & live
        });
        Batch { present: present.collect(), live, weights: Some(weights) }
    }
}

fn is_uncertain(p: f64) -> bool {
    p > 0.0 && p < 1.0
}

/// Tells whether an edge, of this index and probability, is in the realization of this number. It agrees with `Ensemble::batch`.
pub fn coins_of(seed: u64, realization: usize) -> impl Fn(usize, f64) -> bool {
    let random = Random::new(seed, Purpose::Coins, realization / LANES);
    move |edge, p| (random.branch(edge).coins(p) >> (realization % LANES)) & 1 == 1
}
