//! The share of pairs that are truly correlated, s: the fixed point of s = (Σ p + 1) / (pairs + 2), where p is the
//! probability that the evidence map gives under s.

use crate::map::elementary::ln;
use crate::network::{Edges, Network, SampleSizes};
use crate::stats::{BayesFactor, FEWEST_OBSERVATIONS, LEAST_UNEXPLAINED};
use serde::{Deserialize, Serialize};
use statrs::function::beta::beta_reg;
use std::collections::BTreeMap;

/// Beyond ±this, a larger ln B makes no difference to the fit.
const DECISIVE: f64 = 48.0;
/// With more pairs than this, the fit takes ln B on a grid, which moves the share by about a millionth of itself.
const MOST_FITTED_SINGLY: usize = 25_000;
const GRID_STEPS: f64 = 256.0;
/// The fit is compared with the data at so many sizes of correlation.
const SIZES: usize = 50;
/// The fit is poor where, at some size, its share of smaller correlations is out by this much more than chance allows.
const TOLERATED: f64 = 0.15;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct EvidenceFit {
    pub share: f64,
    /// The mean over the edges. The curve is drawn for this number, while each edge uses its own.
    pub observations: usize,
    pub pairs: f64,
    pub poor_fit: Option<Disagreement>,
}

/// The shares of the correlations that lie within ±`size`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Disagreement {
    pub size: f64,
    pub expected: f64,
    pub found: f64,
}

/// Each correlation r becomes −ln(1 − r²).
fn to_depths(values: &mut [f64]) {
    values.iter_mut().for_each(|r| *r = ((1.0 - *r) * (1.0 + *r)).clamp(LEAST_UNEXPLAINED, 1.0));
    ln(values);
    values.iter_mut().for_each(|logarithm| *logarithm = 0.0 - *logarithm);
}

pub fn to_ln_factors(values: &mut [f64], observations: usize) {
    let mut factor = BayesFactor::new(observations);
    to_depths(values);
    values.iter_mut().for_each(|value| *value = factor.ln_at(*value));
}

/// ln B for each weight. A self-loop, being a variable's correlation with itself, is certain.
pub fn ln_factors(weights: &[f64], edges: &Edges, sizes: &SampleSizes) -> Vec<f64> {
    let mut values = weights.to_vec();
    let (of_edges, of_loops) = values.split_at_mut(edges.len());
    of_loops.fill(DECISIVE);
    if let SampleSizes::Same(observations) = sizes {
        to_ln_factors(of_edges, *observations);
        return values;
    }
    to_depths(of_edges);
    let mut factors = BTreeMap::new();
    for (value, (a, b)) in of_edges.iter_mut().zip(edges.ends()) {
        let observations = sizes.of_pair(a, b);
        *value = factors.entry(observations).or_insert_with(|| BayesFactor::new(observations)).ln_at(*value);
    }
    values
}

/// The pairs of nodes that have some edge, but none to each other. Their correlation is taken to be 0.
fn absent_pairs(edges: &Edges) -> f64 {
    let mut is_joined: Vec<_> = (0..edges.node_count()).map(|node| !edges.row(node).is_empty()).collect();
    (0..edges.len()).for_each(|edge| is_joined[edges.target_of(edge)] = true);
    let nodes = is_joined.into_iter().filter(|&is_joined| is_joined).count() as f64;
    nodes * (nodes - 1.0) / 2.0 - edges.len() as f64
}

/// Values of ln B, each with the number of pairs that have it.
struct Tally {
    singly: Vec<(f64, f64)>,
    /// Empty where the pairs are few. Otherwise each pair is shared between the two nearest points of this grid.
    grid: Vec<f64>,
}

impl Tally {
    fn new(pairs: usize) -> Self {
        let points = if pairs > MOST_FITTED_SINGLY { (2.0 * DECISIVE * GRID_STEPS) as usize + 2 } else { 0 };
        Self { singly: Vec::new(), grid: vec![0.0; points] }
    }

    fn add(&mut self, ln_factor: f64, pairs: f64) {
        let ln_factor = ln_factor.clamp(-DECISIVE, DECISIVE);
        if self.grid.is_empty() {
            return self.singly.push((ln_factor, pairs));
        }
        let position = (ln_factor + DECISIVE) * GRID_STEPS;
        let below = position as usize;
        self.grid[below] += pairs * (1.0 - (position - below as f64));
        self.grid[below + 1] += pairs * (position - below as f64);
    }

