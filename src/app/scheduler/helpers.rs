//! How many helper workers the open file gets. Each holds a copy of it, so memory sets the limit.
//!
//! The helpers of a dense network share its triangles: each applies the map for itself, and returns its part of every
//! node's ensemble clustering. The helpers of a collection share its members.

use crate::app::protocol::{FileAndSettings, MOST_CELLS_SHARED, NODES_WORTH_SHARING, WorkerId};
use crate::app::state::Shown;
use crate::measures::kernels::triangles::{DENSE_FROM, Share};
use crate::study::collection::Overview;

const MOST_FOR_TRIANGLES: usize = 3;
const MOST_FOR_MEMBERS: usize = 4;
/// The main worker takes a little less of the triangles than a helper, since it has the other measures to do.
const MAIN_SLOTS: usize = 7;
const HELPER_SLOTS: usize = 8;
/// The limit for all copies of a collection or a table together. At up to 20 bytes an edge, that is 1.5 GB.
const MOST_EDGES_HELD: usize = 75_000_000;
/// The main worker and the studies' worker each hold a copy too.
const OTHER_COPIES: usize = 2;
/// A cell of a table of observations takes as much as so many edges, with the copies that reading and resampling make.
const EDGES_PER_CELL: usize = 3;
/// The same for an edge of a network of correlations, with its matrices and its null networks.
const EDGES_PER_CORRELATION: usize = 4;

/// 0 unless a table of observations is open.
fn cells_in_table(shown: &Shown) -> usize {
    let reading = &shown.report.baseline.reading;
    reading.table_rows * reading.table_columns.len()
}

/// What the open table of observations takes in each worker, counted in edges.
fn size_of_table(shown: &Shown) -> usize {
    cells_in_table(shown) * EDGES_PER_CELL
}

fn room_for_helpers(shown: &Shown, overview: &Overview) -> usize {
    let size = overview.edges.iter().sum::<usize>() + overview.names.len() * overview.labels.len();
    (MOST_EDGES_HELD / (size + size_of_table(shown)).max(1)).saturating_sub(OTHER_COPIES)
}

/// True for a collection or a table of observations so large that the main worker must do all the work on it.
pub fn needs_single_worker(shown: &Shown) -> bool {
    let baseline = &shown.report.baseline;
    match &shown.collection {
        Some(overview) => room_for_helpers(shown, overview) == 0,
        None if baseline.has_observations() => {
            (size_of_table(shown) + baseline.edges * EDGES_PER_CORRELATION) * OTHER_COPIES > MOST_EDGES_HELD
        }
        None => false,
    }
}

pub fn has_triangles_worth_sharing(shown: &Shown) -> bool {
    let baseline = &shown.report.baseline;
    NODES_WORTH_SHARING.contains(&baseline.labels.len())
        && baseline.density >= DENSE_FROM
        && cells_in_table(shown) <= MOST_CELLS_SHARED
}

fn for_triangles(cores: usize) -> usize {
    cores.saturating_sub(1).min(MOST_FOR_TRIANGLES)
}

#[derive(Default)]
pub struct Helpers {
    /// The file that they hold.
    input: Option<FileAndSettings>,
    /// For each helper, whether it may be given work. One that is new must first read the file.
    pub is_ready: Vec<bool>,
}

impl Helpers {
    pub fn new(shown: &Shown, cores: usize) -> Self {
        let count = match &shown.collection {
            Some(overview) => room_for_helpers(shown, overview).min(cores.clamp(1, MOST_FOR_MEMBERS)),
            None if has_triangles_worth_sharing(shown) => for_triangles(cores),
            None => 0,
        };
        Self { input: Some(shown.source.input.clone()), is_ready: vec![false; count] }
    }

    /// For a file that is yet to be shown. They read it as part of their first task, while the main worker does.
    pub fn for_first_report(input: &FileAndSettings, cores: usize) -> Self {
        Self { input: Some(input.clone()), is_ready: vec![true; for_triangles(cores)] }
    }

    pub fn hold(&self, input: &FileAndSettings) -> bool {
        self.input.as_ref().is_some_and(|held| held.has_same_reading(input))
    }

    pub fn ids(&self) -> impl Iterator<Item = WorkerId> + use<> {
        (0..self.is_ready.len()).map(WorkerId::Helper)
    }

    /// Those that are ready for work on this file.
    pub fn ready_for(&self, input: &FileAndSettings) -> Vec<WorkerId> {
        let ready = self.ids().zip(&self.is_ready).filter_map(|(id, &is_ready)| is_ready.then_some(id));
        if self.hold(input) { ready.collect() } else { Vec::new() }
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
