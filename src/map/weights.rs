//! A network's weights, with what the maps need to know of them worked out once.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::fits::Fits;
use super::summary::WeightSummary;
use crate::network::meaning::Meaning;
use crate::network::{Edges, Network, SampleSizes};
use crate::stats::ascending_order;

/// The weights of all the members of a collection, to which their one map is fitted.
pub struct Pool {
    members: usize,
    /// How many weights there are in all.
    length: usize,
    weights_of: Box<WeightsOf>,
    pub summary: WeightSummary,
    /// The weights in order, and their sizes in order. Only the rank map needs such a copy.
    sorted: [OnceLock<Vec<f64>>; 2],
}

type WeightsOf = dyn Fn(usize) -> Arc<Vec<f64>> + Send + Sync + RefUnwindSafe + UnwindSafe;

impl std::fmt::Debug for Pool {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Pool").field("summary", &self.summary).finish_non_exhaustive()
    }
}

impl Pool {
    pub fn new(members: Vec<Arc<Vec<f64>>>, meaning: Meaning) -> Self {
        let length = members.iter().map(|weights| weights.len()).sum();
        Self::computed(members.len(), length, meaning, move |member| members[member].clone())
    }

    /// Of weights that are worked out for one member at a time, and not kept.
    pub fn computed(
        members: usize,
        length: usize,
        meaning: Meaning,
        weights_of: impl Fn(usize) -> Arc<Vec<f64>> + Send + Sync + RefUnwindSafe + UnwindSafe + 'static,
    ) -> Self {
        let summary = WeightSummary::OF_ONES;
        let pool = Self { members, length, weights_of: Box::new(weights_of), summary, sorted: Default::default() };
        Self { summary: WeightSummary::of(&pool.joined(), meaning), ..pool }
    }

    pub fn with_fits(self, fits: Fits) -> Self {
        Self { summary: self.summary.with_fits(fits), ..self }
    }

    fn joined(&self) -> Vec<f64> {
        let mut all = Vec::with_capacity(self.length);
        (0..self.members).for_each(|member| all.extend_from_slice(&(self.weights_of)(member)));
        all
    }

    fn sorted(&self, as_sizes: bool) -> &[f64] {
        self.sorted[usize::from(as_sizes)].get_or_init(|| {
            let mut all = self.joined();
            if as_sizes {
                all.iter_mut().for_each(|weight| *weight = weight.abs());
            }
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
    pool: Option<Arc<Pool>>,
    /// True if `values` are the weights without their signs.
    are_sizes: bool,
    sizes: OnceLock<Box<Self>>,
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
        let summary = WeightSummary::of(&network.weights, network.meaning);
        Self::summarized(network, summary.with_fits(Fits::of(&[network])), None)
    }

    /// Ready for any map but the fitted ones.
    pub fn unfitted(network: &Network) -> Self {
        Self::summarized(network, WeightSummary::of(&network.weights, network.meaning), None)
    }

    /// Those of one member, which a map places among all of the pool's.
    pub fn in_pool(network: &Network, pool: Arc<Pool>) -> Self {
        Self::summarized(network, pool.summary, Some(pool))
    }

    fn summarized(network: &Network, summary: WeightSummary, pool: Option<Arc<Pool>>) -> Self {
        let sample_sizes = network.sample_sizes.clone().map(|sizes| (network.edges.clone(), sizes));
        Self { sample_sizes, ..Self::of_values(network.weights.clone(), summary, pool) }
    }

    fn of_values(values: Arc<Vec<f64>>, summary: WeightSummary, pool: Option<Arc<Pool>>) -> Self {
        Self {
            values,
            summary,
            pool,
            are_sizes: false,
            sizes: OnceLock::new(),
            sample_sizes: None,
            order: OnceLock::new(),
            logarithms: Mutex::default(),
        }
    }

    /// The same weights without their signs.
    pub(super) fn sizes(&self) -> &Self {
        if !self.summary.has_negatives() {
            return self;
        }
        self.sizes.get_or_init(|| {
            let values: Vec<_> = self.values.iter().map(|weight| weight.abs()).collect();
            Box::new(Self {
                are_sizes: true,
                ..Self::of_values(values.into(), self.summary.of_sizes(), self.pool.clone())
            })
        })
    }

    /// In a collection, the values of all the members in ascending order.
    pub(super) fn pooled(&self) -> Option<&[f64]> {
        Some(self.pool.as_ref()?.sorted(self.are_sizes))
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
