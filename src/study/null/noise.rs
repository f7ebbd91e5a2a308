//! The null for correlations: unrelated variables, correlated and mapped as the real ones were.
//!
//! Shuffling weights is no null here. If A goes with B and B with C, then A tends to go with C even in pure noise, and
//! a shuffle destroys that. One draw costs about (variables² × observations) / 2 multiplications.

use crate::analysis::MappedNetwork;
use crate::ensemble::{Purpose, Random};
use crate::error::{ErrorKind, Result};
use crate::import::{OBSERVATIONS, limits};
use crate::map::MapChoice;
use crate::network::meaning::WeightKind;
use crate::network::{Correlated, Network};
use crate::stats::{FEWEST_OBSERVATIONS, correlation_matrix};

pub const KEEPS: &str = "The noise null keeps the number of variables and of observations, and makes the variables \
    unrelated. It assumes that the observations are independent of one another, which those of a time series are not.";

impl MappedNetwork {
    /// Whether the weights are the correlations of some observations. Those are undirected, and not all ±1.
    pub fn has_correlations(&self) -> bool {
        let (network, weights) = (&self.analysis.network, &self.analysis.weights.summary);
        let could_be_observed = !network.input.directed && weights.of_sizes().min < 1.0;
        network.correlated.is_some() || weights.meaning.kind == WeightKind::Correlations && could_be_observed
    }

    /// Why a shuffle gives no verdict on this network, if it gives none.
    pub(super) fn objection_to_shuffles(&self) -> Option<String> {
        let remedy = match self.analysis.network.correlated {
            Some(_) => "Use the noise null.",
            None => {
                "To test them against noise, give the number of observations that they rest on (the setting observations)."
            }
        };
        self.has_correlations().then(|| {
            format!(
                "There is no verdict, since the weights appear to be correlations, and even those of pure noise differ \
                 from their shuffles. {remedy}"
            )
        })
    }
}

/// What the null networks are drawn from.
pub struct NoiseSource {
    correlated: Correlated,
    /// The nodes that are variables, in order.
    nodes: Vec<usize>,
    map: MapChoice,
    /// True where the map takes no negative weight, so that each correlation counts by its size.
    drops_signs: bool,
    seed: u64,
}

impl NoiseSource {
    pub fn new(mapped: &MappedNetwork) -> Result<Self> {
        let network = &mapped.analysis.network;
        if !mapped.analysis.weights.summary.lie_within(-1.0, 1.0) || network.edges.directed {
            let cause =
                "The noise null is for correlations, which are undirected and lie from −1 to 1. These weights do not.";
            return Err(ErrorKind::Unsuitable.because(cause));
        }
        let correlated = network.correlated.clone().ok_or_else(|| {
            ErrorKind::Setting.because(format!(
                "The noise null needs the number of observations that the correlations rest on. Give it in the option {}.",
                OBSERVATIONS.name
            ))
        })?;
        let nodes: Vec<_> = match &correlated {
            Correlated::Table(table) => (0..table.variables.len()).collect(),
            Correlated::Count(..FEWEST_OBSERVATIONS) => {
                return Err(ErrorKind::Setting.because(format!("observations must be at least {FEWEST_OBSERVATIONS}.")));
            }
            Correlated::Count(_) => {
                let joined: std::collections::BTreeSet<_> = network.edges.ends().flat_map(<[usize; 2]>::from).collect();
                joined.into_iter().collect()
            }
        };
        limits::check(nodes.len(), limits::MATRIX_NODES, "variables")?;
        let pairs = (nodes.len() * nodes.len().saturating_sub(1) / 2) as f64;
        if matches!(correlated, Correlated::Count(_)) && (network.edges.len() as f64) < pairs / 2.0 {
            return Err(ErrorKind::Unsuitable.because(
                "The noise null needs the whole matrix of correlations, and most pairs here have no weight. If the \
                 weak ones were removed, use the matrix from before that, with the threshold map.",
            ));
        }
        let drops_signs = !mapped.map.takes_negative_weights();
        Ok(Self {
            correlated,
            nodes,
            map: mapped.map.choice_for_other_weights(),
            drops_signs,
            seed: mapped.settings.sampling.seed,
        })
    }

    pub fn notices(&self) -> Vec<String> {
        let notice = "This map takes no negative weights, so the correlations of noise were taken by their size.";
        self.drops_signs.then(|| notice.into()).into_iter().collect()
    }

    /// A null network on the nodes of `like`, and its probabilities. `None` where the map cannot be fitted to it.
    pub fn draw(&self, like: &Network, index: usize) -> Option<(Network, Vec<f64>)> {
        let mut random = Random::new(self.seed, Purpose::Noise, index);
        let count = self.nodes.len();
        let cells = match &self.correlated {
            Correlated::Count(observations) => correlations_of_normal_noise(count, *observations, &mut random),
            Correlated::Table(table) => {
                let mut variables = table.variables.clone();
                variables.iter_mut().for_each(|values| shuffle_known(values, &mut random));
                correlation_matrix(&variables, table.coefficient).ok()?
            }
        };
        let mut network = like.with_correlations(&self.nodes, &cells, if self.drops_signs { f64::abs } else { |r| r });
        network.sample_sizes = like.sample_sizes.clone();
        let weights = self.map.kind?.weights_of(&network);
        let p = self.map.resolve(&weights.summary).ok()?.probabilities(&weights);
        Some((network, p))
    }
}

/// Missing values stay where they are, so that each pair rests on as many observations as it did.
fn shuffle_known(values: &mut [f64], random: &mut Random) {
    let mut known: Vec<_> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    random.shuffle(&mut known);
    values.iter_mut().filter(|value| !value.is_nan()).zip(known).for_each(|(value, moved)| *value = moved);
}

/// As `correlation_matrix` would give for rows of normal noise. Bartlett's (1933) decomposition draws the same matrix
/// from a triangle of numbers, so that the work does not grow with the observations.
fn correlations_of_normal_noise(variables: usize, observations: usize, random: &mut Random) -> Vec<f64> {
    let freedom = observations - 1;
    let direction = |variable: usize| {
        let mut row: Vec<_> = (0..variable.min(freedom)).map(|_| random.normal()).collect();
        if variable < freedom {
            row.push(random.chi_square(freedom - variable).sqrt());
        }
        let length = row.iter().map(|value| value * value).sum::<f64>().sqrt();
        row.into_iter().map(|value| value / length).collect::<Vec<_>>()
    };
    let rows: Vec<_> = (0..variables).map(direction).collect();
    let mut cells = vec![f64::NAN; variables * variables];
    for (a, b) in (0..variables).flat_map(|a| (a + 1..variables).map(move |b| (a, b))) {
        cells[a * variables + b] = rows[a].iter().zip(&rows[b]).map(|(a, b)| a * b).sum::<f64>().clamp(-1.0, 1.0);
    }
    cells
}
