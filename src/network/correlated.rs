//! What is known of the observations behind a network of correlations.

use std::sync::Arc;

use super::{Edges, Network};
use crate::stats::Coefficient;

#[derive(Debug)]
pub struct Observations {
    /// One for each of the first so many nodes, with NaN for a missing value.
    pub variables: Vec<Vec<f64>>,
    pub coefficient: Coefficient,
}

#[derive(Clone, Debug)]
pub enum Correlated {
    /// The weights were computed from this table.
    Table(Arc<Observations>),
    /// The user said that the weights are correlations over so many observations.
    Count(usize),
}

impl Network {
    /// The same nodes with other edges. `weights` has one for each of those, and there are no loops.
    pub(crate) fn with_edges(&self, edges: Edges, weights: Vec<f64>) -> Self {
        Self { edges: edges.into(), weights: weights.into(), loops: Vec::new(), correlated: None, ..self.clone() }
    }

    pub(crate) fn has_negative_weights(&self) -> bool {
        self.weights[..self.edges.len()].iter().any(|&weight| weight < 0.0)
    }
}
