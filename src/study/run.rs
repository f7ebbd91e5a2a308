//! What every study has in common.

use serde::{Deserialize, Serialize};

use crate::analysis::Analysis;
use crate::ensemble::{Plan, cores};
use crate::words::{count, grouped};

pub trait Run {
    /// Steps done, and steps in all.
    fn progress(&self) -> (usize, usize);

    /// Does a little more, on so many threads. The result does not depend on their number.
    fn advance(&mut self, analysis: &Analysis, threads: usize);

    /// What `advance` will work on next, as profiles name it.
    fn next_work(&self) -> &'static str {
        "study"
    }

    fn is_finished(&self) -> bool {
        let (done, total) = self.progress();
        done >= total
    }

    /// Runs to the end on all cores, telling `watch` the progress.
    fn finish(&mut self, analysis: &Analysis, watch: &mut dyn FnMut((usize, usize))) {
        let threads = cores();
        while !self.is_finished() {
            self.advance(analysis, threads);
            watch(self.progress());
        }
    }
}

/// What a figure rests on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Basis {
    pub exact: bool,
    pub realizations: usize,
}

impl Basis {
    pub fn new(plan: Plan, done: usize) -> Self {
        Self { exact: plan.exact, realizations: done }
    }

    pub fn briefly(&self) -> String {
        if self.exact { "exact".into() } else { count(self.realizations, "sample") }
    }
}

impl std::fmt::Display for Basis {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match (self.exact, self.realizations) {
            (true, 1) => write!(out, "exact: there is only one realization"),
            (true, all) => write!(out, "exact, over all {} realizations", grouped(all)),
            (false, some) => write!(out, "sampled from {}", count(some, "realization")),
        }
    }
}
