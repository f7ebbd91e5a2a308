//! Keeps each study's run between requests, and advances it for a moment at a time.

use std::any::Any;

use serde::{Deserialize, Serialize};

use super::list::{Findings, Listed, Started, Study, Underway};
use super::paths::{PathsRequest, PathsRun};
use super::run::Progress;
use crate::analysis::{MappedNetwork, Settings};
use crate::ensemble::Plan;
use crate::error::Result;

const FIRST_STEP_MS: f64 = 25.0;
const STEP_MS: f64 = 120.0;
/// A longer enumeration is preceded by samples, since part of an enumeration estimates nothing.
const PREVIEW: Plan = Plan { exact: false, realizations: 512 };

#[derive(Clone, Copy)]
pub struct Clock {
    /// In milliseconds.
    pub now: fn() -> f64,
    /// Records, for profiles, that the named work ran from a time until now.
    pub record: fn(&str, f64),
}

impl Clock {
    /// Does some work, and records how long it took.
    pub fn timed<T>(self, name: &str, work: impl FnOnce() -> T) -> T {
        let start = (self.now)();
        let result = work();
        (self.record)(name, start);
        result
    }

    fn advance_while(self, underway: &mut dyn Underway, network: &MappedNetwork, goes_on: impl Fn(usize) -> bool) {
        let run = underway.run();
        while !run.is_finished() && goes_on(run.progress().done) {
            let start = (self.now)();
            let work = run.next_work();
            run.advance(&network.analysis, 1);
            (self.record)(work, start);
        }
    }

    /// Works for so long, and for at least one piece.
    fn advance_for(self, underway: &mut dyn Underway, network: &MappedNetwork, milliseconds: f64) {
        let start = (self.now)();
        let before = underway.run().progress().done;
        self.advance_while(underway, network, |done| done == before || (self.now)() - start < milliseconds);
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Step {
    pub progress: Progress,
    /// `None` where there is nothing new to show.
    pub findings: Option<Findings>,
    /// True where the findings are a first estimate from samples, while an enumeration is under way.
    pub is_preview: bool,
}

struct Kept {
    study: Study,
    settings: Settings,
    underway: Box<dyn Underway>,
    is_enumeration: bool,
    has_begun: bool,
    /// How long to work before answering; longer where the answer itself takes long to make.
    step_ms: f64,
}

/// The runs of one network. Another network needs another `Stepper`.
pub struct Stepper {
    clock: Clock,
    kept: Vec<Kept>,
}

impl Stepper {
    pub fn new(clock: Clock) -> Self {
        Self { clock, kept: Vec::new() }
    }

    fn kept(&mut self, study: &Study, network: &MappedNetwork) -> Result<&mut Kept> {
        let mut settings = network.settings.clone();
        study.drop_unused(&mut settings);
        let found = self.kept.iter().position(|kept| kept.study == *study && kept.settings == settings);
        if let Some(found) = found {
            return Ok(&mut self.kept[found]);
        }
        self.kept.retain(|kept| kept.study.name() != study.name());
        let plan = study.plan(network);
        Ok(self.kept.push_mut(Kept {
            study: study.clone(),
            settings,
            underway: study.start(network, plan)?,
            is_enumeration: plan.is_some_and(|plan| plan.exact),
            has_begun: false,
            step_ms: FIRST_STEP_MS,
        }))
    }

    pub fn step(&mut self, study: &Study, network: &MappedNetwork) -> Result<Step> {
        let clock = self.clock;
        let kept = self.kept(study, network)?;
        let is_first = !std::mem::replace(&mut kept.has_begun, true);
        clock.advance_for(&mut *kept.underway, network, kept.step_ms);

        let start = (clock.now)();
        let findings = if !kept.is_enumeration || kept.underway.run().is_finished() {
            kept.underway.findings(network)
        } else if is_first {
            let mut preview = study.start(network, Some(PREVIEW))?;
            clock.advance_for(&mut *preview, network, STEP_MS);
            preview.findings(network)
        } else {
            None
        };
        kept.step_ms = STEP_MS.max(5.0 * ((clock.now)() - start));
        let progress = kept.underway.run().progress();
        Ok(Step { progress, findings, is_preview: kept.is_enumeration && !progress.is_finished() })
    }

    /// The run of paths as the page last saw it. If it has been lost, the seed makes it again.
    pub fn paths(&mut self, network: &MappedNetwork, done: usize) -> Result<&PathsRun> {
        let clock = self.clock;
        let underway = &mut *self.kept(&PathsRequest.as_study(), network)?.underway;
        clock.advance_while(underway, network, |so_far| so_far < done);
        let started: &Started<PathsRequest> =
            (underway as &dyn Any).downcast_ref().expect("it was started from a PathsRequest");
        Ok(&started.run)
    }
}
