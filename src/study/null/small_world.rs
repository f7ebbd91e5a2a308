//! The small-world index (Humphries and Gurney, 2008): (C / C₀) / (L / L₀).
//!
//! C is the mean clustering of realizations and L their mean distance among joined pairs. C₀ and L₀ are those of their
//! rewired copies. Distances come from a search from up to 64 nodes in each network.

use serde::{Deserialize, Serialize};

use super::outcome::too_few;
use super::rewiring::{Ends, Unweighted};
use super::{NullKind, NullOutcome};
use crate::analysis::Analysis;
use crate::caution::{Caution, withholding};
use crate::ensemble::{Ensemble, LANES, Purpose, Random, in_order};
use crate::measures::SMALL_WORLD;
use crate::measures::kernels::clustering::ClusteringKernel;
use crate::measures::kernels::paths::ManySources;
use crate::network::Edges;
use crate::stats::{Estimate, Moments, mean_of_defined};
use crate::study::level::LEVEL;
use crate::study::{Progress, Run};
use crate::words::{fixed, number};

/// A large network takes fewer draws than were asked for, so that together they have about this many nodes and edges.
const MOST_EXTENT: f64 = 2e6;
/// The fewest that can give a p under 0.05.
const FEWEST_DRAWS: usize = 40;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct SmallWorld {
    /// Its error says how well the mean is known, and not whether it differs from 1 by more than chance.
    pub index: Estimate,
    /// Of the realizations, and of their rewired copies.
    pub clustering: [f64; 2],
    pub distance: [f64; 2],
    /// Two-sided, for C / L in each realization against its copy.
    pub p_value: f64,
    /// The range that holds the index of 95% of the rewired copies.
    pub null_range: [f64; 2],
    pub samples: usize,
}

impl SmallWorld {
    pub fn sentence(&self, cautions: &[Caution]) -> String {
        if self.index.value.is_nan() {
            return "There is no small-world index: clustering or distance is undefined, or rewired networks have no triangles.".into();
        }
        let p = number(self.p_value, 2);
        let verdict = withholding(cautions)
            .map(Caution::message)
            .or_else(|| too_few("that", NullKind::Rewired, self.samples))
            .unwrap_or_else(|| match self.p_value < LEVEL {
                true => format!("It differs from 1 by more than chance (p = {p})."),
                false => format!("That could well come from the degrees alone (p = {p})."),
            });
        format!(
            "The small-world index is {}: clustering is {} times that of rewired networks with the same degrees, and distance {} times. {verdict}",
            fixed(self.index.value, 2),
            fixed(self.clustering[0] / self.clustering[1], 2),
            fixed(self.distance[0] / self.distance[1], 2)
        )
    }

    pub(super) fn add_fields(&self, fields: &mut serde_json::Value) {
        fields["small_world"] = self.index.value.into();
        fields["small_world_se"] = self.index.error.into();
        fields["small_world_p_value"] = self.p_value.into();
        fields["small_world_samples"] = self.samples.into();
        fields["small_world_null_range"] = serde_json::json!({"low": self.null_range[0], "high": self.null_range[1]});
    }
}

/// What the index needs of one unweighted network.
#[derive(Clone, Copy)]
struct Parts {
    /// The mean over the nodes where it is defined.
    clustering: f64,
    joined: Joined,
}

impl Parts {
    fn of(network: &Unweighted, like: &Edges, random: &mut Random) -> Self {
        let (edges, ones) = network.edges(like);
        let clustering = mean_of_defined(&ClusteringKernel::new(&edges.into()).wedges(&ones).ratio());
        Self { clustering, joined: search(like, &network.positive, random) }
    }

    fn values(self) -> [f64; 3] {
        [self.clustering, self.joined.pairs, self.joined.distances]
    }
}

pub struct SmallWorldRun {
    ensemble: Ensemble,
    total: usize,
    /// Each realization, and its copy.
    draws: Vec<[Parts; 2]>,
}

impl SmallWorldRun {
    pub fn draws(ensemble: &Ensemble) -> usize {
        ((MOST_EXTENT / ensemble.extent()) as usize).max(FEWEST_DRAWS).min(ensemble.samples)
    }

    pub fn new(ensemble: Ensemble) -> Self {
        Self { total: Self::draws(&ensemble), ensemble, draws: Vec::new() }
    }