    /// The fixed point is the peak of a concave log posterior, so there is only one, and halving finds it.
    fn fitted_share(self, pairs: f64) -> f64 {
        let on_grid = self.grid.into_iter().enumerate().map(|(at, pairs)| (at as f64 / GRID_STEPS - DECISIVE, pairs));
        let occupied = on_grid.chain(self.singly).filter(|(_, pairs)| *pairs > 0.0);
        let factors: Vec<_> = occupied.map(|(ln_factor, pairs)| (libm::exp(ln_factor), pairs)).collect();
        let (mut low, mut high) = (1.0 / (pairs + 2.0), (pairs + 1.0) / (pairs + 2.0));
        while high - low > 1e-12 * low {
            let s = (low * high).sqrt();
            let real: f64 = factors.iter().map(|(factor, pairs)| pairs * s * factor / (s * factor + 1.0 - s)).sum();
            *(if (real + 1.0) / (pairs + 2.0) > s { &mut low } else { &mut high }) = s;
        }
        low
    }
}

impl EvidenceFit {
    /// `None` unless every network is undirected and has correlations over a known number of observations.
    pub fn of(networks: &[&Network]) -> Option<Self> {
        let mut sizes = Vec::new();
        for network in networks {
            let own = network.sample_sizes.as_ref().filter(|_| !network.edges.directed)?;
            let is_too_few = matches!(own, SampleSizes::Same(..FEWEST_OBSERVATIONS));
            sizes.push(Some(own).filter(|_| !is_too_few && network.weights.iter().all(|r| r.abs() <= 1.0 + 1e-9))?);
        }
        let edges: usize = networks.iter().map(|network| network.edges.len()).sum();
        let mut tally = Tally::new(edges);
        let mut by_size = [0.0; SIZES];
        let mut total_observations = 0.0;
        for (network, sizes) in networks.iter().zip(sizes).filter(|(network, _)| network.edges.len() > 0) {
            let weights = &network.weights[..network.edges.len()];
            ln_factors(weights, &network.edges, sizes).into_iter().for_each(|ln_factor| tally.add(ln_factor, 1.0));
            weights.iter().for_each(|r| by_size[((r.abs() * SIZES as f64) as usize).min(SIZES - 1)] += 1.0);
            let observations = match sizes {
                SampleSizes::Same(size) => *size as f64 * weights.len() as f64,
                _ => network.edges.ends().map(|(a, b)| sizes.of_pair(a, b) as f64).sum(),
            };
            total_observations += observations;
            let absent = absent_pairs(&network.edges);
            tally.add(BayesFactor::new((observations / weights.len() as f64) as usize).ln_at(0.0), absent);
            by_size[0] += absent;
        }
        let pairs: f64 = by_size.iter().sum();
        let observations = ((total_observations / edges as f64).round() as usize).max(FEWEST_OBSERVATIONS);
        let fit = Self { share: tally.fitted_share(pairs), observations, pairs, poor_fit: None };
        Some(Self { poor_fit: fit.disagreement(&by_size), ..fit })
    }

    /// Gives, for a size, the share of correlations within ± that size, where `share` of the pairs are truly correlated.
    pub fn distribution(&self, share: f64) -> impl Fn(f64) -> f64 + use<> {
        const STEPS: usize = 100;
        let mut factor = BayesFactor::new(self.observations);
        let mut depths: Vec<_> = (0..STEPS).map(|step| (step as f64 + 0.5) / STEPS as f64).collect();
        to_depths(&mut depths);
        let mut running = vec![0.0];
        for (step, depth) in depths.into_iter().enumerate() {
            running.push(running[step] + libm::exp(factor.ln_hypergeometric(depth)));
        }
        let freedom = self.observations as f64 - 2.0;
        move |size| {
            let position = size.min(1.0) * STEPS as f64;
            let step = (position as usize).min(STEPS - 1);
            let if_real = running[step] + (running[step + 1] - running[step]) * (position - step as f64);
            share * if_real / running[STEPS] + (1.0 - share) * beta_reg(0.5, freedom / 2.0, (size * size).min(1.0))
        }
    }

    /// The largest gap between the two cumulative distributions, if it is too large. Chance is allowed the 95% point
    /// of Kolmogorov's statistic.
    fn disagreement(&self, by_size: &[f64]) -> Option<Disagreement> {
        let distribution = self.distribution(self.share);
        let at = |bins: usize| {
            let size = bins as f64 / SIZES as f64;
            Disagreement { size, expected: distribution(size), found: by_size[..bins].iter().sum::<f64>() / self.pairs }
        };
        let gap = |own: &Disagreement| (own.expected - own.found).abs();
        let largest = (1..SIZES).map(at).max_by(|a, b| gap(a).total_cmp(&gap(b)));
        largest.filter(|own| gap(own) > TOLERATED + 1.36 / self.pairs.sqrt())
    }
}
