//! Whether weights behave as distances do: a detour through a third node is never shorter.

use super::description::Arrangement;
use super::evidence::Likelihood;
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
/// Distances are often rounded, so a detour counts as a shortcut only where it is shorter by this factor.
const ROUNDING: f64 = 1.02;
/// Weights obey the inequality where no greater share of the pairs has a shortcut.
const MOST_SHARE_WITH_SHORTCUT: f64 = 0.025;
/// Weights nearly obey it where no greater share of all detours is a shortcut. Among the road distances
/// of R's `eurodist` it is 2.4%, and among independent weights 10% or more.
const MOST_SHARE_OF_DETOURS: f64 = 0.07;
/// The inequality is telling if so many pairs break it once the weights are scrambled.
const TELLING_SHARE: f64 = 0.15;
/// How strongly a pair's weight must go with the difference between its two rows to suggest distances, where the
/// weights obey the inequality, nearly obey it, or do not.
const CORRELATION_IF_OBEYED: f64 = 0.25;
const CORRELATION_IF_NEARLY: f64 = 0.5;
const CORRELATION_IF_NOT: f64 = 0.7;

/// The weights among a few nodes, with the two directions averaged. NaN is a pair with no weight, or a weight of 0.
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
                let pair = (source / step, target / step);
                let other_way = table.at(pair);
                table.set(pair, if other_way.is_nan() { weight } else { other_way.midpoint(weight) });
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

    /// The third nodes through which a pair's detour is shorter.
    fn shortcuts(&self, (a, b): (usize, usize)) -> impl Iterator<Item = usize> {
        (0..self.nodes).filter(move |&via| self.at((a, b)) > (self.at((a, via)) + self.at((via, b))) * ROUNDING)
    }

    fn share_with_shortcut(&self) -> f64 {
        let pairs = self.pairs();
        pairs.iter().filter(|&&pair| self.shortcuts(pair).next().is_some()).count() as f64 / pairs.len() as f64
    }

    fn share_of_detours_that_are_shorter(&self) -> f64 {
        let pairs = self.pairs();
        let shorter: usize = pairs.iter().map(|&pair| self.shortcuts(pair).count()).sum();
        shorter as f64 / (pairs.len() * (self.nodes - 2)) as f64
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
    fn correlation_with_difference_of_rows(&self) -> f64 {
        let difference = |&(a, b): &(usize, usize)| {
            let gaps = (0..self.nodes).map(|third| (self.at((a, third)) - self.at((b, third))).abs());
            gaps.filter(|gap| !gap.is_nan()).sum::<f64>()
        };
        let (weights, differences): (Vec<_>, Vec<_>) =
            self.pairs().iter().map(|pair| (self.at(*pair), difference(pair))).unzip();
        correlation(&standardized(&weights), &standardized(&differences))
    }
}

/// For weights that are not negative and have no loops.
pub fn likelihood_of_distances(raw: &RawNetwork, arrangement: Arrangement) -> Likelihood {
    let Some(table) = (raw.labels.len() >= FEWEST_NODES).then(|| Table::of(raw)).flatten() else {
        return Likelihood::No;
    };
    if table.share_with_shortcut() <= MOST_SHARE_WITH_SHORTCUT {
        return likelihood_where_obeyed(&table, arrangement);
    }
    if table.nodes < FEWEST_CONVINCING {
        return Likelihood::No;
    }
    // Distances that were measured with error, or squared, break the inequality. Their rows still give them away.
    let correlation = table.correlation_with_difference_of_rows();
    if correlation >= CORRELATION_IF_NEARLY && table.share_of_detours_that_are_shorter() <= MOST_SHARE_OF_DETOURS {
        Likelihood::Likely
    } else if correlation >= CORRELATION_IF_NOT {
        Likelihood::Possible
    } else {
        Likelihood::No
    }
}

/// For weights that obey the triangle inequality.
fn likelihood_where_obeyed(table: &Table, arrangement: Arrangement) -> Likelihood {
    // Weights within a factor of two obey the inequality whatever they are.
    let spans_factor_of_two =
        bounds(table.cells.iter().copied()).is_some_and(|(least, greatest)| greatest > 2.0 * least);
    if table.nodes < FEWEST_CONVINCING {
        return if spans_factor_of_two { Likelihood::Possible } else { Likelihood::No };
    }
    let is_telling = table.scrambled().share_with_shortcut() >= TELLING_SHARE;
    match arrangement {
        Arrangement::Matrix if is_telling => Likelihood::Sure,
        _ if is_telling || table.correlation_with_difference_of_rows() >= CORRELATION_IF_OBEYED => Likelihood::Likely,
        _ if spans_factor_of_two => Likelihood::Possible,
        _ => Likelihood::No,
    }
}