    /// One that takes all the samples that were asked for, however large the network is.
    pub(super) fn with_all_samples(ensemble: Ensemble) -> Self {
        Self { total: ensemble.samples, ensemble, draws: Vec::new() }
    }

    /// The means of `Parts::values`, for the realizations and for their copies.
    fn means(&self) -> [[f64; 3]; 2] {
        let mean = |side: usize, part: usize| {
            mean_of_defined(&self.draws.iter().map(|draw| draw[side].values()[part]).collect::<Vec<_>>())
        };
        [0, 1].map(|side| [0, 1, 2].map(|part| mean(side, part)))
    }

    /// Each realization's own index against its copy's, both relative to the copies' means.
    pub(super) fn outcome(&self) -> NullOutcome {
        let [observed, null] = self.means().map(ratio);
        let relative =
            |parts: &Parts| Some(ratio(parts.values()) / null).filter(|index| index.is_finite()).unwrap_or(f64::NAN);
        let draws: Vec<_> = self.draws.iter().map(|[original, copy]| (relative(original), relative(copy))).collect();
        let outcome = NullOutcome::new(NullKind::Rewired, Some(&SMALL_WORLD), &draws);
        if outcome.p_value.is_nan() {
            outcome
        } else {
            NullOutcome { observed: observed / null, null_mean: 1.0, ..outcome }
        }
    }

    pub fn summary(&self) -> SmallWorld {
        let means = self.means();
        let value = ratio(means[0]) / ratio(means[1]);
        // The delta method: what each draw adds to the logarithm of the index.
        let mut influence = Moments::default();
        for draw in &self.draws {
            let [original, copy] = [0, 1].map(|side| {
                let [clustering, pairs, distances] =
                    [0, 1, 2].map(|part| draw[side].values()[part] / means[side][part]);
                pairs - distances + if clustering.is_nan() { 1.0 } else { clustering }
            });
            influence.add(original - copy, 1.0);
        }
        let error = value * (influence.variance() / influence.weight).sqrt();
        let NullOutcome { p_value, quantiles: [low, _, high], .. } = self.outcome();
        SmallWorld {
            index: if value.is_finite() { Estimate { value, error } } else { Estimate::UNKNOWN },
            clustering: means.map(|[clustering, ..]| clustering),
            distance: means.map(|[_, pairs, distances]| distances / pairs),
            p_value,
            null_range: [low, high],
            samples: self.draws.len(),
        }
    }
}

/// C / L.
fn ratio([clustering, pairs, distances]: [f64; 3]) -> f64 {
    clustering * pairs / distances
}

impl Run for SmallWorldRun {
    fn progress(&self) -> Progress {
        Progress { done: self.draws.len(), total: self.total }
    }

    fn advance(&mut self, _: &Analysis, threads: usize) {
        let Progress { done, total } = self.progress();
        let (ensemble, like) = (&self.ensemble, &self.ensemble.edges);
        self.draws.extend(in_order(done..total.min(done + threads), |index| {
            let mut random = Random::new(ensemble.seed, Purpose::Rewiring, index);
            let original = Unweighted::new(ensemble, None, &mut random);
            let copy = original.rewired(like, &mut random);
            // Both are searched from the same nodes.
            [original, copy].map(|network| Parts::of(&network, like, &mut random.clone()))
        }));
    }
}

/// The pairs that a path joins, and the sum of their distances.
#[derive(Clone, Copy, Default)]
pub(super) struct Joined {
    pub pairs: f64,
    pub distances: f64,
}

fn search(like: &Edges, ends: &[Ends], random: &mut Random) -> Joined {
    let nodes = like.node_count();
    let (steps, _) = Edges::gather(nodes, true, |add| {
        for &(source, target) in ends {
            add(source as usize, target as usize, ());
            if !like.directed {
                add(target as usize, source as usize, ());
            }
        }
    });
    let sources = (0..nodes.min(LANES)).map(|node| if nodes > LANES { random.below(nodes) } else { node });
    let mut joined = Joined::default();
    ManySources::default().run(
        nodes,
        |node| steps.targets(node),
        sources,
        |distance, _, lanes| {
            joined.pairs += f64::from(lanes.count_ones());
            joined.distances += distance as f64 * f64::from(lanes.count_ones());
        },
    );
    joined
}
