//! What is known of the observations behind a network of correlations.

use std::sync::Arc;

use super::{Edges, Network, SampleSizes};
use crate::stats::{Coefficient, standardized_with_gaps};
use crate::words::{listed, quoted};

#[derive(Debug)]
pub struct Observations {
    /// One for each of the first so many nodes, with NaN for a missing value. Partial correlations keep only the
    /// complete rows.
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

impl Observations {
    pub fn rows(&self) -> usize {
        self.variables.first().map_or(0, Vec::len)
    }

    pub fn share_missing(&self) -> f64 {
        let cells = self.variables.iter().flatten();
        cells.filter(|value| value.is_nan()).count() as f64 / (self.rows() * self.variables.len()) as f64
    }
}

/// The fourth moment over the square of the second, which is 3 for a normal distribution.
fn kurtosis(values: &[f64]) -> f64 {
    let scores: Vec<_> = standardized_with_gaps(values).into_iter().filter(|score| !score.is_nan()).collect();
    let moment = |power| scores.iter().map(|score| score.powi(power)).sum::<f64>() / scores.len() as f64;
    moment(4) / moment(2).powi(2)
}

impl Correlated {
    pub fn sample_sizes(&self) -> SampleSizes {
        match self {
            Self::Count(observations) => SampleSizes::Same(*observations),
            Self::Table(table) => {
                SampleSizes::of_rows(&table.variables, &(0..table.rows()).collect::<Vec<_>>(), table.coefficient)
            }
        }
    }
}

impl Network {
    /// The same nodes with other edges. `weights` has one for each of those, and there are no loops.
    pub(crate) fn with_edges(&self, edges: Edges, weights: Vec<f64>) -> Self {
        Self {
            edges: edges.into(),
            weights: weights.into(),
            loops: Vec::new(),
            correlated: None,
            sample_sizes: None,
            ..self.clone()
        }
    }

    /// The same nodes, joined by the correlations above the diagonal of a matrix with a row for each of `nodes`.
    /// `weight` turns each correlation into its weight. The loops stay as they are.
    pub(crate) fn with_correlations(&self, nodes: &[usize], cells: &[f64], weight: fn(f64) -> f64) -> Self {
        let count = nodes.len();
        let (edges, mut weights) = Edges::gather(self.labels.len(), false, |add| {
            for (a, row) in cells.chunks(count).enumerate() {
                for (b, &r) in row.iter().enumerate().skip(a + 1) {
                    if !r.is_nan() && self.rules.zero.keeps(r) {
                        add(nodes[a], nodes[b], weight(r));
                    }
                }
            }
        });
        weights.extend(&self.weights[self.edges.len()..]);
        Self { loops: self.loops.clone(), ..self.with_edges(edges, weights) }
    }

    /// The table whose correlations are the weights, if it is known.
    pub(crate) fn observations(&self) -> Option<&Arc<Observations>> {
        if let Some(Correlated::Table(table)) = &self.correlated { Some(table) } else { None }
    }

    /// A warning where some variables have extreme values, which make correlations vary more than resampling shows.
    pub(crate) fn heavy_tails_notice(&self) -> Option<String> {
        const HEAVY: f64 = 7.0;
        let table = self.observations().filter(|table| table.coefficient != Coefficient::Spearman)?;
        let heavy = table.variables.iter().zip(self.labels.iter()).filter(|(values, _)| kurtosis(values) > HEAVY);
        let names: Vec<_> = heavy.map(|(_, name)| quoted(name)).collect();
        (!names.is_empty()).then(|| {
            format!(
                "There are extreme values in {}. They can make intervals too narrow and p-values too small. Spearman's \
                 correlation does not suffer from that.",
                listed(&names, "and")
            )
        })
    }

    pub(crate) fn has_negative_weights(&self) -> bool {
        self.weights[..self.edges.len()].iter().any(|&weight| weight < 0.0)
    }
}
