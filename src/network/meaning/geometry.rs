//! Whether weights behave as distances do: a detour through a third node is never shorter.

use super::clues::Arrangement;
use crate::network::raw::{RawNetwork, Records};
use crate::stats::{bounds, correlation, standardized};

/// Only so many nodes are looked at, spread through the network.
const MOST_NODES: usize = 40;
/// Any three weights obey the triangle inequality too easily.
const FEWEST_NODES: usize = 4;
/// With fewer nodes than this, other weights may obey it by chance.
const FEWEST_CONVINCING: usize = 8;
/// A table of distances may have a few gaps.
const LEAST_SHARE_FILLED: f64 = 0.9;
/// Measured distances, as by road, are rounded, and a few pairs have a detour that is shorter by more than that.
const ROUNDING: f64 = 1.02;
const MOST_SHARE_WITH_SHORTCUT: f64 = 0.025;
/// The inequality is telling if so many pairs break it once the weights are scrambled.
const TELLING_SHARE: f64 = 0.15;
/// The least correlation between a pair's weight and the difference between its two rows that suggests distances.
const LEAST_CORRELATION: f64 = 0.25;

/// How likely it is that some weights are distances.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likelihood {
    No,
    /// They are not taken to be distances, but the user is asked.
    Possible,
    /// They are taken to be distances, and the user is asked.
    Likely,
    Sure,
}

/// The weights among a few nodes, the same both ways. NaN is a pair with no weight, or a weight of 0.
struct Table {
    nodes: usize,
    cells: Vec<f64>,
}

impl Table {
    /// `None` where too many pairs have no weight.
    fn of(raw: &RawNetwork) -> Option<Self> {
        let all = raw.labels.len();
        let step = all.div_ceil(MOST_NODES);
        let nodes = all.div_ceil(step);
        let mut table = Self { nodes, cells: vec![f64::NAN; nodes * nodes] };
        let mut enter = |source: usize, target: usize, weight: f64| {
            if source.is_multiple_of(step) && target.is_multiple_of(step) && weight > 0.0 {
                table.set((source / step, target / step), weight);
            }
        };
        match &raw.records {
            Records::List(records)
                if (records.len() as f64) < LEAST_SHARE_FILLED * (all as f64).powi(2) / 2.0 - all as f64 =>
            {
                return None;
            }
            Records::List(records) => {
                records.iter().for_each(|it| enter(it.source as usize, it.target as usize, it.weight))
            }
            Records::Matrix(cells) | Records::Symmetric(cells) => {
                for source in (0..all).step_by(step) {
                    (0..all).step_by(step).for_each(|target| enter(source, target, cells[source * all + target]));
                }
            }
        }
        (table.pairs().len() as f64 >= LEAST_SHARE_FILLED * (nodes * (nodes - 1) / 2) as f64).then_some(table)
    }

    fn at(&self, (a, b): (usize, usize)) -> f64 {
        self.cells[a * self.nodes + b]
    }

    fn set(&mut self, (a, b): (usize, usize), weight: f64) {
        self.cells[a * self.nodes + b] = weight;
        self.cells[b * self.nodes + a] = weight;
    }

    /// Those that have a weight.
    fn pairs(&self) -> Vec<(usize, usize)> {
        let all = (0..self.nodes).flat_map(|a| (a + 1..self.nodes).map(move |b| (a, b)));
        all.filter(|&pair| !self.at(pair).is_nan()).collect()
    }

    /// The share of the pairs that a detour through some third node would shorten.
    fn share_with_shortcut(&self) -> f64 {
        let has_shortcut = |&&(a, b): &&(usize, usize)| {
            (0..self.nodes).any(|via| self.at((a, b)) > (self.at((a, via)) + self.at((via, b))) * ROUNDING)
        };
        let pairs = self.pairs();
        pairs.iter().filter(has_shortcut).count() as f64 / pairs.len() as f64
    }

    /// The same weights on other pairs, in an order that is always the same.
    fn scrambled(&self) -> Self {
        // A prime that is larger than the number of pairs, so that stepping by it reaches each pair once.
        const STRIDE: usize = 7919;
        let pairs = self.pairs();
        let mut scrambled = Self { nodes: self.nodes, cells: self.cells.clone() };
        for (place, &pair) in pairs.iter().enumerate() {
            scrambled.set(pair, self.at(pairs[place * STRIDE % pairs.len()]));
        }
        scrambled
    }

    /// Two nodes that are near each other are about equally far from every third. With similarities the reverse holds:
    /// a large weight goes with rows that are alike.
    fn small_weights_join_like_rows(&self) -> bool {
        let difference = |&(a, b): &(usize, usize)| {
            let gaps = (0..self.nodes).map(|third| (self.at((a, third)) - self.at((b, third))).abs());
            gaps.filter(|gap| !gap.is_nan()).sum::<f64>()
        };
        let (weights, differences): (Vec<_>, Vec<_>) =
            self.pairs().iter().map(|pair| (self.at(*pair), difference(pair))).unzip();
        correlation(&standardized(&weights), &standardized(&differences)) >= LEAST_CORRELATION
    }
}

/// For weights that are not negative and have no loops.
pub fn likelihood_of_distances(raw: &RawNetwork, arrangement: Arrangement) -> Likelihood {
    let table = (raw.labels.len() >= FEWEST_NODES).then(|| Table::of(raw)).flatten();
    let Some(table) = table.filter(|table| table.share_with_shortcut() <= MOST_SHARE_WITH_SHORTCUT) else {
        return Likelihood::No;
    };
    // Weights within a factor of two obey the inequality whatever they are.
    let spans_factor_of_two =
        bounds(table.cells.iter().copied()).is_some_and(|(least, greatest)| greatest > 2.0 * least);
    if table.nodes < FEWEST_CONVINCING {
        return if spans_factor_of_two { Likelihood::Possible } else { Likelihood::No };
    }
    let is_telling = table.scrambled().share_with_shortcut() >= TELLING_SHARE;
    match arrangement {
        Arrangement::Matrix if is_telling => Likelihood::Sure,
        _ if is_telling || table.small_weights_join_like_rows() => Likelihood::Likely,
        _ if spans_factor_of_two => Likelihood::Possible,
        _ => Likelihood::No,
    }
}
