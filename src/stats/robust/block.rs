//! Many columns against their thresholds at once. Single precision settles nearly every comparison at twice the
//! speed, and any that it leaves in doubt is made again in double precision.

use wide::f32x8;

use super::kernel::{Lanes, Scratch};
use super::model::{Model, Residuals};

/// The most columns in a block.
pub const WIDTH: usize = 32;
/// Single precision is trusted where |t| is further than this share of 1 + |t| from the threshold,
const MARGIN: f64 = 1e-3;
/// and where no variance is below this.
const LEAST_TRUSTED_VARIANCE: f32 = 1e-6;

/// Each operation is written out four times, since a build for size unrolls no loop.
#[derive(Clone, Copy)]
pub struct Wide([f32x8; 4]);

impl Wide {
    fn of(value: impl Fn(usize) -> f64) -> Self {
        Self([0, 8, 16, 24].map(|first| std::array::from_fn::<_, 8, _>(|lane| value(first + lane) as f32).into()))
    }

    /// A bit for each lane in which this is the greater.
    fn above(self, other: Self) -> u32 {
        (0..4).fold(0, |bits, part| bits | self.0[part].simd_gt(other.0[part]).to_bitmask() << (8 * part))
    }
}

impl Lanes for Wide {
    type Scalar = f32;

    fn scalar(value: f64) -> f32 {
        value as f32
    }

    #[inline(always)]
    fn splat(value: f32) -> Self {
        let part = f32x8::splat(value);
        Self([part, part, part, part])
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]])
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]])
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]])
    }

    #[inline(always)]
    fn over(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] / b[0], a[1] / b[1], a[2] / b[2], a[3] / b[3]])
    }

    #[inline(always)]
    fn smaller(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0].fast_min(b[0]), a[1].fast_min(b[1]), a[2].fast_min(b[2]), a[3].fast_min(b[3])])
    }

    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0].fast_max(b[0]), a[1].fast_max(b[1]), a[2].fast_max(b[2]), a[3].fast_max(b[3])])
    }
}

pub struct Block<'a> {
    model: &'a Model,
    /// Each with the |t| that it is to reach.
    columns: &'a [(Residuals, f64)],
    values: Vec<Wide>,
    /// A Wald statistic below the first surely falls short, and one above the second surely reaches the threshold.
    doubtful: [Wide; 2],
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
        Self { model, columns, values, doubtful, scratch: Scratch::default(), exact_scratch: Scratch::default() }
    }

    /// A bit for each column whose |t| is at least its threshold under the arrangement `order`.
    pub fn reaching(&mut self, order: &[u32]) -> u32 {
        let found = self.model.single.wald(&self.values, order, &mut self.scratch);
        let in_use = u32::MAX >> (WIDTH - self.columns.len());
        let trusted = found.least_variance.above(Wide::splat(LEAST_TRUSTED_VARIANCE));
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
