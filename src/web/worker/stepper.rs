//! Keeps each study's run between requests, and advances it for a moment at a time.

use super::cache::Current;
use crate::ensemble::Plan;
use crate::error::{Error, Result};
use crate::study::{
    CompareRun, Excerpt, LocalMeans, NullRun, PairRun, PathsRun, Run, SWEEP_STEPS, SweepRun, realization,
};
use crate::web::host::{now, timed};
use crate::web::protocol::{Findings, Step, Study, Subject};

const FIRST_STEP_MS: f64 = 25.0;
const STEP_MS: f64 = 120.0;
/// A longer enumeration is preceded by this many samples, since part of an enumeration estimates nothing.
const PREVIEW: usize = 512;

enum AnyRun {
    Paths(Box<PathsRun>),
    Means(LocalMeans),
    Pair(PairRun),
    Compare(CompareRun),
    Sweep(SweepRun),
    Null(NullRun),
}

impl AnyRun {
    /// Returns the run, and whether it enumerates. `plan` overrides the study's own.
    fn start(study: &Study, current: &Current, plan: Option<Plan>) -> Result<(Self, bool)> {
        let (analysis, settings, ensemble) = (&current.loaded.analysis, current.settings, current.ensemble());
        let plan = plan.unwrap_or_else(|| {
            if *study == Study::Means { LocalMeans::plan(&ensemble) } else { PathsRun::plan(&ensemble) }
        });
        Ok(match *study {
            Study::Paths => (Self::Paths(Box::new(PathsRun::new(ensemble, plan))), plan.exact),
            Study::Means => (Self::Means(LocalMeans::new(ensemble, plan)), plan.exact),
            Study::Pair(source, target) => (Self::Pair(PairRun::new(ensemble, plan, (source, target))), plan.exact),
            Study::Compare { mean_degree } => (Self::Compare(CompareRun::new(analysis, settings, mean_degree)?), false),
            Study::Sweep(ref key) => {
                (Self::Sweep(SweepRun::new(analysis, settings, Some(key), (None, None), SWEEP_STEPS)?), false)
            }
            Study::Null => (Self::Null(NullRun::new(analysis, ensemble, settings.plateau)), false),
            Study::Drawing | Study::Draw(_) => unreachable!("a drawing is made in one step"),
        })
    }

    fn as_run(&mut self) -> &mut dyn Run {
        match self {
            Self::Paths(run) => &mut **run,
            Self::Means(run) => run,
            Self::Pair(run) => run,
            Self::Compare(run) => run,
            Self::Sweep(run) => run,
            Self::Null(run) => run,
        }
    }

    fn findings(&self) -> Option<Findings> {
        Some(match self {
            Self::Paths(run) => Findings::Paths(Box::new(run.summary())),
            Self::Means(run) => Findings::Means(run.basis(), run.columns()),
            Self::Pair(run) => Findings::Pair(run.summary()),
            // A verdict on some of the maps could mislead.
            Self::Compare(run) if !run.is_finished() => return None,
            Self::Compare(run) => Findings::Compare(run.comparison()),
            Self::Sweep(run) => Findings::Sweep(run.sweep.clone()),
            Self::Null(run) => Findings::Null(run.summary()),
        })
    }

    fn advance_while(&mut self, current: &Current, goes_on: impl Fn(usize) -> bool) {
        let run = self.as_run();
        while !run.is_finished() && goes_on(run.progress().0) {
            timed(run.next_work(), || run.advance(&current.loaded.analysis, 1));
        }
    }
}

fn drawn(study: &Study, current: &Current) -> Option<Findings> {
    let (analysis, excerpt) = (&current.loaded.analysis, || Excerpt::new(&current.loaded.analysis, current.map));
    match *study {
        Study::Drawing => Some(Findings::Drawing(excerpt().drawing(analysis, current.probabilities))),
        Study::Draw(index) => {
            Some(Findings::Draw(index, excerpt().picture(analysis, &realization(&current.ensemble(), index))))
        }
        _ => None,
    }
}

struct Kept {
    study: Study,
    subject: Subject,
    run: AnyRun,
    is_enumeration: bool,
    /// How long to work before answering; longer where the answer itself takes long to make.
    step_ms: f64,
}

#[derive(Default)]
pub struct Stepper(Vec<Kept>);

impl Stepper {
    fn kept(&mut self, study: &Study, subject: &Subject, current: &Current) -> Result<&mut Kept> {
        self.0.retain(|kept| {
            if kept.study.is_same_kind(study) {
                kept.study == *study && kept.subject == *subject
            } else {
                kept.subject.has_same_network(subject)
            }
        });
        let at = self.0.iter().position(|kept| kept.study == *study).unwrap_or(self.0.len());
        if at == self.0.len() {
            let (run, is_enumeration) = AnyRun::start(study, current, None)?;
            self.0.push(Kept {
                study: study.clone(),
                subject: subject.clone(),
                run,
                is_enumeration,
                step_ms: FIRST_STEP_MS,
            });
        }
        Ok(&mut self.0[at])
    }

    pub fn step(&mut self, study: &Study, subject: &Subject, current: &Current) -> Result<Step> {
        if let Some(findings) = drawn(study, current) {
            return Ok(Step { done: 1, total: 1, findings: Some(findings) });
        }
        let kept = self.kept(study, subject, current)?;
        let (start, before, step_ms) = (now(), kept.run.as_run().progress().0, kept.step_ms);
        kept.run.advance_while(current, |done| done == before || now() - start < step_ms);

        let (start, (done, total)) = (now(), kept.run.as_run().progress());
        let findings = match kept.is_enumeration && done < total {
            true if before > 0 => None,
            true => {
                let (mut preview, _) =
                    AnyRun::start(study, current, Some(Plan { exact: false, realizations: PREVIEW }))?;
                preview.advance_while(current, |done| done == 0 || now() - start < STEP_MS);
                preview.findings()
            }
            false => kept.run.findings(),
        };
        kept.step_ms = STEP_MS.max(5.0 * (now() - start));
        Ok(Step { done, total, findings })
    }

    /// The run of paths as the page last saw it. If it has been lost, the seed makes it again.
    pub fn paths(&mut self, subject: &Subject, current: &Current, done: usize) -> Result<&PathsRun> {
        let run = &mut self.kept(&Study::Paths, subject, current)?.run;
        run.advance_while(current, |so_far| so_far < done);
        if let AnyRun::Paths(run) = run { Ok(run) } else { Err(Error::new("The paths have not been computed.")) }
    }
}
