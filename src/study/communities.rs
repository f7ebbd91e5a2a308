//! Communities of the probabilities: the best of a few runs of the Leiden algorithm, each from its own random order.

use super::run::{Progress, Run};
use crate::analysis::Analysis;
use crate::ensemble::{Ensemble, Purpose, Random};
use crate::measures::kernels::groups::{modularity, signed_modularity};
use crate::measures::kernels::leiden::{Graph, RESOLUTION};
use crate::network::{Groups, Network};

const MOST_ROUNDS: usize = 12;
/// A run ends with the first round that gains less modularity than this.
const LEAST_GAIN: f64 = 1e-6;
/// The runs together cover about this many nodes and edges.
const EXTENT_OF_RUNS: f64 = 4e5;

struct Division {
    groups: Groups,
    modularity: f64,
}

pub struct CommunitiesRun {
    ensemble: Ensemble,
    /// Where some weights are negative, each probability with the sign of its weight.
    signed: Option<Vec<f64>>,
    runs: usize,
    graph: Option<Graph>,
    /// Each run counts for `MOST_ROUNDS`, however soon it ends.
    rounds_done: usize,
    latest: Option<Division>,
    best: Option<Division>,
}

impl CommunitiesRun {
    /// `ensemble` is of `network`.
    pub fn new(network: &Network, ensemble: Ensemble) -> Self {
        let with_sign = |(&p, &weight): (&f64, &f64)| if weight < 0.0 { -p } else { p };
        let signed = network
            .has_negative_weights()
            .then(|| ensemble.probabilities.iter().zip(network.weights.iter()).map(with_sign).collect());
        Self { runs: Self::runs(&ensemble), ensemble, signed, graph: None, rounds_done: 0, latest: None, best: None }
    }

    /// The best of at most so many runs, at once.
    pub fn best_of(mut self, most_runs: usize) -> Groups {
        self.runs = self.runs.min(most_runs.max(1));
        while !self.is_finished() {
            self.take_round();
        }
        self.into_groups().expect("a run has ended")
    }

    pub fn runs(ensemble: &Ensemble) -> usize {
        ((EXTENT_OF_RUNS / ensemble.extent()) as usize).clamp(1, 40)
    }

    /// The best of the runs that have ended.
    pub fn into_groups(self) -> Option<Groups> {
        self.best.map(|best| best.groups)
    }

    fn take_round(&mut self) {
        let Ensemble { edges, probabilities, seed, parameters, .. } = &self.ensemble;
        let resolution = parameters.get(&RESOLUTION);
        let values = self.signed.as_ref().unwrap_or(probabilities);
        let graph = self.graph.get_or_insert_with(|| Graph::new(edges, values, resolution));
        let mut random = Random::new(*seed, Purpose::Communities, self.rounds_done);
        let before = self.latest.take();
        let labels = match &before {
            Some(before) => graph.improve(&before.groups.of_node, &mut random),
            None => graph.improve(&(0..edges.node_count() as u32).collect::<Vec<_>>(), &mut random),
        };
        let groups = Groups::communities(&labels);
        let quality = if self.signed.is_some() { signed_modularity } else { modularity };
        let found = Division { modularity: quality(edges, values, &groups, resolution), groups };
        self.rounds_done += 1;
        let has_gained = before.is_none_or(|before| found.modularity > before.modularity + LEAST_GAIN);
        if has_gained && !self.rounds_done.is_multiple_of(MOST_ROUNDS) {
            self.latest = Some(found);
            return;
        }
        self.rounds_done = self.rounds_done.next_multiple_of(MOST_ROUNDS);
        if self.best.as_ref().is_none_or(|best| found.modularity > best.modularity) {
            self.best = Some(found);
        }
    }
}

impl Run for CommunitiesRun {
    fn progress(&self) -> Progress {
        Progress { done: self.rounds_done, total: self.runs * MOST_ROUNDS }
    }

    fn advance(&mut self, _: &Analysis, _: usize) {
        self.take_round();
    }
}
