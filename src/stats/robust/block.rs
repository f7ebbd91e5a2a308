//! Many columns against their thresholds at once. Single precision settles nearly every comparison at twice the
//! speed, and any that it leaves in doubt is made again in double precision.

use super::kernel::Scratch;
use super::model::{Model, Residuals};
use super::single::Wide;

/// The most columns in a block.
pub const WIDTH: usize = 32;
/// Single precision is trusted where |t| is further than this share of 1 + |t| from the threshold,
const MARGIN: f64 = 1e-3;
/// and where no variance is below this.
const LEAST_TRUSTED_VARIANCE: f64 = 1e-6;

pub struct Block<'a> {
    model: &'a Model,
    /// Each with the |t| that it is to reach.
    columns: &'a [(Residuals, f64)],
    values: Vec<Wide>,
    /// A Wald statistic below the first surely falls short, and one above the second surely reaches the threshold.
    doubtful: [Wide; 2],
    least_trusted: Wide,
    scratch: Scratch<Wide>,
    exact_scratch: Scratch<f64>,
}

impl<'a> Block<'a> {
    /// From 1 to `WIDTH` columns, each with a threshold for |t|.
    pub fn new(model: &'a Model, columns: &'a [(Residuals, f64)]) -> Self {
        // Spare lanes repeat the last column.
        let column = |lane: usize| &columns[lane.min(columns.len() - 1)];
        let bound = |side: f64| {
            Wide::of(|lane| {
                let threshold = column(lane).1;
                (threshold + side * MARGIN * (1.0 + threshold)).max(0.0).powi(2)
            })
        };
        let values = (0..columns[0].0.values.len()).map(|unit| Wide::of(|lane| column(lane).0.values[unit])).collect();
        let doubtful = [bound(-1.0), bound(1.0)];
        let least_trusted = Wide::of(|_| LEAST_TRUSTED_VARIANCE);
        Self {
            model,
            columns,
            values,
            doubtful,
            least_trusted,
            scratch: Scratch::default(),
            exact_scratch: Scratch::default(),
        }
    }

    /// A bit for each column whose |t| is at least its threshold under the arrangement `order`.
    pub fn reaching(&mut self, order: &[u32]) -> u32 {
        let found = self.model.single.wald(&self.values, order, &mut self.scratch);
        let in_use = u32::MAX >> (WIDTH - self.columns.len());
        let trusted = found.least_variance.above(self.least_trusted);
        let mut reaching = found.statistic.above(self.doubtful[1]) & trusted & in_use;
        let short = self.doubtful[0].above(found.statistic) & trusted;
        let mut in_doubt = in_use & !reaching & !short;
        while in_doubt != 0 {
            let lane = in_doubt.trailing_zeros();
            let (residuals, threshold) = &self.columns[lane as usize];
            reaching |=
                u32::from(self.model.magnitude(residuals, order, &mut self.exact_scratch) >= *threshold) << lane;
            in_doubt &= in_doubt - 1;
        }
        reaching
    }
}
