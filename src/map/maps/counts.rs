//! The probability that a pair is truly tied, from how often it was seen together (after Newman, 2018).
//!
//! Each pair's count, zeros included, is Poisson with the rate `low` or, for a `share` of the pairs, `high`.
//! p is the posterior probability of the high rate. All three are fitted by expectation-maximization.

use libm::log;
use serde::{Deserialize, Serialize};
use statrs::function::gamma::gamma_ur;

use crate::error::ErrorKind;
use crate::map::elementary::exp;
use crate::map::formula::{Direction, Formula, each};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::parameter::{Domain, Number, Slider};
use crate::map::weights::Weights;
use crate::network::Network;
use crate::stats::Histogram;
use crate::words::{number, percent};

pub static KIND: MapKind = MapKind {
    name: "counts",
    title: "Counts",
    purpose: "For whole numbers of sightings: the probability that a pair meets at the higher of two rates.",
    takes: Takes::Counts,
    compared: Compared::WhenAsked,
    build: |parameters, weights| {
        let fit = weights.fits.counts.unwrap_or_default();
        let Mixture { low, high, share } = fit.mixture;
        let share = parameters.number(Number::share("The share of pairs that are truly tied", share))?;
        // The two sliders meet in the middle, so that they cannot cross.
        let middle = low.midpoint(high);
        let low = parameters.number(rate("low", "The mean count of a pair with no tie", low, (low / 10.0, middle)))?;
        let high = parameters.number(rate("high", "The mean count of a tied pair", high, (middle, high * 4.0)))?;
        if low > high {
            let [low, high] = [low, high].map(|rate| number(rate, 6));
            return Err(
                ErrorKind::Setting.because(format!("low must not be above high, but they are {low} and {high}."))
            );
        }
        Ok(Box::new(Counts { mixture: Mixture { low, high, share }, fit }))
    },
};

/// A fitted rate or share is kept this far from 0, so that its logarithm is finite.
const LEAST: f64 = 1e-12;
const MOST_ROUNDS: usize = 5_000;
/// Whole numbers up to this are exact in floating point.
const LARGEST_COUNT: f64 = 9e15;
/// A Poisson count has a larger deviance than this about once in 1,000 times.
const RARE_DEVIANCE: f64 = 10.83;
/// The fit is poor where the pairs that neither rate explains are more than this share of the edges.
const TOLERATED: f64 = 0.1;

fn rate(key: &'static str, help: &'static str, default: f64, (low, high): (f64, f64)) -> Number {
    let slider = Slider { low, high, step: None, logarithmic: true, domain: Domain::Positive };
    Number { key, label: key, help, slider, default }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Mixture {
    low: f64,
    high: f64,
    share: f64,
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
    fn slope_and_intercept(&self) -> (f64, f64) {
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
    mixture: Mixture,
    pairs: f64,
    edges: f64,
    /// The pairs whose count is rare under both rates.
    unexplained: f64,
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

/// The probability that a Poisson count is below a whole number. A large rate takes the normal approximation.
fn poisson_below(limit: f64, rate: f64) -> f64 {
    match rate {
        _ if limit < 1.0 => 0.0,
        ..1e4 => gamma_ur(limit, rate),
        _ => libm::erfc((rate + 0.5 - limit) / (2.0 * rate).sqrt()) / 2.0,
    }
}

#[derive(Debug)]
struct Counts {
    mixture: Mixture,
    fit: CountsFit,
}

impl Formula for Counts {
    fn apply(&self, _: &Weights, values: &mut [f64]) {
        let (slope, intercept) = self.mixture.slope_and_intercept();
        each(values, |count| slope * count + intercept);
        exp(values, -1.0);
        each(values, |odds_against| 1.0 / (1.0 + odds_against));
    }

    fn direction(&self) -> Direction {
        Direction::Rising
    }

    fn expected_shares(&self, weights: &Histogram) -> Option<Vec<f64>> {
        let Mixture { low, high, share } = self.mixture;
        let below = |limit: f64| (1.0 - share) * poisson_below(limit, low) + share * poisson_below(limit, high);
        // A bin holds its lower end, and the last bin holds both.
        let first_in = |from: f64| (from * (1.0 - 1e-12)).ceil();
        let in_bin = |(bin, (from, to, _))| {
            let beyond = if bin + 1 == weights.counts.len() { weights.high + 1.0 } else { first_in(to) };
            (below(beyond) - below(first_in(from))) * self.fit.pairs / self.fit.edges
        };
        Some(weights.bins().enumerate().map(in_bin).collect())
    }

    fn poor_fit(&self) -> Option<String> {
        self.fit.is_poor().then(|| {
            format!(
                "The counts map fits these weights poorly: {} of the pairs have a count that neither of its two rates \
                 would give once in 1,000 times. Its p is then only a threshold, and no probability that a tie is real.",
                percent(self.fit.unexplained / self.fit.pairs)
            )
        })
    }

    fn mathml(&self) -> Vec<String> {
        let term = |share: &str, rate: &str| {
            format!("{share}<mo>·</mo><mi>P</mi><mo>(</mo><mi>w</mi><mo>;</mo><mtext>{rate}</mtext><mo>)</mo>")
        };
        let tied = term("<mtext>share</mtext>", "high");
        let untied = term("<mo>(</mo><mn>1</mn><mo>−</mo><mtext>share</mtext><mo>)</mo>", "low");
        vec![
            format!("<mi>p</mi><mo>=</mo><mfrac><mrow>{tied}</mrow><mrow>{tied}<mo>+</mo>{untied}</mrow></mfrac>"),
            "<mi>P</mi><mo>=</mo><mtext>the Poisson probability of a count at a rate</mtext>".into(),
        ]
    }
}
