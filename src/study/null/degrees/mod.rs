//! The degree null: the most random ensemble with the same ensemble degrees (Park and Newman, 2004).

mod block;
mod classes;
mod clustering;
mod model;
mod summary;
#[cfg(test)]
mod tests;

pub use summary::{DegreeNull, KEEPS};

use serde::{Deserialize, Serialize};

use self::classes::Classes;
use self::clustering::ExpectedClustering;
use self::model::Model;
use super::NullKind;
use super::small_world::SmallWorldRun;
use crate::analysis::{Analysis, Fitting, MappedNetwork};
use crate::caution::withholding;
use crate::ensemble::{Ensemble, Plan};
use crate::error::Result;
use crate::study::checks;
use crate::study::definition::StudyRequest;
use crate::study::{Progress, Run};

/// How far a run goes. The small-world index needs samples, and takes longer than all the rest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Extent {
    Clustering,
    WithSmallWorld,
}

enum Stage {
    Starting,
    /// With the steps taken so far.
    Solving(Model, usize),
    Clustering(Model, Box<ExpectedClustering>),
    SmallWorld(SmallWorldRun),
    Finished,
}

pub struct DegreesRun {
    ensemble: Ensemble,
    fitting: Fitting,
    extent: Extent,
    stage: Stage,
    found: Option<DegreeNull>,
}

impl DegreesRun {
    pub fn new(ensemble: Ensemble, fitting: Fitting, extent: Extent) -> Self {
        Self { ensemble, fitting, extent, stage: Stage::Starting, found: None }
    }

    /// `None` until the expected clustering is known.
    pub fn result(&self) -> Option<DegreeNull> {
        self.found.clone()
    }

    fn next_stage(&mut self, stage: Stage, analysis: &Analysis, threads: usize) -> Stage {
        match stage {
            Stage::Starting => Stage::Solving(Model::new(&self.ensemble, Classes::new(&self.ensemble)), 0),
            Stage::Solving(model, _) if model.blocks.iter().all(|block| block.is_finished()) => {
                let clustering = Box::new(ExpectedClustering::new(&model));
                Stage::Clustering(model, clustering)
            }
            Stage::Solving(mut model, steps) => {
                for block in model.blocks.iter_mut().filter(|block| !block.is_finished()) {
                    block.step();
                }
                Stage::Solving(model, steps + 1)
            }
            Stage::Clustering(model, mut clustering) if !clustering.progress.is_finished() => {
                clustering.advance(&model);
                Stage::Clustering(model, clustering)
            }
            Stage::Clustering(model, clustering) => {
                let expected = clustering.values(&model);
                drop(clustering);
                let observed = analysis.ensemble_panel(&self.ensemble.probabilities);
                self.found = Some(DegreeNull::new(&model, observed, expected, self.fitting));
                if self.extent == Extent::Clustering {
                    return Stage::Finished;
                }
                Stage::SmallWorld(SmallWorldRun::new(self.ensemble.clone()))
            }
            Stage::SmallWorld(mut run) if !run.is_finished() => {
                run.advance(analysis, threads);
                Stage::SmallWorld(run)
            }
            Stage::SmallWorld(run) => {
                if let Some(found) = &mut self.found {
                    found.small_world = Some(run.summary());
                }
                Stage::Finished
            }
            Stage::Finished => Stage::Finished,
        }
    }
}

impl Run for DegreesRun {
    fn progress(&self) -> Progress {
        const STAGE: usize = Progress::STAGE;
        let total = STAGE * if self.extent == Extent::Clustering { 2 } else { 3 } + 1;
        let done = match &self.stage {
            Stage::Starting => 0,
            // The number of steps is not known beforehand, and is usually about eight.
            Stage::Solving(_, steps) => STAGE * (steps + 1) / (steps + 5),
            Stage::Clustering(_, clustering) => STAGE + clustering.progress.of_stage(),
            Stage::SmallWorld(run) => 2 * STAGE + run.progress().of_stage(),
            Stage::Finished => total,
        };
        Progress { done, total }
    }

    fn next_work(&self) -> &'static str {
        if self.found.is_some() { "small_world" } else { "degree null" }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let stage = std::mem::replace(&mut self.stage, Stage::Finished);
        self.stage = self.next_stage(stage, analysis, threads);
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Degrees(pub Extent);

impl StudyRequest for Degrees {
    type Run = DegreesRun;
    type Findings = DegreeNull;

    fn name(&self) -> &'static str {
        if self.0 == Extent::Clustering { "degree-curve" } else { "degrees" }
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<DegreesRun> {
        Ok(DegreesRun::new(network.ensemble(), network.settings.fitting, self.0))
    }

    fn findings(&self, run: &DegreesRun, network: &MappedNetwork) -> Option<DegreeNull> {
        let mut found = run.result()?;
        if let Some(small_world) = &mut found.small_world {
            found.cautions = checks::of_null(network, NullKind::Rewired);
            if withholding(&found.cautions).is_some() {
                small_world.p_value = f64::NAN;
            }
        }
        Some(found)
    }

    fn fits_lines(&self) -> bool {
        true
    }

    fn is_sampled(&self) -> bool {
        self.0 == Extent::WithSmallWorld
    }
}
