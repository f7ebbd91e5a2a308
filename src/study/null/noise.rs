//! The null that makes the weights again from noise: unrelated variables are correlated, or random ties projected, and
//! then mapped as the real ones were.
//!
//! Shuffling weights is no null here. If A goes with B and B with C, then A tends to go with C even in pure noise, and
//! a shuffle destroys that. One draw costs about (variables² × observations) / 2 multiplications.

use super::attendance::random_projection;
use crate::analysis::MappedNetwork;
use crate::ensemble::{Purpose, Random};
use crate::error::{ErrorKind, Result};
use crate::import::{OBSERVATIONS, limits};
use crate::map::MapChoice;
use crate::network::{Correlated, Network};
use crate::network::{Observations, Origin, Transform, centre_rows};
use crate::stats::{FEWEST_OBSERVATIONS, correlation_matrix};

pub fn keeps(origin: Option<Origin>) -> &'static str {
    match origin {
        Some(Origin::Table) => {
            "The noise null keeps each variable's values, and puts them in a random order of its own."
        }
        Some(Origin::Series) => {
            "The noise null keeps each variable's course through time, and shifts it round by a random lag of its own."
        }
        Some(Origin::Projection) => {
            "The noise null keeps every node's number of ties in the two-mode data, on both sides, and deals the ties \
             out at random before it projects them."
        }
        Some(Origin::UnseenTable(_)) | None => {
            "The noise null keeps the number of variables and of observations, and makes the variables unrelated. It \
             assumes Pearson correlations of independent, normal observations, which a matrix cannot show. Those of a \
             time series are not independent."
        }
    }
}

/// What the null networks are made from, as it is named in a sentence.
pub fn source(origin: Option<Origin>) -> &'static str {
    if origin == Some(Origin::Projection) { "random ties" } else { "unrelated variables" }
}

/// The nodes that are variables, in order.
pub fn variables_of(network: &Network) -> Vec<usize> {
    match network.observations() {
        Some(table) => (0..table.rows.variables.len()).collect(),
        None => {
            let mut is_joined = vec![false; network.labels.len()];
            network.edges.ends().flat_map(<[usize; 2]>::from).for_each(|node| is_joined[node] = true);
            (0..is_joined.len()).filter(|&node| is_joined[node]).collect()
        }
    }
}

/// What the null networks are drawn from.
pub struct NoiseSource {
    /// The nodes that are variables, in order. Empty for a projection.
    nodes: Vec<usize>,
    map: MapChoice,
    /// True where the map takes no negative weight, so that each correlation counts by its size.
    drops_signs: bool,
    seed: u64,
}

impl NoiseSource {
    pub fn new(mapped: &MappedNetwork) -> Result<Self> {
        let network = &mapped.analysis.network;
        let (map, seed) = (mapped.map.choice_for_other_weights(), mapped.settings.sampling.seed);
        if network.origin() == Some(Origin::Projection) {
            return Ok(Self { nodes: Vec::new(), map, drops_signs: false, seed });
        }
        if !mapped.analysis.weights.summary.lie_within(-1.0, 1.0) || network.edges.directed {
            return Err(ErrorKind::Unsuitable.because(
                "The noise null is for projections, and for correlations, which are undirected and lie from −1 to 1. \
                 These weights are neither.",
            ));
        }
        match network.origin() {
            None => Err(ErrorKind::Setting.because(format!(
                "The noise null needs the number of observations that the correlations rest on. Give it in the option {}.",
                OBSERVATIONS.name
            ))),
            Some(Origin::UnseenTable(..FEWEST_OBSERVATIONS)) => {
                Err(ErrorKind::Setting.because(format!("observations must be at least {FEWEST_OBSERVATIONS}.")))
            }
            Some(_) => {
                let nodes = variables_of(network);
                limits::check(nodes.len(), limits::MATRIX_NODES, "variables")?;
                Ok(Self { nodes, map, drops_signs: !mapped.map.takes_negative_weights(), seed })
            }
        }
    }

    pub fn notices(&self) -> Vec<String> {
        let notice = "This map takes no negative weights, so the correlations of noise were taken by their size.";
        self.drops_signs.then(|| notice.into()).into_iter().collect()
    }

    /// A null network on the nodes of `like`, and its probabilities. `None` where the map cannot be fitted to it.
    pub fn draw(&self, like: &Network, index: usize) -> Option<(Network, Vec<f64>)> {
        let mut random = Random::new(self.seed, Purpose::Noise, index);
        let network = match &like.correlated {
            Some(correlated) => self.correlations(correlated, like, &mut random)?,
            None => random_projection(like.attendance.as_ref()?, like, &mut random)?,
        };
        let weights = self.map.kind?.weights_of(&network);
        let p = self.map.resolve(&weights.summary).ok()?.probabilities(&weights);
        Some((network, p))
    }

    fn correlations(&self, correlated: &Correlated, like: &Network, random: &mut Random) -> Option<Network> {
        let cells = match correlated {
            Correlated::Count(observations) => {
                let mut cells = correlations_of_normal_noise(self.nodes.len(), *observations, random);
                keep_strongest(&mut cells, like.edges.len());
                cells
            }
            Correlated::Table(table) => correlation_matrix(&unrelated(table, random), table.coefficient).ok()?,
        };
        let mut network = like.with_correlations(&self.nodes, &cells, if self.drops_signs { f64::abs } else { |r| r });
        network.sample_sizes = like.sample_sizes.clone();
        Some(network)
    }
}

/// Empties all but so many cells, as a threshold on the real correlations did.
fn keep_strongest(cells: &mut [f64], kept: usize) {
    if cells.iter().filter(|r| !r.is_nan()).count() > kept {
        let mut sizes: Vec<_> = cells.iter().filter(|r| !r.is_nan()).map(|r| r.abs()).collect();
        let (_, &mut strongest_dropped, _) = sizes.select_nth_unstable_by(kept, |a, b| b.total_cmp(a));
        cells.iter_mut().filter(|r| r.abs() <= strongest_dropped).for_each(|r| *r = f64::NAN);
    }
}

/// Each variable permuted by itself, or in a series shifted round. Missing values stay where they are, so that each
/// pair rests on as many observations as it did.
fn unrelated(table: &Observations, random: &mut Random) -> Vec<Vec<f64>> {
    let mut variables = table.rows.variables.clone();
    for values in &mut variables {
        let mut known: Vec<_> = values.iter().copied().filter(|value| !value.is_nan()).collect();
        match (table.facts.accepted_series(), known.len()) {
            (Some(_), length @ 1..) => known.rotate_left(random.below(length)),
            _ => random.shuffle(&mut known),
        }
        values.iter_mut().filter(|value| !value.is_nan()).zip(known).for_each(|(value, moved)| *value = moved);
    }
    // Centring ties the log-ratios together a little, and must do the same to the noise.
    if table.facts.transform == Transform::Clr {
        centre_rows(&mut variables);
    }
    variables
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
