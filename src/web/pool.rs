//! Helper workers that share the triangles of a large dense network while its map is tuned.
//!
//! Each reads the file and applies the map for itself, and returns its part of every node's ensemble clustering.
//! The parts have one denominator, so they simply add up.

use std::sync::Arc;

use super::dom;
use super::job::Job;
use super::link::Link;
use super::message::Role;
use super::protocol::{Request, Subject, Task};
use crate::analysis::{Baseline, Tuned};
use crate::measures::Measure;
use crate::measures::triangles::{DENSE_FROM, Share};

/// Below this a helper saves less than its messages cost; above it, a copy of the network costs too much memory.
const NODES_WORTH_SHARING: std::ops::RangeInclusive<usize> = 600..=3000;
const MOST_HELPERS: usize = 3;
/// The panels' own worker takes a little less, since it has the other measures to do.
const OWN_SLOTS: usize = 7;
const HELPER_SLOTS: usize = 8;

#[derive(Default)]
pub struct Pool {
    helpers: Vec<Link>,
    /// The network that the helpers hold, once they have all answered for the first time.
    subject: Option<Subject>,
    is_warm: bool,
    awaited: usize,
    /// By helper, so that they are always added in the same order.
    parts: Vec<Vec<f64>>,
}

impl Pool {
    /// Sets helpers reading a network that has just been shown, if it is worth it.
    pub fn warm_up(&mut self, job: &Job, baseline: &Baseline) {
        *self = Self::default();
        if NODES_WORTH_SHARING.contains(&baseline.labels.len()) && baseline.density >= DENSE_FROM {
            let spare_cores = (dom::window().navigator().hardware_concurrency() as usize).saturating_sub(1);
            self.helpers = (0..spare_cores.min(MOST_HELPERS)).map(|index| Link::new(Role::Helper(index))).collect();
            self.subject = Some(job.subject.clone());
            self.post(job);
        }
    }

    fn post(&mut self, job: &Job) -> Share {
        let of = OWN_SLOTS + HELPER_SLOTS * self.helpers.len();
        for (helper, from) in self.helpers.iter_mut().zip((OWN_SLOTS..).step_by(HELPER_SLOTS)) {
            let share = Share { from, to: from + HELPER_SLOTS, of };
            helper.post(Request { subject: job.subject.clone(), task: Task::Help(share) }, &job.blob);
        }
        (self.awaited, self.parts) = (self.helpers.len(), vec![Vec::new(); self.helpers.len()]);
        Share { from: 0, to: OWN_SLOTS, of }
    }

    /// Hands out the helpers' shares if they are ready for this network, and returns what is left.
    pub fn share_out(&mut self, job: &Job) -> Share {
        let has_network = self.subject.as_ref().is_some_and(|subject| subject.has_same_network(&job.subject));
        if self.is_warm && self.awaited == 0 && has_network { self.post(job) } else { Share::WHOLE }
    }

    pub fn receive(&mut self, helper: usize, part: Vec<f64>) {
        self.parts[helper] = part;
        self.awaited -= 1;
        self.is_warm |= self.awaited == 0;
    }

    pub fn has_answered(&self) -> bool {
        self.awaited == 0
    }

    /// Adds the helpers' parts to the part that the panels' worker found.
    pub fn complete(&self, tuned: &mut Tuned) {
        let Some(clustering) = tuned.columns.get_mut(&Measure::EnsembleClustering).map(Arc::make_mut) else { return };
        for part in &self.parts {
            clustering.iter_mut().zip(part).for_each(|(sum, part)| *sum = (*sum + part).clamp(0.0, 1.0));
        }
    }
}
