//! Is it more than the degrees give? Each draw is a realization and a rewired copy of it, both measured as unweighted
//! networks. Where every p is 0 or 1 this is the usual test against the configuration model.

use serde::{Deserialize, Serialize};

use super::gauge::Gauge;
use super::rewiring::Unweighted;
use super::small_world::SmallWorldRun;
use super::{NullKind, NullOutcome};
use crate::analysis::FEWEST_SAMPLES;
use crate::analysis::{Analysis, MappedNetwork};
use crate::ensemble::{Ensemble, Plan, Purpose, Random, in_order};
use crate::error::Result;
use crate::measures::{MODULARITY, SMALL_WORLD};
use crate::network::{Grouping, Network};
use crate::study::definition::StudyRequest;
use crate::study::level::LEVEL;
use crate::study::{Progress, Run, Wanted};
use crate::words::percent;

pub const KEEPS: &str = "Rewiring keeps every node's degree in a realization, and nothing else. The realization and its \
    rewired copy are both measured as unweighted networks.";
/// The search for communities is the best of so many runs, in each realization as in its copy.
const RUNS: usize = 3;
/// The test that comes with communities takes draws that together have about this many nodes and edges,
const EXTENT_WITH_COMMUNITIES: f64 = 3e5;
/// but no fewer or more than these.
const DRAWS_WITH_COMMUNITIES: (usize, usize) = (49, 199);
/// With more edges than this, the test would take far longer than the communities did, and must be asked for.
const MOST_EDGES_WITH_COMMUNITIES: usize = 20_000;
/// With more edges than this, that test searches for communities once in each network.
const MOST_EDGES_FOR_SEVERAL_RUNS: usize = 2_000;
/// Realizations with a smaller share of the edges than this show little of the network.
const FEW_EDGES_KEPT: f64 = 0.25;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rewired {
    /// One whole-network measure and the groups if it uses any, or nothing for the trend.
    pub wanted: Wanted,
    /// True for the test that comes unasked with communities, which takes fewer draws.
    pub is_brief: bool,
}

impl Rewired {
    /// The test that comes with communities. `None` for the groups of a column, and where there are too many edges.
    pub fn of_communities(grouping: &Grouping, edges: usize) -> Option<Self> {
        let wanted = Wanted { measures: vec![&MODULARITY], grouping: Some(grouping.clone()) };
        (grouping.is_communities() && edges <= MOST_EDGES_WITH_COMMUNITIES).then_some(Self { wanted, is_brief: true })
    }
}

pub enum RewiredRun {
    Measure(Box<Draws>),
    /// The index is itself a comparison with rewired copies.
    SmallWorld(SmallWorldRun),
}

pub struct Draws {
    ensemble: Ensemble,
    gauge: Gauge,
    /// True where every p is 0 or 1, so that there is one realization, which is measured once.
    is_certain: bool,
    total: usize,
    /// The value in each realization, and in its copy.
    values: Vec<(f64, f64)>,
}

impl Draws {
    fn draw(&self, network: &Network, index: usize) -> (f64, f64) {
        let mut random = Random::new(self.ensemble.seed, Purpose::Rewiring, index);
        let signs = (self.gauge.finds_communities() && network.has_negative_weights()).then_some(&network.weights[..]);
        let original = Unweighted::new(&self.ensemble, signs, &mut random);
        let value = |drawn: &Unweighted| {
            let (edges, weights) = drawn.edges(&network.edges);
            let p = vec![1.0; weights.len()];
            self.gauge.value(&network.with_edges(edges, weights), p)
        };
        let known = self.values.first().filter(|_| self.is_certain).map(|&(original, _)| original);
        (known.unwrap_or_else(|| value(&original)), value(&original.rewired(&network.edges, &mut random)))
    }
}

impl Run for RewiredRun {
    fn progress(&self) -> Progress {
        match self {
            Self::Measure(draws) => Progress { done: draws.values.len(), total: draws.total },
            Self::SmallWorld(run) => run.progress(),
        }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let Progress { done, total } = self.progress();
        match self {
            Self::Measure(draws) => {
                let found = in_order(done..total.min(done + threads), |index| draws.draw(&analysis.network, index));
                draws.values.extend(found);
            }
            Self::SmallWorld(run) => run.advance(analysis, threads),
        }
    }
}

impl StudyRequest for Rewired {
    type Run = RewiredRun;
    type Findings = NullOutcome;

    fn name(&self) -> &'static str {
        if self.is_brief { "communities-test" } else { "rewired" }
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<RewiredRun> {
        let ensemble = network.ensemble();
        if self.wanted.measures == [&SMALL_WORLD] {
            return Ok(RewiredRun::SmallWorld(SmallWorldRun::with_all_samples(ensemble)));
        }
        let (fewest, most) = DRAWS_WITH_COMMUNITIES;
        let brief = ((EXTENT_WITH_COMMUNITIES / ensemble.extent()) as usize).clamp(fewest, most);
        let runs = if self.is_brief && ensemble.edges.len() > MOST_EDGES_FOR_SEVERAL_RUNS { 1 } else { RUNS };
        Ok(RewiredRun::Measure(Box::new(Draws {
            gauge: Gauge::new(network, &self.wanted, runs)?,
            is_certain: ensemble.probabilities.iter().all(|&p| p == 0.0 || p == 1.0),
            total: if self.is_brief { brief.min(ensemble.samples) } else { ensemble.samples },
            values: Vec::new(),
            ensemble,
        })))
    }

    fn findings(&self, run: &RewiredRun, network: &MappedNetwork) -> Option<NullOutcome> {
        let mut outcome = match run {
            RewiredRun::SmallWorld(run) => run.outcome(),
            RewiredRun::Measure(draws) => NullOutcome {
                grouping: draws.gauge.grouping.clone(),
                ..NullOutcome::new(NullKind::Rewired, draws.gauge.measure, &draws.values)
            },
        };
        outcome = outcome.checked(network);
        let edges = network.analysis.network.edges.len();
        let kept = network.probabilities[..edges].iter().sum::<f64>() / edges as f64;
        if kept < FEW_EDGES_KEPT && outcome.p_value >= LEVEL {
            outcome.notices.push(format!(
                "Under this map a realization keeps only {} of the edges, so the test against rewired networks can \
                 miss structure that a map which keeps more would show.",
                percent(kept)
            ));
        }
        // The brief test has too few draws to be worth showing in part.
        (run.is_finished() || !self.is_brief && outcome.draws >= FEWEST_SAMPLES).then_some(outcome)
    }

    fn fits_lines(&self) -> bool {
        self.wanted.measures.is_empty()
    }

    fn is_sampled(&self) -> bool {
        true
    }
}
