//! Any whole-network measure against shuffled weights, or against noise.

use serde::{Deserialize, Serialize};

use super::gauge::{Gauge, REALIZATIONS};
use super::noise::NoiseSource;
use super::{NullKind, NullOutcome};
use crate::analysis::FEWEST_SAMPLES;
use crate::analysis::{Analysis, MappedNetwork};
use crate::ensemble::{Ensemble, Plan, Purpose, Random, in_order};
use crate::error::{ErrorKind, Result};
use crate::network::Network;
use crate::study::definition::StudyRequest;
use crate::study::{Progress, Run, Wanted};

/// Communities are found in every null network, so the runs of each search cover only about this many nodes and edges.
const EXTENT_OF_RUNS: f64 = 4_000.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MeasureNull {
    /// The shuffle, or noise.
    pub model: NullKind,
    /// One whole-network measure, and the groups if it uses any.
    pub wanted: Wanted,
}

pub struct MeasureNullRun {
    ensemble: Ensemble,
    gauge: Gauge,
    /// `None` for shuffles.
    noise: Option<NoiseSource>,
    observed: f64,
    nulls: Vec<f64>,
}

impl MeasureNullRun {
    fn draw(&self, network: &Network, index: usize) -> f64 {
        if let Some(noise) = &self.noise {
            return noise.draw(network, index).map_or(f64::NAN, |(network, p)| self.gauge.value(&network, p));
        }
        // The weights move with their probabilities, since signed communities need their signs.
        let shuffled = |values: &[f64]| {
            let mut values = values.to_vec();
            Random::new(self.ensemble.seed, Purpose::Shuffle, index).shuffle(&mut values[..network.edges.len()]);
            values
        };
        let network = Network { weights: shuffled(&network.weights).into(), ..network.clone() };
        self.gauge.value(&network, shuffled(&self.ensemble.probabilities))
    }
}

impl Run for MeasureNullRun {
    fn progress(&self) -> Progress {
        Progress { done: self.nulls.len(), total: self.ensemble.samples }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let Progress { done, total } = self.progress();
        let found = in_order(done..total.min(done + threads), |index| self.draw(&analysis.network, index));
        self.nulls.extend(found);
    }
}

impl StudyRequest for MeasureNull {
    type Run = MeasureNullRun;
    type Findings = NullOutcome;

    fn name(&self) -> &'static str {
        "null-measure"
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<MeasureNullRun> {
        let noise = match self.model {
            NullKind::Shuffle => None,
            NullKind::Noise => Some(NoiseSource::new(network)?),
            NullKind::Degrees | NullKind::Rewired => {
                let cause = "The degree null is a baseline, and tests no measure. To test one against the degrees, use the model rewired.";
                return Err(ErrorKind::Setting.because(cause));
            }
        };
        let runs = (EXTENT_OF_RUNS / network.ensemble().extent()) as usize;
        let gauge = Gauge::new(network, &self.wanted, runs)?;
        let observed = gauge.value(&network.analysis.network, network.probabilities.to_vec());
        Ok(MeasureNullRun { ensemble: network.ensemble(), gauge, noise, observed, nulls: Vec::new() })
    }

    fn findings(&self, run: &MeasureNullRun, network: &MappedNetwork) -> Option<NullOutcome> {
        let draws: Vec<_> = run.nulls.iter().map(|&null| (run.observed, null)).collect();

        let mut notices: Vec<_> = run.noise.iter().flat_map(NoiseSource::notices).collect();
        if run.gauge.measure.is_some_and(|measure| measure.is_sampled()) {
            notices.push(format!(
                "Any sampled mean rests on {REALIZATIONS} realizations, in the observed network as in each null one."
            ));
        }
        let grouping = run.gauge.grouping.clone();
        let outcome = NullOutcome::new(self.model, run.gauge.measure, &draws);
        (draws.len() >= FEWEST_SAMPLES).then(|| NullOutcome { notices, grouping, ..outcome }.checked(network))
    }

    fn is_sampled(&self) -> bool {
        true
    }
}
