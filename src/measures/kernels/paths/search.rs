//! Breadth-first search in 64 realizations at once, one bit each.
//!
//! A level spreads outwards from the frontier, or, where that would be more work, each node that still lacks
//! some lanes looks back for them and stops as soon as it has them all (Beamer, Asanović and Patterson, 2012).

use crate::ensemble::{Arcs, Batch};

pub struct Search<'a> {
    forwards: &'a Arcs,
    backwards: &'a Arcs,
    present: &'a [u64],
    live: u64,
    /// The lanes in which any edge leads to each node.
    reachable: Vec<u64>,
    /// Of those, the lanes in which the search has not come to it yet.
    unseen: Vec<u64>,
    /// The lanes in which each node was reached at the last level, and at this one.
    frontier: Vec<u64>,
    next: Vec<u64>,
}

impl<'a> Search<'a> {
    pub fn new(forwards: &'a Arcs, backwards: &'a Arcs, batch: &'a Batch) -> Self {
        let nodes = forwards.node_count();
        let any_edge = |node| backwards.steps(node).fold(0, |lanes, (_, edge)| lanes | batch.present[edge]);
        let reachable = (0..nodes).map(any_edge).collect();
        let zeros = vec![0; nodes];
        Self {
            forwards,
            backwards,
            present: &batch.present,
            live: batch.live,
            reachable,
            unseen: zeros.clone(),
            frontier: zeros.clone(),
            next: zeros,
        }
    }

    /// Calls `found(distance, nodes, lanes)` for each level in turn: `lanes[node]` are those in which a node of
    /// `nodes` is at exactly that distance from `source`.
    pub fn run(&mut self, source: usize, mut found: impl FnMut(usize, &[u32], &[u64])) {
        self.unseen.copy_from_slice(&self.reachable);
        self.unseen[source] = 0;
        self.frontier[source] = self.live;
        let mut active = vec![source as u32];
        let mut reached = Vec::new();
        let mut unfinished_arcs = self.backwards.len();
        for distance in 1.. {
            let frontier_arcs: usize = active.iter().map(|&node| self.forwards.targets(node as usize).len()).sum();
            if frontier_arcs * 2 > unfinished_arcs + self.unseen.len() {
                self.look_back(&mut reached);
            } else {
                self.spread(&active, frontier_arcs, &mut reached);
            }
            for node in active.drain(..) {
                self.frontier[node as usize] = 0;
            }
            if reached.is_empty() {
                return;
            }
            for &node in &reached {
                let unseen = &mut self.unseen[node as usize];
                *unseen &= !self.next[node as usize];
                unfinished_arcs -= if *unseen == 0 { self.backwards.targets(node as usize).len() } else { 0 };
            }
            found(distance, &reached, &self.next);
            std::mem::swap(&mut self.frontier, &mut self.next);
            std::mem::swap(&mut active, &mut reached);
        }
    }

    fn spread(&mut self, active: &[u32], arcs: usize, reached: &mut Vec<u32>) {
        // Each node is written, and kept only if it is new, which spares the loop a branch it could not predict.
        reached.resize(arcs.min(self.unseen.len()) + 1, 0);
        let mut count = 0;
        for &node in active {
            let lanes = self.frontier[node as usize];
            for (target, edge) in self.forwards.steps(node as usize) {
                let arriving = lanes & self.present[edge] & self.unseen[target];
                let before = self.next[target];
                reached[count] = target as u32;
                count += usize::from((before == 0) & (arriving != 0));
                self.next[target] = before | arriving;
            }
        }
        reached.truncate(count);
    }

    fn look_back(&mut self, reached: &mut Vec<u32>) {
        const BETWEEN_CHECKS: usize = 8;
        for (node, &unseen) in self.unseen.iter().enumerate().filter(|(_, unseen)| **unseen != 0) {
            let mut lacking = unseen;
            let steps = self
                .backwards
                .targets(node)
                .chunks(BETWEEN_CHECKS)
                .zip(self.backwards.edges(node).chunks(BETWEEN_CHECKS));
            for (sources, edges) in steps {
                for (&source, &edge) in sources.iter().zip(edges) {
                    lacking &= !(self.frontier[source as usize] & self.present[edge as usize]);
                }
                if lacking == 0 {
                    break;
                }
            }
            if lacking != unseen {
                self.next[node] = unseen & !lacking;
                reached.push(node as u32);
            }
        }
    }

    /// The lanes in which the last search came to every node.
    pub fn reached_all(&self, source: usize) -> u64 {
        let others = (0..self.unseen.len()).filter(|&node| node != source);
        others.fold(self.live, |lanes, node| lanes & self.reachable[node] & !self.unseen[node])
    }
}
