//! What every study has in common.

use serde::{Deserialize, Serialize};

use crate::analysis::Analysis;
use crate::ensemble::{Plan, cores};
use crate::stats::Estimate;
use crate::words::{count, grouped, percent};

/// Steps done, and steps in all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
}

/// Is told what is being worked on, and how far that has come.
pub type Watch<'a> = dyn FnMut(&str, Progress) + 'a;

impl Progress {
    pub fn of_share(share: f64) -> Self {
        Self { done: (share * Self::STAGE as f64) as usize, total: Self::STAGE }
    }

    /// What each of several stages counts for, so that a total is known before the later stages have begun.
    pub const STAGE: usize = 10_000;

    pub fn is_finished(self) -> bool {
        self.done >= self.total
    }

    /// As a part of `STAGE`, which it reaches only at the end.
    pub fn of_stage(self) -> usize {
        if self.is_finished() {
            Self::STAGE
        } else {
            (self.done as u64 * Self::STAGE as u64 / self.total as u64) as usize
        }
    }
}

pub trait Run {
    fn progress(&self) -> Progress;

    /// Does a little more, on so many threads. The result does not depend on their number.
    fn advance(&mut self, analysis: &Analysis, threads: usize);

    /// What `advance` will work on next, as profiles name it.
    fn next_work(&self) -> &'static str {
        "study"
    }

    fn is_finished(&self) -> bool {
        self.progress().is_finished()
    }

    /// Runs to the end on all cores, telling `watch` the progress.
    fn finish(&mut self, analysis: &Analysis, watch: &mut dyn FnMut(Progress)) {
        let threads = cores();
        while !self.is_finished() {
            self.advance(analysis, threads);
            watch(self.progress());
        }
    }
}

impl<R: Run + ?Sized> Run for Box<R> {
    fn progress(&self) -> Progress {
        (**self).progress()
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        (**self).advance(analysis, threads);
    }

    fn next_work(&self) -> &'static str {
        (**self).next_work()
    }
}

/// How many realizations a figure rests on, and whether those are all there are.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SampleSize {
    pub exact: bool,
    pub realizations: usize,
}

impl SampleSize {
    pub fn new(plan: Plan, done: usize) -> Self {
        Self { exact: plan.exact, realizations: done }
    }

    /// A sampled probability too near 0 or 1 for an interval to fit is given as what was seen.
    pub fn probability(&self, estimate: Estimate) -> String {
        let (low, high) = estimate.interval();
        if self.exact || !(low < 0.0 || high > 1.0) {
            return estimate.to_string();
        }
        let samples = count(self.realizations, "sample");
        let seen = estimate.value * self.realizations as f64;
        let whole = seen.round() as usize;
        match whole {
            // A mean over pairs is no count of samples.
            _ if (seen - seen.round()).abs() > 1e-9 * seen => {
                format!("about {}", percent(estimate.value).replace('>', ""))
            }
            0 => format!("in none of {samples}"),
            _ if whole == self.realizations => format!("in all {samples}"),
            _ => format!("in {} of {samples}", grouped(whole)),
        }
    }

    pub fn briefly(&self) -> String {
        if self.exact { "exact".into() } else { count(self.realizations, "sample") }
    }
}

impl std::fmt::Display for SampleSize {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match (self.exact, self.realizations) {
            (true, 1) => write!(out, "exact: there is only one realization"),
            (true, all) => write!(out, "exact, over all {} realizations", grouped(all)),
            (false, some) => write!(out, "sampled from {}", count(some, "realization")),
        }
    }
}
