//! Helper workers that share the triangles of a large dense network while its map is tuned.
//!
//! Each reads the file and applies the map for itself, and returns its part of every node's ensemble clustering.
//! The parts have one denominator, so they simply add up.

use web_sys::Blob;

use crate::analysis::{Baseline, MapResults};
use crate::measures::kernels::triangles::{DENSE_FROM, Share};
use crate::measures::{self, Column};
use crate::web::app::message::Role;
use crate::web::app::source::SourceFile;
use crate::web::browser::dom;
use crate::web::workers::handle::WorkerHandle;
use crate::web::workers::protocol::{FileAndSettings, Request, Task};

/// Below this a helper saves less than its messages cost; above it, a copy of the network costs too much memory.
const NODES_WORTH_SHARING: std::ops::RangeInclusive<usize> = 600..=3000;
const MOST_HELPERS: usize = 3;
/// The panels' own worker takes a little less, since it has the other measures to do.
const OWN_SLOTS: usize = 7;
const HELPER_SLOTS: usize = 8;

#[derive(Default)]
pub struct Pool {
    helpers: Vec<WorkerHandle>,
    /// The network that the helpers hold, once they have all answered for the first time.
    input: Option<FileAndSettings>,
    is_warm: bool,
    awaited: usize,
    /// By helper, so that they are always added in the same order.
    parts: Vec<Vec<f64>>,
}

impl Pool {
    /// Sets helpers reading a network that has just been shown, if it is worth it.
    pub fn warm_up(&mut self, source: &SourceFile, baseline: &Baseline) {
        *self = Self::default();
        if NODES_WORTH_SHARING.contains(&baseline.labels.len()) && baseline.density >= DENSE_FROM {
            let spare_cores = (dom::window().navigator().hardware_concurrency() as usize).saturating_sub(1);
            self.helpers =
                (0..spare_cores.min(MOST_HELPERS)).map(|index| WorkerHandle::new(Role::Helper(index))).collect();
            self.input = Some(source.input.clone());
            self.post(source);
        }
    }

    fn post(&mut self, source: &SourceFile) -> Share {
        let of = OWN_SLOTS + HELPER_SLOTS * self.helpers.len();
        for (helper, from) in self.helpers.iter_mut().zip((OWN_SLOTS..).step_by(HELPER_SLOTS)) {
            let share = Share { from, to: from + HELPER_SLOTS, of };
            helper.post(Request { input: source.input.clone(), task: Task::Help(share) }, &source.blob);
        }
        self.awaited = self.helpers.len();
        self.parts = vec![Vec::new(); self.helpers.len()];
        Share { from: 0, to: OWN_SLOTS, of }
    }

    /// Hands out the helpers' shares if they are ready for this network, and returns what is left.
    pub fn share_out(&mut self, source: &SourceFile) -> Share {
        if self.idle_helpers(source) > 0 { self.post(source) } else { Share::WHOLE }
    }

    /// How many helpers hold this network and have nothing to do.
    pub fn idle_helpers(&self, source: &SourceFile) -> usize {
        let has_network = self.input.as_ref().is_some_and(|input| input.has_same_network(&source.input));
        if self.is_warm && self.awaited == 0 && has_network { self.helpers.len() } else { 0 }
    }

    pub fn post_to(&mut self, helper: usize, request: Request, file: &Blob) {
        self.helpers[helper].post(request, file);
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
    pub fn complete(&self, mapped: &mut MapResults) {
        let mut clustering = mapped.columns[&measures::ENSEMBLE_CLUSTERING].to_vec();
        for part in &self.parts {
            for (sum, part) in clustering.iter_mut().zip(part) {
                *sum = (*sum + part).clamp(0.0, 1.0);
            }
        }
        mapped.columns.insert(Column::exact(&measures::ENSEMBLE_CLUSTERING, clustering));
    }
}
