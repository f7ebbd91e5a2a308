//! The mean of any function of a realization.

use super::batch::{Ensemble, LANES, Plan};
use super::parallel::{cores, in_order};
use super::realization::Realization;
use crate::stats::{Estimate, Moments};

/// A part is about this many steps of work, or one realization if that is more.
const STEPS_IN_PART: f64 = 2e7;

/// How many realizations make a part, if one takes so many steps: a power of two up to `LANES`.
pub fn part_size(steps: f64) -> usize {
    1 << ((STEPS_IN_PART / steps) as usize).clamp(1, LANES).ilog2()
}

/// Means under way, which can be read at any point.
#[derive(Debug)]
pub struct Averaging {
    pub plan: Plan,
    /// How many realizations have been taken.
    pub done: usize,
    /// A column of them for each measure.
    pub moments: Vec<Vec<Moments>>,
    /// A power of two up to `LANES`. It depends on the network alone, so that every machine rounds alike.
    part_size: usize,
}

impl Averaging {
    /// For columns of these lengths, which take so many steps to compute on one realization.
    pub fn new(plan: Plan, lengths: &[usize], steps: f64) -> Self {
        Self { plan, done: 0, moments: empty_columns(lengths), part_size: part_size(steps) }
    }

    /// Takes one more part on each of so many threads. `measure` gives the columns, with NaN for undefined.
    pub fn advance(
        &mut self,
        ensemble: &Ensemble,
        threads: usize,
        measure: impl Fn(&Realization) -> Vec<Vec<f64>> + Sync,
    ) {
        let plan = self.plan;
        let size = self.part_size;
        let lengths: Vec<_> = self.moments.iter().map(Vec::len).collect();
        let first = self.done.div_ceil(size);
        let parts = first..(first + threads).min(plan.realizations.div_ceil(size));
        self.done = (parts.end * size).min(plan.realizations);
        let results = in_order(parts, |part| {
            let batch = ensemble.batch(plan, part * size / LANES);
            let mut columns = empty_columns(&lengths);
            for index in part * size..((part + 1) * size).min(plan.realizations) {
                let realization = Realization::new(&ensemble.edges, &batch, index);
                let weight = batch.weight(realization.lane());
                for (column, values) in columns.iter_mut().zip(measure(&realization)) {
                    for (moments, value) in column.iter_mut().zip(values) {
                        moments.add(value, weight);
                    }
                }
            }
            columns
        });
        for part in results {
            for (total, part) in self.moments.iter_mut().flatten().zip(part.iter().flatten()) {
                total.merge(part);
            }
        }
    }
}

fn empty_columns(lengths: &[usize]) -> Vec<Vec<Moments>> {
    lengths.iter().map(|&length| vec![Moments::default(); length]).collect()
}

impl Ensemble {
    /// The mean of any measure over the realizations, on all cores.
    ///
    /// It is exact where at most 20 edges are uncertain, and otherwise sampled, under the settings `samples` and
    /// `seed`. Realizations for which the measure gives `None` or NaN are left out, so the mean is conditional.
    ///
    /// ```
    /// use ensemblenet::{Analysis, Realization, Settings};
    ///
    /// fn isolated_nodes(network: &Realization) -> f64 {
    ///     (0..network.node_count()).filter(|&node| network.neighbours(node).count() == 0).count() as f64
    /// }
    ///
    /// let settings = Settings::default();
    /// let analysis = Analysis::new(ensemblenet::read(b"A,B,0.5\nB,C,0.5", &settings)?);
    /// let estimate = analysis.ensemble(&settings)?.mean(isolated_nodes);
    /// // A and C are each alone half of the time, and B a quarter.
    /// assert_eq!((estimate.mean(), estimate.standard_error()), (Some(1.25), Some(0.0)));
    /// # Ok::<(), ensemblenet::Error>(())
    /// ```
    pub fn mean<T: Into<Option<f64>>>(&self, measure: impl Fn(&Realization) -> T + Sync) -> Estimate {
        self.means(1, |realization, values| values[0] = measure(realization).into().unwrap_or(f64::NAN))[0]
    }

    /// As [`mean`](Self::mean), for `count` values at once, such as one for each node.
    /// `measure` fills a slice that starts as zeros, and writes NaN where a value is undefined.
    pub fn means(&self, count: usize, measure: impl Fn(&Realization, &mut [f64]) + Sync) -> Vec<Estimate> {
        let mut averaging = Averaging::new(self.plan(self.extent()), &[count], self.extent());
        while averaging.done < averaging.plan.realizations {
            averaging.advance(self, cores(), |realization| {
                let mut values = vec![0.0; count];
                measure(realization, &mut values);
                vec![values]
            });
        }
        averaging.moments[0].iter().map(|moments| moments.estimate(averaging.plan.exact)).collect()
    }
}
