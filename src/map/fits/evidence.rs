//! The share of pairs that are truly correlated, s: the fixed point of s = (Σ p + 1) / (pairs + 2), where p is the
//! probability that the evidence map gives under s.

use super::irregularity::Irregularity;
use crate::blocks::{VALUES_IN_BLOCK, in_blocks};
use crate::caution::CheckKind;
use crate::map::elementary::ln;
use crate::network::{Edges, Network, SampleSizes};
use crate::stats::{BayesFactor, FEWEST_OBSERVATIONS, LEAST_UNEXPLAINED, nearest_index};
use serde::{Deserialize, Serialize};
use statrs::function::beta::beta_reg;
use std::collections::BTreeMap;

/// Beyond ±this, a larger ln B makes no difference to the fit.
const DECISIVE: f64 = 48.0;
/// With more pairs than this, the fit takes ln B and r on grids, which moves the share by a few millionths of itself.
const MOST_FITTED_SINGLY: usize = 25_000;
/// In each unit of ln B.
const GRID_STEPS: f64 = 256.0;
const STEPS_PER_STANDARD_ERROR: f64 = 512.0;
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
    /// It is found only where the tables are known.
    pub irregularity: Option<Irregularity>,
    /// Whether the user wants the map in spite of that.
    pub is_overruled: bool,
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
    if edges.density() == 1.0 {
        return 0.0;
    }
    let mut is_joined: Vec<_> = (0..edges.node_count()).map(|node| !edges.row(node).is_empty()).collect();
    (0..edges.len()).for_each(|edge| is_joined[edges.target_of(edge)] = true);
    let nodes = is_joined.into_iter().filter(|&is_joined| is_joined).count() as f64;
    nodes * (nodes - 1.0) / 2.0 - edges.len() as f64
}

/// Numbers of pairs at evenly spaced values. A pair between two of those is shared between them, which keeps the mean.
struct Grid {
    start: f64,
    steps_per_unit: f64,
    pairs: Vec<f64>,
}

impl Grid {
    fn new(start: f64, end: f64, steps_per_unit: f64) -> Self {
        Self { start, steps_per_unit, pairs: vec![0.0; ((end - start) * steps_per_unit) as usize + 2] }
    }

    #[inline(always)]
    fn add(&mut self, value: f64, pairs: f64) {
        let position = (value - self.start) * self.steps_per_unit;
        let below = nearest_index(position.floor());
        let share_above = position - position.floor();
        self.pairs[below] += pairs * (1.0 - share_above);
        self.pairs[below + 1] += pairs * share_above;
    }

    /// Each value that has pairs, and their number.
    fn occupied(&self) -> impl Iterator<Item = (f64, f64)> {
        let points = self.pairs.iter().enumerate().filter(|(_, pairs)| **pairs > 0.0);
        points.map(|(at, &pairs)| (self.start + at as f64 / self.steps_per_unit, pairs))
    }
}

/// Many correlations over the same number of observations as a few sizes, each with its number of pairs.
/// `None` where that saves little.
fn condensed(correlations: &[f64], observations: usize) -> Option<(Vec<f64>, Vec<f64>)> {
    // The standard error of a correlation of 0 is 1 / √n.
    let steps = (STEPS_PER_STANDARD_ERROR * (observations as f64).sqrt()).ceil();
    if (correlations.len() as f64) < 10.0 * steps {
        return None;
    }
    let mut grid = Grid::new(0.0, 1.0, steps);
    in_blocks(correlations.len(), VALUES_IN_BLOCK, |block| {
        correlations[block].iter().for_each(|r| grid.add(r.abs(), 1.0))
    });
    Some(grid.occupied().unzip())
}

/// What the fit needs to know of all the pairs.
struct Tally {
    /// Where the pairs are few: values of ln B, each with the number of pairs that have it.
    singly: Vec<(f64, f64)>,
    /// The same where they are many.
    grid: Option<Grid>,
    /// The numbers of pairs by the size of their correlation, in equal bins from 0 to 1.
    by_size: [f64; SIZES],
}

impl Tally {
    fn new(pairs: usize) -> Self {
        let grid = (pairs > MOST_FITTED_SINGLY).then(|| Grid::new(-DECISIVE, DECISIVE, GRID_STEPS));
        Self { singly: Vec::new(), grid, by_size: [0.0; SIZES] }
    }

