//! Ensemble clustering on the null's probabilities, a piece at a time.

use std::sync::Arc;

use super::model::Model;
use crate::ensemble::in_order;
use crate::measures::kernels::clustering::{ClusteringKernel, Wedges};
use crate::measures::kernels::triangles::Share;
use crate::network::Edges;
use crate::study::Progress;

/// A piece has about the triangles of a complete network of so many nodes.
const NODES_IN_PIECE: f64 = 2_000.0;
const CLASSES_IN_PIECE: usize = 50;

enum Pairs {
    /// Each node is its own class, and there is a value for each edge of the complete network.
    OfNodes(ClusteringKernel),
    /// There is a value for each two classes, by rows.
    OfClasses,
}

pub struct ExpectedClustering {
    pairs: Pairs,
    values: Vec<f64>,
    /// For each class.
    wedges: Wedges,
    pub progress: Progress,
}

impl ExpectedClustering {
    pub fn new(model: &Model) -> Self {
        let count = model.classes.count();
        let wedges = Wedges { closed: vec![0.0; count], all: vec![0.0; count] };
        if model.classes.tolerance.is_some() {
            let values = (0..count * count).map(|cell| model.symmetric(cell / count, cell % count)).collect();
            let progress = Progress { done: 0, total: count.div_ceil(CLASSES_IN_PIECE) };
            return Self { pairs: Pairs::OfClasses, values, wedges, progress };
        }
        let edges = Arc::new(Edges::complete(count));
        let mut values = Vec::with_capacity(edges.len());
        for a in 0..count {
            values.extend((a + 1..count).map(|b| model.symmetric(a, b)));
        }
        let progress = Progress { done: 0, total: (count as f64 / NODES_IN_PIECE).powi(3) as usize + 1 };
        Self { pairs: Pairs::OfNodes(ClusteringKernel::new(&edges)), values, wedges, progress }
    }

    pub fn advance(&mut self, model: &Model) {
        let Progress { done, total } = self.progress;
        self.progress.done += 1;
        if let Pairs::OfNodes(kernel) = &self.pairs {
            let piece = kernel.share_of_wedges(&self.values, Share { from: done, to: done + 1, of: total });
            for (sum, closed) in self.wedges.closed.iter_mut().zip(piece.closed) {
                *sum += closed;
            }
            self.wedges.all = piece.all;
            return;
        }
        let classes = done * CLASSES_IN_PIECE..model.classes.count().min((done + 1) * CLASSES_IN_PIECE);
        for (class, [closed, all]) in classes.clone().zip(in_order(classes, |class| self.of_class(model, class))) {
            self.wedges.closed[class] = closed;
            self.wedges.all[class] = all;
        }
    }

    /// The closed pairs of neighbours, and all the pairs, of one node of a class.
    fn of_class(&self, model: &Model, class: usize) -> [f64; 2] {
        let count = model.classes.count();
        let row = |class: usize| &self.values[class * count..][..count];
        let others = |other: usize| model.classes.size(other) - f64::from(other == class);
        let neighbours: Vec<f64> = (0..count).map(|other| others(other) * row(class)[other]).collect();
        let mut closed = 0.0;
        let mut all = 0.0;
        let mut before = 0.0;
        for (other, &expected) in neighbours.iter().enumerate() {
            let within = expected * (others(other) - 1.0) * row(class)[other] / 2.0;
            let joined: f64 = neighbours[..other].iter().zip(row(other)).map(|(third, q)| third * q).sum();
            closed += expected * joined + within * row(other)[other];
            all += expected * before + within;
            before += expected;
        }
        [closed, all]
    }

    /// For each node.
    pub fn values(&self, model: &Model) -> Vec<f64> {
        let of_class = self.wedges.ratio();
        model.classes.of_node.iter().map(|&class| of_class[class]).collect()
    }
}
