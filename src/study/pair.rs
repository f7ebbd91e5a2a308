//! The distribution of the distance between two nodes, which needs one search and so works at any size.

use serde::{Deserialize, Serialize};

use super::paths::PathsRun;
use super::run::{Progress, Run, SampleSize};
use crate::analysis::Analysis;
use crate::analysis::MappedNetwork;
use crate::ensemble::{Arcs, Ensemble, LANES, Plan};
use crate::error::Result;
use crate::measures::kernels::paths::Search;
use crate::measures::kernels::paths::distances::{Separation, separation};
use crate::stats::{Estimate, Moments};
use crate::study::definition::StudyRequest;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PairSummary {
    pub ends: (u32, u32),
    pub samples: SampleSize,
    pub separation: Separation,
    /// The probability of distance 1, 2, 3 …
    pub distribution: Vec<Estimate>,
}

pub struct PairRun {
    ensemble: Ensemble,
    plan: Plan,
    ends: (u32, u32),
    forwards: Arcs,
    backwards: Arcs,
    done: usize,
    total: f64,
    weight_at: Vec<f64>,
}

impl PairRun {
    pub fn new(ensemble: Ensemble, plan: Plan, ends: (u32, u32)) -> Self {
        let [forwards, backwards] = [false, true].map(|backwards| Arcs::new(&ensemble.edges, backwards, |_| true));
        Self { ensemble, plan, ends, forwards, backwards, done: 0, total: 0.0, weight_at: Vec::new() }
    }

    pub fn summary(&self) -> PairSummary {
        let moment = |power| {
            self.weight_at.iter().zip(1..).map(|(weight, distance)| weight * f64::from(distance).powi(power)).sum()
        };
        let share = |&weight: &f64| Moments::from_sums(self.total, weight, weight).estimate(self.plan.exact);
        PairSummary {
            ends: self.ends,
            samples: SampleSize::new(self.plan, self.done),
            separation: separation([0, 1, 2].map(moment), self.total, self.plan.exact, 1.0),
            distribution: self.weight_at.iter().map(share).collect(),
        }
    }
}

impl Run for PairRun {
    fn progress(&self) -> Progress {
        Progress { done: self.done, total: self.plan.realizations }
    }

    fn advance(&mut self, _: &Analysis, _: usize) {
        let batch = self.ensemble.batch(self.plan, self.done / LANES);
        Search::new(&self.forwards, &self.backwards, &batch).run(self.ends.0 as usize, |distance, _, lanes| {
            if let lanes @ 1.. = lanes[self.ends.1 as usize] {
                self.weight_at.resize(self.weight_at.len().max(distance), 0.0);
                self.weight_at[distance - 1] += batch.weight(lanes);
            }
        });
        self.total += batch.weight(batch.live);
        self.done += batch.live.count_ones() as usize;
    }
}

/// The distance from one node to another.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PairRequest(pub (u32, u32));

impl StudyRequest for PairRequest {
    type Run = PairRun;
    type Findings = PairSummary;

    fn name(&self) -> &'static str {
        "pair"
    }

    fn start(&self, network: &MappedNetwork, plan: Option<Plan>) -> Result<PairRun> {
        let ensemble = network.ensemble();
        let plan = plan.unwrap_or(ensemble.sampled());
        Ok(PairRun::new(ensemble, plan, self.0))
    }

    fn findings(&self, run: &PairRun, _: &MappedNetwork) -> Option<PairSummary> {
        Some(run.summary())
    }

    fn plan(&self, network: &MappedNetwork) -> Option<Plan> {
        Some(PathsRun::plan(&network.ensemble()))
    }

    fn is_sampled(&self) -> bool {
        true
    }
}
