//! What a bootstrap found, and the sentence that says so.

use serde::{Deserialize, Serialize};

use crate::caution::{Caution, qualified, withholding};
use crate::measures::{self, Measure};
use crate::stats::quantile;
use crate::words::{count, grouped, percent};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct EdgeInterval {
    pub source: u32,
    pub target: u32,
    pub weight: f64,
    /// The 95% percentile interval of the weight.
    pub low: f64,
    pub high: f64,
}

impl EdgeInterval {
    pub fn excludes_zero(&self) -> bool {
        self.low > 0.0 || self.high < 0.0
    }
}

/// The nodes' ranks by one measure, 1 being the highest value. They are NaN where the measure is undefined.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RankRanges {
    pub measure: &'static Measure,
    /// In the whole table. Tied nodes share their mean rank.
    pub ranks: Vec<f64>,
    /// For each node, the best and the worst rank within the central 95% of the resamples.
    pub ranges: Vec<(f64, f64)>,
}

/// How the subsamples that drop one share of the rows correlate with the whole table.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Agreement {
    pub dropped: f64,
    pub median: f64,
    /// 95% of the subsamples correlate at least this well.
    pub low: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Stability {
    pub measure: &'static Measure,
    /// The largest share of rows that can be dropped while 95% of the subsamples reach `LEAST_CORRELATION`, or 0.
    pub coefficient: f64,
    pub curve: Vec<Agreement>,
}

impl Stability {
    pub const LEAST_CORRELATION: f64 = 0.7;
    /// Epskamp and others (2018) advise against interpreting a measure whose coefficient is below this.
    pub const LEAST_STABLE: f64 = 0.25;

    /// From each share dropped and its subsamples' correlations. One that is undefined counts as 0.
    pub(super) fn new<'a>(measure: &'static Measure, steps: impl Iterator<Item = (f64, &'a Vec<f64>)>) -> Self {
        let agreement = |(dropped, correlations): (f64, &Vec<f64>)| {
            let mut sorted: Vec<_> = correlations.iter().map(|&r| if r.is_nan() { 0.0 } else { r }).collect();
            sorted.sort_unstable_by(f64::total_cmp);
            Agreement { dropped, low: sorted[sorted.len() / 20], median: quantile(&mut sorted, 0.5) }
        };
        let curve: Vec<_> = steps.map(agreement).collect();
        let last_stable = curve.iter().rfind(|step| step.low >= Self::LEAST_CORRELATION);
        Self { measure, coefficient: last_stable.map_or(0.0, |step| step.dropped), curve }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Bootstrap {
    pub resamples: usize,
    /// For each share of rows dropped.
    pub subsamples: usize,
    pub rows: usize,
    pub seed: u64,
    /// In the order of the network's edges.
    pub edges: Vec<EdgeInterval>,
    /// These two have an entry for each node measure, in the same order.
    pub ranks: Vec<RankRanges>,
    pub stability: Vec<Stability>,
    pub notices: Vec<String>,
    /// Where one withholds the verdict there are no resamples, and every interval is NaN.
    pub cautions: Vec<Caution>,
}

impl Bootstrap {
    pub fn is_withheld(&self) -> bool {
        withholding(&self.cautions).is_some()
    }

    pub fn ranks_by(&self, measure: &Measure) -> Option<&RankRanges> {
        self.ranks.iter().find(|own| own.measure == measure)
    }

    /// The leading result, about the edges and ensemble degree.
    pub fn sentence(&self) -> String {
        self.sentence_about(&measures::ENSEMBLE_DEGREE)
    }

    pub fn sentence_about(&self, measure: &Measure) -> String {
        if let Some(caution) = withholding(&self.cautions) {
            return caution.message();
        }
        if self.edges.iter().all(|edge| edge.low.is_nan()) {
            return format!("The table's {} are too few to resample.", count(self.rows, "row"));
        }
        let stability = self.stability.iter().find(|own| own.measure == measure);
        let nodes = match stability.map_or(0.0, |own| own.coefficient) {
            0.0 => "is unreliable: it changes when even 5% of the rows are dropped".into(),
            share if share < Stability::LEAST_STABLE => {
                format!("is unreliable: it changes when more than {} of the rows are dropped", percent(share))
            }
            share => format!("stays similar when up to {} of the rows are dropped", percent(share)),
        };
        let sentence = format!(
            "The 95% interval excludes 0 for {} of {} (unrelated variables would give about {}), and the order of \
             the nodes by {} {nodes}.",
            grouped(self.edges.iter().filter(|edge| edge.excludes_zero()).count()),
            count(self.edges.len(), "edge"),
            grouped((self.edges.len() as f64 / 20.0).round() as usize),
            measure.title
        );
        qualified(sentence, &self.cautions)
    }
}