    fn add(&mut self, correlation: f64, ln_factor: f64, pairs: f64) {
        self.by_size[((correlation.abs() * SIZES as f64) as usize).min(SIZES - 1)] += pairs;
        let ln_factor = ln_factor.clamp(-DECISIVE, DECISIVE);
        match &mut self.grid {
            Some(grid) => grid.add(ln_factor, pairs),
            None => self.singly.push((ln_factor, pairs)),
        }
    }

    fn add_edges(&mut self, correlations: &[f64], edges: &Edges, sizes: &SampleSizes) {
        if let SampleSizes::Same(observations) = *sizes
            && self.grid.is_some()
            && let Some((correlations, pairs)) = condensed(correlations, observations)
        {
            let mut ln_factors = correlations.clone();
            to_ln_factors(&mut ln_factors, observations);
            return (0..pairs.len()).for_each(|at| self.add(correlations[at], ln_factors[at], pairs[at]));
        }
        for (&correlation, ln_factor) in correlations.iter().zip(ln_factors(correlations, edges, sizes)) {
            self.add(correlation, ln_factor, 1.0);
        }
    }

    /// The fixed point is the peak of a concave log posterior, so there is only one, and halving finds it.
    fn fitted_share(&self, pairs: f64) -> f64 {
        let singly = self.singly.iter().copied().filter(|(_, pairs)| *pairs > 0.0);
        let occupied = self.grid.iter().flat_map(Grid::occupied).chain(singly);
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
            let could_be_correlations = || network.weights.iter().all(|r| r.abs() <= 1.0 + 1e-9);
            sizes.push(Some(own).filter(|_| !is_too_few && could_be_correlations())?);
        }
        let edges: usize = networks.iter().map(|network| network.edges.len()).sum();
        let mut tally = Tally::new(edges);
        let mut total_observations = 0.0;
        for (network, sizes) in networks.iter().zip(sizes).filter(|(network, _)| network.edges.len() > 0) {
            let weights = &network.weights[..network.edges.len()];
            tally.add_edges(weights, &network.edges, sizes);
            let observations = match sizes {
                SampleSizes::Same(size) => *size as f64 * weights.len() as f64,
                _ => network.edges.ends().map(|(a, b)| sizes.of_pair(a, b) as f64).sum(),
            };
            total_observations += observations;
            let absent = absent_pairs(&network.edges);
            tally.add(0.0, BayesFactor::new((observations / weights.len() as f64) as usize).ln_at(0.0), absent);
        }
        let pairs = tally.by_size.iter().sum::<f64>().round();
        let observations = ((total_observations / edges as f64).round() as usize).max(FEWEST_OBSERVATIONS);
        let tables = || networks.iter().filter_map(|network| network.observations());
        let irregularity = tables().find_map(|table| Irregularity::of(table, observations));
        let is_overruled = tables().any(|table| table.assumed.has(CheckKind::FalseTies));
        let fit =
            Self { share: tally.fitted_share(pairs), observations, pairs, poor_fit: None, irregularity, is_overruled };
        Some(Self { poor_fit: fit.disagreement(&tally.by_size), ..fit })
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grids_give_the_share_that_single_pairs_give() {
        let edges = Edges::complete(700);
        // Most are as small as noise, and every tenth is spread over the whole range. All have three decimals.
        let correlation = |at: usize| (at as f64).sin() * if at.is_multiple_of(10) { 0.99 } else { 0.12 };
        let correlations: Vec<_> = (0..edges.len()).map(|at| (correlation(at) * 1e3).round() / 1e3).collect();
        for observations in [10, 100, 2_000] {
            assert!(condensed(&correlations, observations).is_some());
            let [singly, on_grids] = [0, edges.len()].map(|pairs| {
                let mut tally = Tally::new(pairs);
                tally.add_edges(&correlations, &edges, &SampleSizes::Same(observations));
                tally.fitted_share(edges.len() as f64)
            });
            assert!((on_grids / singly - 1.0).abs() < 1e-5, "{on_grids} against {singly} for {observations}");
        }
    }
}
