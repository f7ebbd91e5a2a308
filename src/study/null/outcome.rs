//! One quantity set against its values in null networks, and the verdict in words.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{NullKind, NullResult};
use crate::measures::Measure;
use crate::stats::{Histogram, bounds, mean_of_defined, quantile};
use crate::study::level::LEVEL;
use crate::words::{count, number};

const BINS: usize = 40;
/// Values that differ by less than this share of their size, or of 1, tie.
const ROUNDING: f64 = 1e-12;

/// Twice the smaller share of the draws in which the null value is at least, or at most, the observed one. The
/// observation counts as one more of each, so p is never 0 (Phipson and Smyth, 2010). Each draw is an observed value
/// and a null one, and is left out if either is undefined; NaN where none remains.
pub fn two_sided_p(draws: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (mut all, mut at_least, mut at_most) = (0u32, 0u32, 0u32);
    for (observed, null) in draws.filter(|(observed, null)| !observed.is_nan() && !null.is_nan()) {
        let margin = ROUNDING * observed.abs().max(1.0);
        all += 1;
        at_least += u32::from(null >= observed - margin);
        at_most += u32::from(null <= observed + margin);
    }
    if all == 0 { f64::NAN } else { (2.0 * f64::from(at_least.min(at_most) + 1) / f64::from(all + 1)).min(1.0) }
}

/// Where so few draws could not give a p under 0.05. `subject` is what was to be tested.
pub fn too_few(subject: &str, model: NullKind, draws: usize) -> Option<String> {
    let least_p = 2.0 / (draws + 1) as f64;
    (least_p >= LEVEL).then(|| {
        format!(
            "There are too few {}s to tell whether {subject} is more than chance: {} cannot give a p below {}. Take at least 40, and better 1,000.",
            model.draw(),
            count(draws, model.draw()),
            number(least_p, 2)
        )
    })
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct NullOutcome {
    pub model: NullKind,
    /// `None` for the trend: the correlation r of clustering with degree.
    pub measure: Option<&'static Measure>,
    /// The draws made, and those of them in which the quantity is defined.
    pub draws: usize,
    pub defined: usize,
    /// Under the rewired null, the mean over the realizations.
    pub observed: f64,
    pub null_mean: f64,
    /// Two-sided.
    pub p_value: f64,
    /// The 2.5%, 50% and 97.5% points of the null values.
    pub quantiles: [f64; 3],
    /// Of the null values, on a scale that takes in the observed one.
    pub histogram: Histogram,
    /// Why this model gives no verdict on this network, if it gives none.
    pub objection: Option<String>,
    pub notices: Vec<String>,
}

impl NullOutcome {
    /// Each draw is an observed value and a null one.
    pub(super) fn new(model: NullKind, measure: Option<&'static Measure>, draws: &[(f64, f64)]) -> Self {
        let (observed, mut nulls): (Vec<_>, Vec<_>) = draws.iter().copied().unzip();
        let observed = if model == NullKind::Rewired {
            mean_of_defined(&observed)
        } else {
            observed.first().map_or(f64::NAN, |&it| it)
        };
        nulls.retain(|value| !value.is_nan());
        let range = bounds(nulls.iter().copied().chain([observed])).unwrap_or((0.0, 1.0));
        Self {
            model,
            measure,
            draws: draws.len(),
            defined: draws.iter().filter(|(observed, null)| !observed.is_nan() && !null.is_nan()).count(),
            observed,
            null_mean: mean_of_defined(&nulls),
            p_value: two_sided_p(draws.iter().copied()),
            histogram: Histogram::new(&nulls, range, BINS, false),
            quantiles: [0.025, 0.5, 0.975].map(|share| quantile(&mut nulls, share)),
            objection: None,
            notices: Vec::new(),
        }
    }

    pub fn sentence(&self) -> String {
        let title = self.measure.map_or("correlation of clustering with degree", |measure| measure.title);
        if self.p_value.is_nan() {
            return format!(
                "There is nothing to test: the {title} is undefined in this network, or in every {}.",
                self.model.draw()
            );
        }
        let place = if self.model == NullKind::Rewired { " in realizations" } else { "" };
        let [low, _, high] = self.quantiles.map(|value| number(value, 3));
        let numbers = format!(
            "The {title} is {}{place}, against {} in {}, of which 95% lie between {low} and {high}.",
            number(self.observed, 3),
            number(self.null_mean, 3),
            count(self.defined, self.model.draw())
        );
        let source = match self.model {
            NullKind::Shuffle => "shuffled weights",
            NullKind::Noise => "unrelated variables",
            NullKind::Rewired | NullKind::Degrees => "the degrees alone",
        };
        let p = number(self.p_value, 2);
        let verdict =
            self.objection.clone().or_else(|| too_few("that", self.model, self.defined)).unwrap_or_else(|| {
                if self.p_value >= LEVEL {
                    return format!("That could well come from {source} (p = {p}).");
                }
                format!(
                    "That is {} than {source} would give (p = {p}).",
                    if self.observed > self.quantiles[1] { "higher" } else { "lower" }
                )
            });
        format!("{numbers} {verdict}")
    }
}

impl NullResult for NullOutcome {
    fn sentences(&self) -> Vec<String> {
        vec![self.sentence()]
    }

    fn keeps(&self) -> &'static str {
        self.model.keeps()
    }

    fn fields(&self, _: &[String], seed: u64) -> serde_json::Value {
        let [low, median, high] = self.quantiles;
        let spread = json!({"low": low, "median": median, "high": high, "n": self.defined});
        let mut fields = json!({
            "model": self.model,
            "summary": self.sentence(),
            "samples": self.draws,
            "seed": seed,
            "measure": self.measure.map(|measure| measure.name),
            "observed": self.observed,
            "null_mean": self.null_mean,
            "p_value": self.p_value,
            "null_range": spread,
        });
        if self.measure.is_none() {
            fields["observed_r"] = self.observed.into();
            fields["null_r"] = spread;
        }
        fields
    }

    fn notices(&self) -> &[String] {
        &self.notices
    }
}
