//! Fits a mixture of two Poisson rates to the counts of all pairs, zeros included, by expectation-maximization.

use crate::network::Network;
use libm::log;
use serde::{Deserialize, Serialize};

/// A fitted rate or share is kept this far from 0, so that its logarithm is finite.
const LEAST: f64 = 1e-12;
const MOST_ROUNDS: usize = 5_000;
/// Whole numbers up to this are exact in floating point.
const LARGEST_COUNT: f64 = 9e15;
/// A Poisson count has a larger deviance than this about once in 1,000 times.
const RARE_DEVIANCE: f64 = 10.83;
/// The fit is poor where the pairs that neither rate explains are more than this share of the edges.
const TOLERATED: f64 = 0.1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mixture {
    pub low: f64,
    pub high: f64,
    pub share: f64,
}

/// The pairs that have one count, or above 512 nearly the same count, and the sum of their counts.
#[derive(Clone, Copy, Default)]
struct Class {
    pairs: f64,
    total: f64,
}

impl Class {
    /// Classes above 512 are at most 0.4% wide, which bounds the work of a round however many counts differ.
    fn index(count: f64) -> usize {
        const SINGLE: f64 = 512.0;
        if count < SINGLE {
            count as usize
        } else {
            SINGLE as usize + ((count.to_bits() - SINGLE.to_bits()) >> 44) as usize
        }
    }

    fn count(&self) -> f64 {
        self.total / self.pairs
    }
}

impl Mixture {
    /// The log odds of the high rate are `slope` × count + `intercept`.
    pub fn slope_and_intercept(&self) -> (f64, f64) {
        (log(self.high / self.low), log(self.share / (1.0 - self.share)) - (self.high - self.low))
    }

    /// The likeliest mixture, given the probability that a pair with each count has the high rate.
    fn maximized(classes: &[Class], posterior: impl Fn(f64) -> f64) -> Self {
        let (mut tied, mut untied) = (Class::default(), Class::default());
        for class in classes {
            let p = posterior(class.count());
            for (side, part) in [(&mut tied, p), (&mut untied, 1.0 - p)] {
                side.pairs += part * class.pairs;
                side.total += part * class.total;
            }
        }
        let low = untied.count().max(LEAST);
        let share = (tied.pairs / (tied.pairs + untied.pairs)).clamp(LEAST, 1.0 - LEAST);
        Self { low, high: tied.count().max(low), share }
    }

    /// It starts with the pairs above the mean count as the tied ones.
    fn fitted(classes: &[Class]) -> Self {
        let mean = classes.iter().map(|it| it.total).sum::<f64>() / classes.iter().map(|it| it.pairs).sum::<f64>();
        let mut mixture = Self::maximized(classes, |count| f64::from(count > mean));
        for _ in 0..MOST_ROUNDS {
            let (slope, intercept) = mixture.slope_and_intercept();
            let next = Self::maximized(classes, |count| 1.0 / (1.0 + libm::exp(-slope * count - intercept)));
            let changes = [next.low / mixture.low, next.high / mixture.high, next.share / mixture.share];
            mixture = next;
            if changes.iter().all(|ratio| (ratio - 1.0).abs() < 1e-11) {
                break;
            }
        }
        mixture
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CountsFit {
    pub mixture: Mixture,
    pub pairs: f64,
    pub edges: f64,
    /// The pairs whose count is rare under both rates.
    pub unexplained: f64,
}

impl CountsFit {
    /// `None` unless the weights are whole numbers from 0, and not all the same.
    pub fn of(networks: &[&Network]) -> Option<Self> {
        let mut classes = vec![Class::default()];
        for network in networks {
            for &count in &network.weights[..network.edges.len()] {
                if !(0.0..LARGEST_COUNT).contains(&count) || count.fract() != 0.0 {
                    return None;
                }
                let index = Class::index(count);
                if index >= classes.len() {
                    classes.resize(index + 1, Class::default());
                }
                classes[index].pairs += 1.0;
                classes[index].total += count;
            }
        }
        if classes.iter().filter(|class| class.pairs > 0.0).count() < 2 {
            return None;
        }
        let pairs: f64 = networks.iter().map(|network| network.edges.possible()).sum();
        let edges: f64 = classes[1..].iter().map(|class| class.pairs).sum();
        classes[0].pairs = pairs - edges;
        classes.retain(|class| class.pairs > 0.0);
        let mixture = Mixture::fitted(&classes);
        let is_rare =
            |count: f64, rate: f64| 2.0 * (count * log(count.max(LEAST) / rate) - count + rate) > RARE_DEVIANCE;
        let is_unexplained =
            |class: &&Class| is_rare(class.count(), mixture.low) && is_rare(class.count(), mixture.high);
        Some(Self {
            mixture,
            pairs,
            edges,
            unexplained: classes.iter().filter(is_unexplained).map(|it| it.pairs).sum(),
        })
    }

    pub fn is_poor(&self) -> bool {
        self.unexplained > TOLERATED * self.edges
    }
}
