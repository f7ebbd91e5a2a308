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

/// The values are `[betweenness, path_count]` for each node, then for each edge.
pub fn measure(realization: &Realization, sources: Sources, values: &mut [f64]) {
    let (arcs, nodes) = (realization.arcs(), realization.node_count());
    let width = (MOST_ENTRIES / (nodes + arcs.len())).clamp(1, LANES.min(sources.count()));
    let mut brandes =
        Brandes { width, steps: Vec::new(), paths_to: vec![0.0; nodes * width], onward: vec![[0.0; 2]; nodes * width] };
    let mut starts = sources.for_sample(realization.index);
    starts.retain(|&source| !arcs.targets(source).is_empty());
    for starts in starts.chunks(width) {
        let first_steps = brandes.search(arcs, starts);
        brandes.accumulate(first_steps, values.as_chunks_mut().0.split_at_mut(nodes));
    }
    let scale = sources.scale() * if realization.all_edges.directed { 1.0 } else { 0.5 };
    values.iter_mut().for_each(|value| *value *= scale);
}

/// The tables have `width` entries for each node, one for each source.
struct Brandes {
    width: usize,
    /// In order of distance.
    steps: Vec<Step>,
    /// Brandes's σ: the number of shortest paths from the source.
    paths_to: Vec<f64>,
    /// For each path into a node, the shares and the number of the shortest paths that end there or go on.
    onward: Vec<[f64; 2]>,
}

impl Brandes {
    /// Finds the steps and counts the paths. Returns how many of the steps leave a source.
    #[inline(never)]
    fn search(&mut self, arcs: &Arcs, starts: &[usize]) -> usize {
        let (nodes, width) = (arcs.node_count(), self.width);
        let (mut unseen, mut next) = (vec![u64::MAX >> (LANES - starts.len()); nodes], vec![0; nodes]);
        self.steps.clear();
        self.paths_to.fill(0.0);
        let mut frontier = Vec::new();
        for (lane, &source) in starts.iter().enumerate() {
            frontier.push((source, 1u64 << lane));
            unseen[source] &= !(1 << lane);
            self.paths_to[source * width + lane] = 1.0;
        }
        let (mut first_steps, mut unreached) = (None, (nodes - 1) * starts.len());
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
                let (from, to) = (from as usize, to as usize);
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
                    self.onward[*node * width + lane] = [1.0 / self.paths_to[*node * width + lane], 1.0];
                }
            }
            first_steps.get_or_insert(self.steps.len());
        }
        first_steps.unwrap_or(0)
    }

    #[inline(never)]
    fn accumulate(&mut self, first_steps: usize, (of_nodes, of_edges): (&mut [[f64; 2]], &mut [[f64; 2]])) {
        for (index, step) in self.steps.iter().enumerate().rev() {
            let (from, to, mut carried) = (step.from as usize * self.width, step.to as usize * self.width, [0.0; 2]);
            for lane in Batch::lanes(step.lanes) {
                let (paths, onward) = (self.paths_to[from + lane], self.onward[to + lane]);
                let before = &mut self.onward[from + lane];
                *before = [before[0] + onward[0], before[1] + onward[1]];
                carried = [carried[0] + paths * onward[0], carried[1] + paths * onward[1]];
            }
            let add = |sums: &mut [f64; 2]| *sums = [sums[0] + carried[0], sums[1] + carried[1]];
            add(&mut of_edges[step.edge as usize]);
            if index >= first_steps {
                add(&mut of_nodes[step.from as usize]);
            }
        }
    }
}
