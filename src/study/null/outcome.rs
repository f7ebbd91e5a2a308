//! One quantity set against its values in null networks, and the verdict in words.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{NullKind, NullResult, noise};
use crate::analysis::MappedNetwork;
use crate::caution::{Caution, qualified, withholding};
use crate::measures::Measure;
use crate::network::{Grouping, Origin};
use crate::stats::{Histogram, bounds, mean_of_defined, quantile};
use crate::study::checks;
use crate::study::level::LEVEL;
use crate::words::{count, number, quoted};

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

/// An observed value and the ends of a range, written with at least so many digits, and with more where the value
/// lies outside the range and would look like one of its ends.
pub fn told_apart(values: [f64; 3], digits: usize, write: fn(f64, usize) -> String) -> [String; 3] {
    const MOST_DIGITS: usize = 8;
    let [observed, low, high] = values;
    let written = |digits| values.map(|value| write(value, digits));
    let is_clear = |texts: &[String; 3]| (low..=high).contains(&observed) || !texts[1..].contains(&texts[0]);
    (digits..MOST_DIGITS).map(written).find(is_clear).unwrap_or_else(|| written(MOST_DIGITS))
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

/// Each realization's value less that of its own rewired copy, which is what the p of the rewired null rests on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PairedDifferences {
    /// The 2.5%, 50% and 97.5% points.
    pub quantiles: [f64; 3],
    /// On a scale that takes in 0.
    pub histogram: Histogram,
}

impl PairedDifferences {
    /// `None` where all draws have the same observed value, so that the null values tell the whole story.
    fn of(draws: &[(f64, f64)]) -> Option<Self> {
        bounds(draws.iter().map(|draw| draw.0)).filter(|(low, high)| low < high)?;
        let mut differences: Vec<_> =
            draws.iter().map(|(observed, null)| observed - null).filter(|it| !it.is_nan()).collect();
        let histogram = Histogram::new(&differences, bounds(differences.iter().copied().chain([0.0]))?, BINS, false);
        Some(Self { quantiles: [0.025, 0.5, 0.975].map(|share| quantile(&mut differences, share)), histogram })
    }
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
    pub paired: Option<PairedDifferences>,
    /// The groups of a measure that uses any.
    pub grouping: Option<Grouping>,
    pub origin: Option<Origin>,
    pub cautions: Vec<Caution>,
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
            paired: PairedDifferences::of(draws),
            grouping: None,
            origin: None,
            cautions: Vec::new(),
            notices: Vec::new(),
        }
    }

    /// With the checks of the model's assumptions on this network, and no p if any of them withholds the verdict.
    pub(super) fn checked(self, network: &MappedNetwork) -> Self {
        let cautions = checks::of_null(network, self.model);
        let p_value = if withholding(&cautions).is_some() { f64::NAN } else { self.p_value };
        Self { p_value, cautions, origin: network.analysis.baseline.origin, ..self }
    }

    pub fn sentence(&self) -> String {
        let title = self.measure.map_or("correlation of clustering with degree", |measure| measure.title);
        if self.defined == 0 {
            return format!(
                "There is nothing to test: the {title} is undefined in this network, or in every {}.",
                self.model.draw()
            );
        }
        let place = if self.model == NullKind::Rewired { " in realizations" } else { "" };
        let groups = match &self.grouping {
            Some(Grouping::Column(name)) => format!(" of the groups in {}", quoted(name)),
            Some(Grouping::Communities) => " of the communities".into(),
            None => String::new(),
        };
        let draws = count(self.defined, self.model.draw());
        let numbers = match &self.paired {
            Some(paired) => {
                let [observed, mean] = [self.observed, self.null_mean].map(|value| number(value, 3));
                let [low, _, high] = paired.quantiles.map(|value| number(value, 3));
                format!(
                    "The {title}{groups} is {observed}{place}, against {mean} in {draws}. A realization's value less that of \
                     its own rewired copy lies between {low} and {high} in 95% of them."
                )
            }
            None => {
                let [observed, low, high] =
                    told_apart([self.observed, self.quantiles[0], self.quantiles[2]], 3, number);
                let mean = number(self.null_mean, 3);
                format!(
                    "The {title}{groups} is {observed}{place}, against {mean} in {draws}, of which 95% lie between {low} and {high}."
                )
            }
        };
        let source = match self.model {
            NullKind::Shuffle => "shuffled weights",
            NullKind::Noise => noise::source(self.origin),
            NullKind::Rewired | NullKind::Degrees => "the degrees alone",
        };
        let p = number(self.p_value, 2);
        let verdict = withholding(&self.cautions)
            .map(Caution::message)
            .or_else(|| too_few("that", self.model, self.defined))
            .unwrap_or_else(|| {
                if self.p_value >= LEVEL {
                    return format!("That could well come from {source} (p = {p}).");
                }
                format!(
                    "That is {} than {source} would give (p = {p}).",
                    if self.observed > self.quantiles[1] { "higher" } else { "lower" }
                )
            });
        qualified(format!("{numbers} {verdict}"), &self.cautions)
    }
}

impl NullResult for NullOutcome {
    fn sentences(&self) -> Vec<String> {
        vec![self.sentence()]
    }

    fn model(&self) -> NullKind {
        self.model
    }

    fn cautions(&self) -> &[Caution] {
        &self.cautions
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
        if let Some(PairedDifferences { quantiles: [low, median, high], .. }) = self.paired {
            fields["paired_differences"] = json!({"low": low, "median": median, "high": high});
        }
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
