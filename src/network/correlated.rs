//! What is known of the observations behind a network of correlations.

use serde::Deserialize;
use serde::Serialize;
use std::sync::Arc;

use super::{Edges, Network, Observations, SampleSizes};
use crate::stats::{Coefficient, kurtosis};

/// What the weights were made from, where that is known well enough to make them again from noise.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    /// A table of independent rows.
    Table,
    /// A table whose rows follow one another in time.
    Series,
    /// A table of so many rows, of which only the correlations are known.
    UnseenTable(usize),
    /// The projection of two-mode data.
    Projection,
}

#[derive(Clone, Debug)]
pub enum Correlated {
    /// The weights were computed from this table.
    Table(Arc<Observations>),
    /// The user said that the weights are correlations over so many observations.
    Count(usize),
}

impl Correlated {
    pub fn sample_sizes(&self) -> SampleSizes {
        match self {
            Self::Count(observations) => SampleSizes::Same(*observations),
            Self::Table(table) => {
                let rows = table
                    .facts
                    .accepted_series()
                    .map_or(table.rows.count(), |series| series.effective_rows.round() as usize);
                // A series counts as only so many of its rows, evenly spaced so that its gaps are fairly sampled.
                let counted: Vec<_> = (0..rows).map(|row| row * table.rows.count() / rows).collect();
                SampleSizes::of_rows(&table.rows.variables, &counted, table.coefficient)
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
            attendance: None,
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

    pub(crate) fn origin(&self) -> Option<Origin> {
        match &self.correlated {
            Some(Correlated::Table(table)) if table.facts.accepted_series().is_some() => Some(Origin::Series),
            Some(Correlated::Table(_)) => Some(Origin::Table),
            Some(Correlated::Count(rows)) => Some(Origin::UnseenTable(*rows)),
            None => self.attendance.as_ref().map(|_| Origin::Projection),
        }
    }

    /// The variables with extreme values, which make correlations vary more than resampling shows. There are none
    /// where so few have them that chance would give as many.
    pub(crate) fn extreme_variables(&self) -> Vec<String> {
        const HEAVY_KURTOSIS: f64 = 7.0;
        let Some(table) = self.observations().filter(|table| table.coefficient != Coefficient::Spearman) else {
            return Vec::new();
        };
        // The ranks of a few possible answers are no steadier than the answers.
        let is_short_scale =
            |values: &[f64]| !values.iter().any(|value| value.abs() > 7.0 || value.fract().abs() > 0.0);
        let each = table.rows.variables.iter().zip(self.labels.iter());
        let names: Vec<_> = each
            .filter(|(values, _)| !is_short_scale(values) && kurtosis(values) > HEAVY_KURTOSIS)
            .map(|(_, name)| name.clone())
            .collect();
        if names.len() * 25 >= table.rows.variables.len() { names } else { Vec::new() }
    }

    pub(crate) fn has_negative_weights(&self) -> bool {
        self.weights[..self.edges.len()].iter().any(|&weight| weight < 0.0)
    }
}
