//! One count in each of many realizations, beside the exact mean that those counts close in on.

use serde::{Deserialize, Serialize};

use super::definition::StudyRequest;
use super::run::{Progress, Run};
use crate::analysis::{Analysis, MappedNetwork};
use crate::ensemble::{Batch, Ensemble, LANES, Plan};
use crate::error::Result;
use crate::keyword::keywords;

keywords!(
    /// What can be counted in a realization, and has an exact mean.
    Tally { Triangles = "triangles", Edges = "edges", Pairs = "pairs", Isolated = "isolated" }
);

impl Tally {
    pub fn title(self) -> &'static str {
        match self {
            Self::Triangles => "triangles",
            Self::Edges => "edges",
            Self::Pairs => "pairs of edges that meet",
            Self::Isolated => "nodes with no edge",
        }
    }

    /// Its mean where the edges have these probabilities. With only 0 and 1, that is its count in one realization.
    fn under(self, p: &[f64], analysis: &Analysis) -> f64 {
        let edges = &analysis.network.edges;
        match self {
            Self::Triangles => analysis.clustering.wedges(p).closed.iter().sum::<f64>() / 3.0,
            Self::Edges => p[..edges.len()].iter().sum(),
            Self::Pairs => analysis.clustering.wedges(p).all.iter().sum(),
            Self::Isolated => {
                let mut alone = vec![1.0; edges.node_count()];
                for ((source, target), p) in edges.ends().zip(p) {
                    alone[source] *= 1.0 - p;
                    alone[target] *= 1.0 - p;
                }
                alone.iter().sum()
            }
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Draws {
    pub tally: Tally,
    pub exact: f64,
    /// In the first realizations under the seed.
    pub counts: Vec<f64>,
}

pub struct DrawsRun {
    ensemble: Ensemble,
    plan: Plan,
    batch: Option<Batch>,
    so_far: Draws,
}

impl Run for DrawsRun {
    fn progress(&self) -> Progress {
        Progress { done: self.so_far.counts.len(), total: self.plan.realizations }
    }

    fn advance(&mut self, analysis: &Analysis, _: usize) {
        let next = self.so_far.counts.len();
        self.batch.take_if(|_| next.is_multiple_of(LANES));
        let batch = self.batch.get_or_insert_with(|| self.ensemble.batch(self.plan, next / LANES));
        let presence: Vec<_> = batch.present.iter().map(|lanes| ((lanes >> (next % LANES)) & 1) as f64).collect();
        self.so_far.counts.push(self.so_far.tally.under(&presence, analysis));
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawsRequest {
    pub tally: Tally,
    pub realizations: usize,
}

impl StudyRequest for DrawsRequest {
    type Run = DrawsRun;
    type Findings = Draws;

    fn name(&self) -> &'static str {
        "draws"
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<DrawsRun> {
        let exact = self.tally.under(&network.probabilities, &network.analysis);
        Ok(DrawsRun {
            ensemble: network.ensemble(),
            plan: Plan { exact: false, realizations: self.realizations },
            batch: None,
            so_far: Draws { tally: self.tally, exact, counts: Vec::new() },
        })
    }

    fn findings(&self, run: &DrawsRun, _: &MappedNetwork) -> Option<Draws> {
        Some(run.so_far.clone())
    }
}
