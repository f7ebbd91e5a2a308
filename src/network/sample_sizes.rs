//! How many observations each correlation of a network rests on.

use std::sync::Arc;

use crate::stats::{Coefficient, has_gaps};

#[derive(Clone, Debug)]
pub enum SampleSizes {
    Same(usize),
    /// For each node, a bit for each row in which its value is known. A pair rests on the rows that both have.
    ByPair(Arc<Vec<Vec<u64>>>),
}

impl SampleSizes {
    /// For the correlations over these rows of a table. Each variable that is held fixed costs one observation.
    pub fn of_rows(variables: &[Vec<f64>], rows: &[usize], coefficient: Coefficient) -> Self {
        if coefficient == Coefficient::Partial {
            return Self::Same((rows.len() + 2).saturating_sub(variables.len()));
        }
        if !variables.iter().any(|values| has_gaps(values)) {
            return Self::Same(rows.len());
        }
        let bits = |values: &Vec<f64>| {
            let word = |rows: &[usize]| rows.iter().fold(0, |word, &row| word << 1 | u64::from(!values[row].is_nan()));
            rows.chunks(64).map(word).collect()
        };
        Self::ByPair(Arc::new(variables.iter().map(bits).collect()))
    }

    pub fn of_pair(&self, a: usize, b: usize) -> usize {
        match self {
            Self::Same(size) => *size,
            Self::ByPair(known) => known[a].iter().zip(&known[b]).map(|(a, b)| (a & b).count_ones() as usize).sum(),
        }
    }

    /// The observations of the variable that has the most.
    pub fn most(&self) -> usize {
        match self {
            Self::Same(size) => *size,
            Self::ByPair(known) => (0..known.len()).map(|node| self.of_pair(node, node)).max().unwrap_or(0),
        }
    }

    /// For some nodes in a new order. `None` is a node with no observations.
    pub(super) fn of_nodes(&self, nodes: impl Iterator<Item = Option<usize>>) -> Self {
        let Self::ByPair(known) = self else { return self.clone() };
        Self::ByPair(Arc::new(
            nodes.map(|node| node.and_then(|at| known.get(at).cloned()).unwrap_or_default()).collect(),
        ))
    }
}
