//! What a study is: a request that starts a run, and the findings that can be read from that run at any time.

use std::any::Any;

use super::run::{Progress, Run};
use crate::analysis::{Analysis, MappedNetwork, Settings};
use crate::ensemble::Plan;
use crate::error::Result;

/// How long a study takes, which decides where the page has it run.
#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// It needs a worker of its own.
    Slow,
    /// The worker that computes the panels can spare the time for it.
    Quick,
    /// It has no steps and costs less than the panels, so it comes with them at each step of a slider.
    Instant,
}

/// Implemented by the type that holds a study's own options. That type then goes in `list.rs`.
pub trait StudyRequest: Clone + 'static {
    type Run: Run + Any;
    type Findings;

    /// The name in the markup's `data-study`. The page keeps the findings of one request of each name.
    fn name(&self) -> &'static str;

    /// `plan` is what `plan` returned, or a shorter one for a first estimate.
    fn start(&self, network: &MappedNetwork, plan: Option<Plan>) -> Result<Self::Run>;

    /// What is known so far. `None` while there is nothing, or a partial result could mislead.
    fn findings(&self, run: &Self::Run, network: &MappedNetwork) -> Option<Self::Findings>;

    /// Which realizations it takes, if it is a mean over them.
    fn plan(&self, _network: &MappedNetwork) -> Option<Plan> {
        None
    }

    /// Whether the number of samples and the seed matter to it.
    fn is_sampled(&self) -> bool {
        false
    }

    fn pace(&self) -> Pace {
        Pace::Slow
    }

    /// Whether it fits the line of the ensemble panel, and so depends on how that is done.
    fn fits_lines(&self) -> bool {
        false
    }

    /// Takes out any other setting that makes no difference to it, so that a change of that setting does not restart it.
    fn drop_unused(&self, _settings: &mut Settings) {}

    /// Runs it to its end on all cores, telling `watch` the progress.
    fn carry_out(&self, network: &MappedNetwork, watch: &mut dyn FnMut(Progress)) -> Result<Self::Findings> {
        let mut run = self.start(network, self.plan(network))?;
        run.finish(&network.analysis, watch);
        Ok(self.findings(&run, network).expect("a finished run has its findings"))
    }
}

/// The run of a study that does all its work in `findings`.
pub struct NoSteps;

impl Run for NoSteps {
    fn progress(&self) -> Progress {
        Progress { done: 1, total: 1 }
    }

    fn advance(&mut self, _: &Analysis, _: usize) {}
}
