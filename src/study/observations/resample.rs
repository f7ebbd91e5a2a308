//! The network that some rows of a table give.

use crate::map::Map;
use crate::network::{Network, SampleSizes};
use crate::stats::{Coefficient, Resampler};

/// A mean over realizations is taken over at most so many, since it is needed for every resample.
pub const MOST_REALIZATIONS: usize = 64;

pub struct RowSource {
    resampler: Resampler,
    coefficient: Coefficient,
    /// Where no value is missing, every pair has all the rows.
    has_gaps: bool,
}

impl RowSource {
    pub fn new(variables: Vec<Vec<f64>>, coefficient: Coefficient) -> Self {
        let has_gaps = variables.iter().any(|values| crate::stats::has_gaps(values));
        Self { resampler: Resampler::new(variables, coefficient), coefficient, has_gaps }
    }

    pub fn variable_count(&self) -> usize {
        self.resampler.variables().len()
    }

    pub fn row_count(&self) -> usize {
        self.resampler.variables()[0].len()
    }

    /// About how many multiplications one set of correlations takes.
    pub fn cost(&self) -> usize {
        let (variables, rows) = (self.variable_count(), self.row_count());
        let factor = match self.coefficient {
            Coefficient::Spearman if self.has_gaps => 200,
            _ if self.has_gaps => 6,
            _ => 1,
        };
        (variables * variables / 2).saturating_mul(rows.saturating_mul(factor).saturating_add(variables))
    }

    /// The cells above the diagonal of a square matrix. `None` where these rows give no partial correlations.
    pub fn correlations(&self, rows: &[usize]) -> Option<Vec<f64>> {
        self.resampler.correlations(rows).ok()
    }

    /// For each cell of `correlations`, the factor by which missing values widen the standard error of a difference
    /// between these groups of rows. `None` where no value is missing.
    pub fn widening_by_gaps(&self, groups: &[&[usize]]) -> Option<Vec<f64>> {
        let sizes_of = |rows: &&[usize]| SampleSizes::of_rows(self.resampler.variables(), rows, self.coefficient);
        let sizes: Vec<_> = self.has_gaps.then(|| groups.iter().map(sizes_of).collect())?;
        // That of Fisher's z. The plain 1 / (n − 1) allows too little for a pair with only a handful of rows.
        let variance = |rows: usize| 1.0 / (rows as f64 - 3.0).max(0.5);
        let with_all_rows: f64 = groups.iter().map(|rows| variance(rows.len())).sum();
        let count = self.variable_count();
        let widening = |cell: usize| {
            let own: f64 = sizes.iter().map(|sizes| variance(sizes.of_pair(cell / count, cell % count))).sum();
            (own / with_all_rows).sqrt()
        };
        Some((0..count * count).map(widening).collect())
    }

    /// The network of `cells`, which are the correlations of `rows`, on the nodes of `like`. For a map that takes no
    /// negative weight, each correlation counts by its size.
    pub fn network(&self, like: &Network, rows: &[usize], cells: &[f64], map: &Map) -> Network {
        let nodes: Vec<_> = (0..self.variable_count()).collect();
        let mut network =
            like.with_correlations(&nodes, cells, if map.takes_negative_weights() { |r| r } else { f64::abs });
        network.sample_sizes = Some(if map.kind.is_fitted() {
            SampleSizes::of_rows(self.resampler.variables(), rows, self.coefficient)
        } else {
            // No other map looks at them.
            SampleSizes::Same(rows.len())
        });
        network
    }
}
