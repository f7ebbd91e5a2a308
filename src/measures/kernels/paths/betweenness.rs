//! Both betweennesses of one realization, for nodes and edges, in O(N M) (Brandes, 2001). The searches from up to
//! 64 sources run together, one bit each, so that only the steps on shortest paths are taken one source at a time.
//!
//! Freeman's `betweenness` shares one unit among each pair's shortest paths. The paper's `path_count` counts
//! every one of them. A path's own ends are not passed through.

use super::sources::Sources;
use crate::ensemble::{Arcs, Batch, LANES, Realization};

/// A large network takes fewer sources at once, so that its steps and counts stay within about this many.
const MOST_ENTRIES: usize = 1 << 23;

/// A step that lies on shortest paths from the sources in `lanes`.
#[derive(Clone, Copy, Default)]
struct Step {
    from: u32,
    to: u32,
    edge: u32,
    lanes: u64,
}

/// What passes through one node or edge.
#[derive(Clone, Copy, Default)]
pub struct Through {
    pub betweenness: f64,
    pub path_count: f64,
}

impl Through {
    #[inline(always)]
    fn add(&mut self, other: Self, times: f64) {
        self.betweenness += times * other.betweenness;
        self.path_count += times * other.path_count;
    }
}

pub struct PathsThrough {
    pub nodes: Vec<Through>,
    pub edges: Vec<Through>,
}

pub fn count(realization: &Realization, sources: Sources) -> PathsThrough {
    let arcs = realization.arcs();
    let nodes = realization.node_count();
    let width = (MOST_ENTRIES / (nodes + arcs.len())).clamp(1, LANES.min(sources.count()));
    let mut brandes = Brandes {
        width,
        steps: Vec::new(),
        paths_to: vec![0.0; nodes * width],
        onward: vec![Through::default(); nodes * width],
    };
    let mut through = PathsThrough {
        nodes: vec![Through::default(); nodes],
        edges: vec![Through::default(); realization.all_edges.len()],
    };
    let mut starts = sources.for_sample(realization.index);
    starts.retain(|&source| !arcs.targets(source).is_empty());
    for starts in starts.chunks(width) {
        let first_steps = brandes.search(arcs, starts);
        brandes.accumulate(first_steps, &mut through);
    }
    let scale = sources.scale() * if realization.all_edges.directed { 1.0 } else { 0.5 };
    for sums in through.nodes.iter_mut().chain(&mut through.edges) {
        sums.betweenness *= scale;
        sums.path_count *= scale;
    }
    through
}

/// The tables have `width` entries for each node, one for each source.
struct Brandes {
    width: usize,
    /// In order of distance.
    steps: Vec<Step>,
    /// Brandes's σ: the number of shortest paths from the source.
    paths_to: Vec<f64>,
    /// For each path into a node, the shares and the number of the shortest paths that end there or go on.
    onward: Vec<Through>,
}

impl Brandes {
    /// Finds the steps and counts the paths. Returns how many of the steps leave a source.
    /// This and `accumulate` stay apart, since a browser optimises a function only between calls.
    #[inline(never)]
    fn search(&mut self, arcs: &Arcs, starts: &[usize]) -> usize {
        let nodes = arcs.node_count();
        let width = self.width;
        let mut unseen = vec![u64::MAX >> (LANES - starts.len()); nodes];
        let mut next = vec![0; nodes];
        self.steps.clear();
        self.paths_to.fill(0.0);
        let mut frontier = Vec::new();
        for (lane, &source) in starts.iter().enumerate() {
            frontier.push((source, 1u64 << lane));
            unseen[source] &= !(1 << lane);
            self.paths_to[source * width + lane] = 1.0;
        }
        let mut first_steps = None;
        let mut unreached = (nodes - 1) * starts.len();
        while !frontier.is_empty() && unreached > 0 {
            let level = self.steps.len();
            for (from, lanes) in frontier.drain(..) {
                // Each step is written, and kept only if it counts, which spares a branch that could not be predicted.
                let mut count = self.steps.len();
                self.steps.resize(count + arcs.targets(from).len(), Step::default());
                for (&to, &edge) in arcs.targets(from).iter().zip(arcs.edges(from)) {
                    let lanes = lanes & unseen[to as usize];
                    self.steps[count] = Step { from: from as u32, to, edge, lanes };
                    count += usize::from(lanes != 0);
                }
                self.steps.truncate(count);
            }
            for &Step { from, to, lanes, .. } in &self.steps[level..] {
                let from = from as usize;
                let to = to as usize;
                if next[to] == 0 {
                    frontier.push((to, 0));
                }
                next[to] |= lanes;
                for lane in Batch::lanes(lanes) {
                    self.paths_to[to * width + lane] += self.paths_to[from * width + lane];
                }
            }
            for (node, lanes) in &mut frontier {
                *lanes = std::mem::take(&mut next[*node]);
                unseen[*node] &= !*lanes;
                unreached -= lanes.count_ones() as usize;
                for lane in Batch::lanes(*lanes) {
                    self.onward[*node * width + lane] =
                        Through { betweenness: 1.0 / self.paths_to[*node * width + lane], path_count: 1.0 };
                }
            }
            first_steps.get_or_insert(self.steps.len());
        }
        first_steps.unwrap_or(0)
    }

    #[inline(never)]
    fn accumulate(&mut self, first_steps: usize, through: &mut PathsThrough) {
        for (index, step) in self.steps.iter().enumerate().rev() {
            let from = step.from as usize * self.width;
            let to = step.to as usize * self.width;
            let mut carried = Through::default();
            for lane in Batch::lanes(step.lanes) {
                let onward = self.onward[to + lane];
                self.onward[from + lane].add(onward, 1.0);
                carried.add(onward, self.paths_to[from + lane]);
            }
            through.edges[step.edge as usize].add(carried, 1.0);
            if index >= first_steps {
                through.nodes[step.from as usize].add(carried, 1.0);
            }
        }
    }
}
