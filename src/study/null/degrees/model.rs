//! The ensemble of most entropy with given degrees: q = x y / (1 + x y), where the degrees leave q free.
//!
//! Some degrees force q to 0 or 1, which no finite x gives. Those pairs are found exactly, from the observed
//! probabilities: a pair is free only if probability can be moved round a cycle through it with no degree changing.
//! So each class is split into a sender and a receiver, with a step from sender to receiver where p could rise and one
//! back where it could fall. The strong components are the blocks of free pairs, and each is solved alone.
//! An undirected edge is an arrow each way, and then y is x.

use super::block::{Block, Side};
use super::classes::Classes;
use crate::ensemble::Ensemble;
use crate::measures::kernels::components::strong_components;

/// Where a sender or a receiver is among the blocks.
#[derive(Clone, Copy)]
struct Place {
    block: usize,
    index: usize,
}

pub struct Model {
    pub classes: Classes,
    pub directed: bool,
    /// For each two classes, whether any p between them is above 0. For a forced pair, that says whether q is 1.
    is_joined: Vec<bool>,
    senders: Vec<Place>,
    receivers: Vec<Place>,
    pub blocks: Vec<Block>,
}

/// Visits the classes at the ends of each arrow, with its probability.
fn for_each_arrow(ensemble: &Ensemble, classes: &Classes, mut visit: impl FnMut(usize, usize, f64)) {
    let edges = &ensemble.edges;
    for (source, &from) in classes.of_node.iter().enumerate() {
        for (&target, &p) in edges.targets(source).iter().zip(&ensemble.probabilities[edges.row(source)]) {
            let to = classes.of_node[target as usize];
            visit(from, to, p);
            if !edges.directed {
                visit(to, from, p);
            }
        }
    }
}

impl Model {
    pub fn new(ensemble: &Ensemble, classes: Classes) -> Self {
        let count = classes.count();
        let mut is_joined = vec![false; count * count];
        let mut certain = vec![0u32; count * count];
        for_each_arrow(ensemble, &classes, |from, to, p| {
            is_joined[from * count + to] |= p > 0.0;
            if p >= 1.0 {
                certain[from * count + to] += 1;
            }
        });
        // Senders are numbered first, and receivers after them.
        let is_step = |from: usize, to: usize| match from.checked_sub(count) {
            None => f64::from(certain[from * count + to - count]) < classes.pairs(from, to - count),
            Some(receiver) => is_joined[to * count + receiver],
        };
        let across = |end: usize| if end < count { count..2 * count } else { 0..count };
        let labels = strong_components(
            2 * count,
            |from| across(from).filter(move |&to| is_step(from, to)),
            |to| across(to).filter(move |&from| is_step(from, to)),
        );

        let mut degrees = vec![0.0; 2 * count];
        for_each_arrow(ensemble, &classes, |from, to, p| {
            if labels[from] == labels[count + to] {
                degrees[from] += p;
                degrees[count + to] += p;
            }
        });
        let mut sides = vec![[Side::default(), Side::default()]; 2 * count];
        let place = |(end, &block): (usize, &usize)| {
            let class = end % count;
            Place { block, index: sides[block][end / count].add(class, classes.size(class), degrees[end]) }
        };
        let mut senders: Vec<_> = labels.iter().enumerate().map(place).collect();
        let receivers = senders.split_off(count);
        let blocks = sides.into_iter().map(|[senders, receivers]| Block::new(senders, receivers)).collect();
        Self { classes, directed: ensemble.edges.directed, is_joined, senders, receivers, blocks }
    }

    /// The probability of an arrow from a node of one class to another node of a second.
    #[inline]
    pub fn q(&self, from: usize, to: usize) -> f64 {
        let sender = self.senders[from];
        let receiver = self.receivers[to];
        if sender.block == receiver.block {
            self.blocks[sender.block].q(sender.index, receiver.index)
        } else {
            f64::from(self.is_joined[from * self.senders.len() + to])
        }
    }

    /// (Q + Qᵀ) / 2, on which clustering is defined.
    pub fn symmetric(&self, a: usize, b: usize) -> f64 {
        if self.directed { (self.q(a, b) + self.q(b, a)) / 2.0 } else { self.q(a.min(b), a.max(b)) }
    }
}
