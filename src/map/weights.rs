//! A network's weights, with what the maps need to know of them worked out once.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use serde::{Deserialize, Serialize};

use super::fits::Fits;
use crate::network::{Edges, Network, SampleSizes};
use crate::stats::{ascending_order, quantiles};

/// Weights that span this ratio or more are best seen on a logarithmic scale.
const WIDE_RATIO: f64 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct WeightSummary {
    pub min: f64,
    pub max: f64,
    pub median: f64,
    pub interquartile_range: f64,
    pub fits: Fits,
}

impl WeightSummary {
    pub const OF_ONES: Self = Self { min: 1.0, max: 1.0, median: 1.0, interquartile_range: 0.0, fits: Fits::NONE };

    fn of(weights: Vec<f64>) -> Self {
        if weights.is_empty() {
            return Self::OF_ONES;
        }
        let [min, lower, median, upper, max] = quantiles(weights, [0.0, 0.25, 0.5, 0.75, 1.0]);
        Self { min, max, median, interquartile_range: upper - lower, fits: Fits::NONE }
    }

    pub fn has_negatives(&self) -> bool {
        self.min < 0.0
    }

    pub fn spans_decades(&self) -> bool {
        self.min > 0.0 && self.max / self.min >= WIDE_RATIO
    }
}

/// The weights of all the members of a collection, to which their one map is fitted.
pub struct Pool {
    members: usize,
    /// How many weights there are in all.
    length: usize,
    weights_of: Box<WeightsOf>,
    pub summary: WeightSummary,
    /// Only the rank map needs this second copy.
    sorted: OnceLock<Vec<f64>>,
}

type WeightsOf = dyn Fn(usize) -> Arc<Vec<f64>> + Send + Sync + RefUnwindSafe + UnwindSafe;

impl std::fmt::Debug for Pool {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Pool").field("summary", &self.summary).finish_non_exhaustive()
    }
}

impl Pool {
    pub fn new(members: Vec<Arc<Vec<f64>>>) -> Self {
        let length = members.iter().map(|weights| weights.len()).sum();
        Self::computed(members.len(), length, move |member| members[member].clone())
    }

    /// Of weights that are worked out for one member at a time, and not kept.
    pub fn computed(
        members: usize,
        length: usize,
        weights_of: impl Fn(usize) -> Arc<Vec<f64>> + Send + Sync + RefUnwindSafe + UnwindSafe + 'static,
    ) -> Self {
        let summary = WeightSummary::OF_ONES;
        let pool = Self { members, length, weights_of: Box::new(weights_of), summary, sorted: OnceLock::new() };
        Self { summary: WeightSummary::of(pool.joined()), ..pool }
    }

    pub fn with_fits(self, fits: Fits) -> Self {
        Self { summary: WeightSummary { fits, ..self.summary }, ..self }
    }

    fn joined(&self) -> Vec<f64> {
        let mut all = Vec::with_capacity(self.length);
        (0..self.members).for_each(|member| all.extend_from_slice(&(self.weights_of)(member)));
        all
    }

    pub(super) fn sorted(&self) -> &[f64] {
        self.sorted.get_or_init(|| {
            let mut all = self.joined();
            all.sort_unstable_by(f64::total_cmp);
            all
        })
    }
}

#[derive(Debug)]
pub struct Weights {
    pub values: Arc<Vec<f64>>,
    /// The pool's, where there is one.
    pub summary: WeightSummary,
    pub(super) pool: Option<Arc<Pool>>,
    /// For correlations, the pairs that the values belong to and the observations behind each.
    pub(super) sample_sizes: Option<(Arc<Edges>, SampleSizes)>,
    /// Edge indices from the lightest to the heaviest.
    order: OnceLock<Vec<u32>>,
    /// The logarithms of what was last raised to a power, and the settings that gave them.
    logarithms: Mutex<Option<(String, Arc<Vec<f64>>)>>,
}

impl Weights {
    /// Ready for any map.
    pub fn new(network: &Network) -> Self {
        let summary = WeightSummary::of(network.weights.to_vec());
        Self::summarized(network, WeightSummary { fits: Fits::of(&[network]), ..summary }, None)
    }

    /// Ready for any map but the fitted ones.
    pub fn unfitted(network: &Network) -> Self {
        Self::summarized(network, WeightSummary::of(network.weights.to_vec()), None)
    }

    /// Those of one member, which a map places among all of the pool's.
    pub fn in_pool(network: &Network, pool: Arc<Pool>) -> Self {
        Self::summarized(network, pool.summary, Some(pool))
    }

    fn summarized(network: &Network, summary: WeightSummary, pool: Option<Arc<Pool>>) -> Self {
        Self {
            values: network.weights.clone(),
            summary,
            pool,
            sample_sizes: network.sample_sizes.clone().map(|sizes| (network.edges.clone(), sizes)),
            order: OnceLock::new(),
            logarithms: Mutex::default(),
        }
    }

    pub(super) fn logarithms(&self, settings: String, compute: impl FnOnce() -> Vec<f64>) -> Arc<Vec<f64>> {
        let mut kept = self.logarithms.lock().unwrap_or_else(PoisonError::into_inner);
        kept.take_if(|(kept, _)| *kept != settings);
        kept.get_or_insert_with(|| (settings, compute().into())).1.clone()
    }

    pub(super) fn order(&self) -> &[u32] {
        self.order.get_or_init(|| ascending_order(&self.values))
    }
}
