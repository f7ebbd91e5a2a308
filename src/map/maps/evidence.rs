//! The probability that a correlation is real: p = sB / (sB + 1 − s).
//!
//! B is the Bayes factor of a correlation over its own number of observations, and s is the share of pairs that are
//! truly correlated.

use crate::map::elementary::exp;
use crate::map::fits::Irregularity;
use crate::map::fits::evidence::{Disagreement, EvidenceFit, ln_factors, to_ln_factors};
use crate::map::formula::{Direction, Formula, MOST_KEPT, each, probabilities};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::parameter::Number;
use crate::map::weights::Weights;
use crate::stats::Histogram;
use crate::words::{number, percent};

pub static KIND: MapKind = MapKind {
    name: "evidence",
    title: "Evidence",
    purpose: "For correlations over a known number of observations: the probability that each is real.",
    takes: Takes::ObservedCorrelations,
    compared: Compared::WhenAsked,
    build: |parameters, weights| {
        let fit = weights.fits.evidence.unwrap_or_default();
        if let Some(irregularity) = fit.irregularity.filter(|_| !fit.is_overruled) {
            return Err(irregularity.refusal());
        }
        let share = parameters.number(Number::share("The share of pairs that are truly correlated", fit.share))?;
        Ok(Box::new(Evidence { share, fit }))
    },
};

#[derive(Debug)]
struct Evidence {
    share: f64,
    fit: EvidenceFit,
}

impl Evidence {
    fn posteriors(&self, ln_factors: &mut [f64]) {
        let odds_against = (1.0 - self.share) / self.share;
        exp(ln_factors, -1.0);
        each(ln_factors, |inverse| 1.0 / (1.0 + odds_against * inverse));
    }
}

impl Formula for Evidence {
    fn apply(&self, _: &Weights, values: &mut [f64]) {
        to_ln_factors(values, self.fit.observations);
        self.posteriors(values);
    }

    /// Each edge has its own number of observations. While the share is dragged, ln B stays the same and is kept.
    fn shortcut(&self, weights: &Weights) -> Option<Vec<f64>> {
        let (edges, sizes) = weights.sample_sizes.as_ref()?;
        let compute = || ln_factors(&weights.values, edges, sizes);
        let is_kept = weights.values.len() <= MOST_KEPT;
        let ln_factors = if is_kept { weights.logarithms(KIND.name.into(), compute) } else { compute().into() };
        Some(probabilities(&ln_factors, |values| self.posteriors(values)))
    }

    fn direction(&self) -> Direction {
        Direction::Rising
    }

    fn ignores_signs(&self) -> bool {
        true
    }

    fn has_log_axis(&self) -> Option<bool> {
        Some(false)
    }

    fn expected_shares(&self, weights: &Histogram) -> Option<Vec<f64>> {
        let distribution = self.fit.distribution(self.share);
        let from_zero = |r: f64| distribution(r.abs()).copysign(r) / 2.0;
        Some(weights.bins().map(|(from, to, _)| from_zero(to) - from_zero(from)).collect())
    }

    fn poor_fit(&self) -> Option<String> {
        self.fit.poor_fit.map(|Disagreement { size, expected, found }| {
            format!(
                "The evidence map fits these correlations poorly: it expects {} of them to lie within ±{}, and {} do. It \
                 assumes that real correlations are spread evenly from −1 to 1, so take its probabilities as rough.",
                percent(expected),
                number(size, 2),
                percent(found)
            )
        })
    }

    fn irregularity(&self) -> Option<Irregularity> {
        self.fit.irregularity
    }

    fn mathml(&self) -> Vec<String> {
        let weighed = "<mtext>share</mtext><mo>·</mo><mi>B</mi>";
        let all = format!("{weighed}<mo>+</mo><mn>1</mn><mo>−</mo><mtext>share</mtext>");
        vec![
            format!("<mi>p</mi><mo>=</mo><mfrac><mrow>{weighed}</mrow><mrow>{all}</mrow></mfrac>"),
            "<mi>B</mi><mo>=</mo><mtext>the Bayes factor of the correlation&nbsp;</mtext><mi>w</mi>".into(),
        ]
    }
}
