//! How many helper workers the open file gets. Each holds a copy of it, so memory sets the limit.
//!
//! The helpers of a dense network share its triangles: each applies the map for itself, and returns its part of every
//! node's ensemble clustering. The helpers of a collection share its members.

use std::ops::RangeInclusive;

use crate::app::protocol::{FileAndSettings, WorkerId};
use crate::app::state::Shown;
use crate::measures::kernels::triangles::{DENSE_FROM, Share};
use crate::study::collection::Overview;

/// Below this a helper saves less than its messages cost; above it, a copy of the network costs too much memory.
const NODES_WORTH_SHARING: RangeInclusive<usize> = 600..=3000;
const MOST_FOR_TRIANGLES: usize = 3;
const MOST_FOR_MEMBERS: usize = 4;
/// The main worker takes a little less of the triangles than a helper, since it has the other measures to do.
const MAIN_SLOTS: usize = 7;
const HELPER_SLOTS: usize = 8;
/// The limit for all copies of a collection together. At up to 20 bytes an edge, that is 1.5 GB.
const MOST_EDGES_HELD: usize = 75_000_000;
/// The main worker and the studies' worker each hold a copy too.
const OTHER_COPIES: usize = 2;

fn room_for_helpers(overview: &Overview) -> usize {
    let size = overview.edges.iter().sum::<usize>() + overview.names.len() * overview.labels.len();
    (MOST_EDGES_HELD / size.max(1)).saturating_sub(OTHER_COPIES)
}

/// True for a collection so large that the main worker must do all the work on it.
pub fn needs_single_worker(shown: &Shown) -> bool {
    shown.collection.as_ref().is_some_and(|overview| room_for_helpers(overview) == 0)
}

#[derive(Default)]
pub struct Helpers {
    /// The file that they hold.
    input: Option<FileAndSettings>,
    /// For each helper, whether it has finished reading the file.
    pub is_ready: Vec<bool>,
}

impl Helpers {
    pub fn new(shown: &Shown, cores: usize) -> Self {
        let baseline = &shown.report.baseline;
        let is_worth_sharing = NODES_WORTH_SHARING.contains(&baseline.labels.len()) && baseline.density >= DENSE_FROM;
        let count = match &shown.collection {
            Some(overview) => room_for_helpers(overview).min(cores.clamp(1, MOST_FOR_MEMBERS)),
            None if is_worth_sharing => cores.saturating_sub(1).min(MOST_FOR_TRIANGLES),
            None => 0,
        };
        Self { input: Some(shown.source.input.clone()), is_ready: vec![false; count] }
    }

    pub fn hold(&self, input: &FileAndSettings) -> bool {
        self.input.as_ref().is_some_and(|held| held.has_same_reading(input))
    }

    pub fn ids(&self) -> impl Iterator<Item = WorkerId> + use<> {
        (0..self.is_ready.len()).map(WorkerId::Helper)
    }

    pub fn ready(&self) -> Vec<WorkerId> {
        self.ids().zip(&self.is_ready).filter_map(|(id, &is_ready)| is_ready.then_some(id)).collect()
    }

    /// Whether there are helpers, all ready to count triangles of this network.
    pub fn can_share_triangles(&self, input: &FileAndSettings) -> bool {
        self.hold(input) && input.member.is_none() && !self.is_ready.is_empty() && !self.is_ready.contains(&false)
    }

    pub fn triangles_of(&self, worker: WorkerId) -> Share {
        let of = MAIN_SLOTS + HELPER_SLOTS * self.is_ready.len();
        match worker {
            WorkerId::Helper(index) => {
                let from = MAIN_SLOTS + HELPER_SLOTS * index;
                Share { from, to: from + HELPER_SLOTS, of }
            }
            _ => Share { from: 0, to: MAIN_SLOTS, of },
        }
    }
}
