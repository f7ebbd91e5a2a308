//! The probability that a pair is truly tied, from how often it was seen together (after Newman, 2018).
//!
//! Each pair's count, zeros included, is Poisson with the rate `low` or, for a `share` of the pairs, `high`.
//! p is the posterior probability of the high rate.

use statrs::function::gamma::gamma_ur;

use crate::error::ErrorKind;
use crate::map::elementary::exp;
use crate::map::fits::counts::{CountsFit, Mixture};
use crate::map::formula::{Direction, Formula, each};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::parameter::{Domain, Number, Slider};
use crate::map::weights::Weights;
use crate::stats::Histogram;
use crate::words::{number, percent};

pub static KIND: MapKind = MapKind {
    name: "counts",
    title: "Counts",
    purpose: "For whole numbers of sightings: the probability that a pair meets at the higher of two rates.",
    takes: Takes::Counts,
    compared: Compared::WhenAsked,
    build: |parameters, weights| {
        if parameters.is_inverted()? {
            let cause = "The counts map makes large weights strong. If these are counts, set weights-are to amounts.";
            return Err(ErrorKind::Unsuitable.because(cause));
        }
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

fn rate(key: &'static str, help: &'static str, default: f64, (low, high): (f64, f64)) -> Number {
    let slider = Slider { low, high, step: None, logarithmic: true, domain: Domain::Positive };
    Number { key, label: key, help, slider, default }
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
