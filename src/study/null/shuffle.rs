//! Chance: the ensemble panel with the weights shuffled among the edges, or with noise in their place.
//!
//! Every map acts on each weight alone, given the set of all weights, so shuffling the probabilities is the same.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::gauge::panel_columns;
use super::noise::NoiseSource;
use super::outcome::told_apart;
use super::outcome::{too_few, two_sided_p};
use super::{NullKind, NullResult, TextTable};
use crate::analysis::FEWEST_SAMPLES;
use crate::analysis::Line;
use crate::analysis::MappedNetwork;
use crate::analysis::{Analysis, ENSEMBLE_PANEL, Fitting};
use crate::caution::{Caution, qualified, withholding};
use crate::ensemble::Plan;
use crate::ensemble::{Ensemble, Purpose, Random, in_order};
use crate::error::Result;
use crate::measures::{self, Column, Columns};
use crate::stats::{Fit, Histogram, Moments, largest, quantile};
use crate::study::checks;
use crate::study::definition::StudyRequest;
use crate::study::level::LEVEL;
use crate::study::{Progress, Run};
use crate::words::{count, fixed, number};

const BAND_STEPS: usize = 24;
/// The band is drawn from the first so many lines, which place it to well within a pixel.
const MOST_BAND_LINES: usize = 20_000;
const BINS: usize = 40;
/// Shuffles are taken about this many edges' worth at a time.
const EDGES_IN_PART: f64 = 20_000.0;
const ROUNDING: f64 = 1e-12;

pub const KEEPS: &str = "A shuffle keeps the edges, so every degree, and keeps the set of weights. \
    It does not keep the nodes' strengths, or which weight belongs to which edge.";
const NODES_LISTED: usize = 10;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Shuffles {
    /// The shuffle, or noise.
    pub model: NullKind,
    /// The shuffles made, and those of them that gave a correlation.
    pub shuffles: usize,
    pub with_r: usize,
    pub observed_r: f64,
    /// Two-sided.
    pub p_value: f64,
    /// The 2.5%, 50% and 97.5% points of r.
    pub quantiles: [f64; 3],
    pub histogram: Histogram,
    /// At each ensemble degree, the heights between which 95% of the shuffles' lines pass.
    pub band: Vec<(f64, f64, f64)>,
    /// Each node's z-score of ensemble clustering.
    pub columns: Columns,
    pub cautions: Vec<Caution>,
    pub notices: Vec<String>,
}

impl Shuffles {
    /// The band, cut off where a line leaves the values that clustering can have.
    pub fn band_within_range(&self) -> Vec<(f64, f64, f64)> {
        self.band.iter().map(|&(degree, low, high)| (degree, low.clamp(0.0, 1.0), high.clamp(0.0, 1.0))).collect()
    }

    pub fn sentence(&self) -> String {
        if self.observed_r.is_nan() || self.with_r == 0 {
            return "There is no trend to test: the nodes do not differ enough to give a correlation.".into();
        }
        let [observed, low, high] = told_apart([self.observed_r, self.quantiles[0], self.quantiles[2]], 2, fixed);
        let median = fixed(self.quantiles[1], observed.split('.').nth(1).map_or(2, str::len));
        let draws = count(self.with_r, self.model.draw());
        let spread = format!("In {draws}, r has median {median}, and 95% of it lies between {low} and {high}.");
        if let Some(caution) = withholding(&self.cautions) {
            return format!("The observed r is {observed}. {}", caution.message());
        }
        let verdict = if self.p_value < LEVEL { "is unlikely to be chance" } else { "could well be chance" };
        let sentence = too_few(&format!("r = {observed}"), self.model, self.with_r).unwrap_or_else(|| {
            format!(
                "The observed r = {observed} {verdict} (p = {}).{} {spread}",
                number(self.p_value, 2),
                self.direction()
            )
        });
        qualified(sentence, &self.cautions)
    }

    /// Which way a trend that is not chance departs from the null networks' trends.
    fn direction(&self) -> &'static str {
        let (observed, usual) = (self.observed_r, self.quantiles[1]);
        match observed.abs() > usual.abs() {
            _ if self.p_value >= LEVEL => "",
            true => " The trend is stronger than chance gives.",
            false if observed * usual < 0.0 => " The trend runs the other way from the one that chance gives.",
            false => " The trend is weaker than chance gives.",
        }
    }
}

pub struct ShuffleRun {
    ensemble: Ensemble,
    /// `None` for shuffles.
    noise: Option<NoiseSource>,
    cautions: Vec<Caution>,
    fitting: Fitting,
    observed: Columns,
    done: usize,
    correlations: Vec<f64>,
    lines: Vec<Fit>,
    clustering: Vec<Moments>,
}

impl ShuffleRun {
    pub(super) fn new(network: &MappedNetwork, noise: Option<NoiseSource>) -> Self {
        Self {
            ensemble: network.ensemble(),
            cautions: checks::of_null(network, if noise.is_some() { NullKind::Noise } else { NullKind::Shuffle }),
            noise,
            fitting: network.settings.fitting,
            observed: network.analysis.ensemble_panel(&network.probabilities),
            done: 0,
            correlations: Vec::new(),
            lines: Vec::new(),
            clustering: vec![Moments::default(); network.analysis.network.labels.len()],
        }
    }

    pub(super) fn summary(&self) -> Shuffles {
        let fit = ENSEMBLE_PANEL.fit(&self.observed, self.fitting);
        let observed_r = fit.map_or(f64::NAN, |fit| fit.r);

        let (low, high) = fit.map_or((0.0, 0.0), |fit| fit.x_range);
        let band = (0..=BAND_STEPS).filter(|_| low < high && !self.lines.is_empty()).map(|step| {
            let x = low + (high - low) * step as f64 / BAND_STEPS as f64;
            let mut heights: Vec<_> = self.lines.iter().map(|line| line.at(x)).collect();
            let step = [x, quantile(&mut heights, 0.025), quantile(&mut heights, 0.975)];
            step.map(|value| if self.fitting.line == Line::PowerLaw { libm::exp(value) } else { value }).into()
        });
        let has_verdict = withholding(&self.cautions).is_none();
        let z_score = |(observed, shuffled): (&f64, &Moments)| {
            let deviation = shuffled.variance().sqrt();
            if has_verdict && deviation > ROUNDING * shuffled.mean() {
                (observed - shuffled.mean()) / deviation
            } else {
                f64::NAN
            }
        };
        let z_scores: Vec<_> =
            self.observed[&measures::ENSEMBLE_CLUSTERING].iter().zip(&self.clustering).map(z_score).collect();
        let mut correlations = self.correlations.clone();
        Shuffles {
            model: if self.noise.is_some() { NullKind::Noise } else { NullKind::Shuffle },
            cautions: self.cautions.clone(),
            notices: self.noise.iter().flat_map(NoiseSource::notices).collect(),
            shuffles: self.done,
            with_r: correlations.len(),
            observed_r,
            p_value: if has_verdict { two_sided_p(correlations.iter().map(|&r| (observed_r, r))) } else { f64::NAN },
            quantiles: [0.025, 0.5, 0.975].map(|share| quantile(&mut correlations, share)),
            histogram: Histogram::new(&correlations, (-1.0, 1.0), BINS, false),
            band: band.collect(),
            columns: [Column::exact(&measures::Z_SCORE, z_scores)].into_iter().collect(),
        }
    }

    /// The ensemble panel's columns in one null network.
    fn draw(&self, analysis: &Analysis, index: usize) -> Option<Columns> {
        if let Some(noise) = &self.noise {
            return noise.draw(&analysis.network, index).map(|(network, p)| panel_columns(&network, &p));
        }
        let mut p = self.ensemble.probabilities.to_vec();
        Random::new(self.ensemble.seed, Purpose::Shuffle, index).shuffle(&mut p[..self.ensemble.edges.len()]);
        Some(analysis.ensemble_panel(&p))
    }
}

impl Run for ShuffleRun {
    fn progress(&self) -> Progress {
        Progress { done: self.done, total: self.ensemble.samples }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let Progress { done, total } = self.progress();
        let size = (EDGES_IN_PART / self.ensemble.extent()).ceil() as usize;
        let parts = in_order(0..threads, |part| {
            let shuffles = (done + part * size..total).take(size);
            shuffles.map(|index| self.draw(analysis, index)).collect::<Vec<_>>()
        });
        for columns in parts.into_iter().flatten() {
            self.done += 1;
            let Some(columns) = columns else { continue };
            if let Some(fit) = ENSEMBLE_PANEL.fit(&columns, self.fitting) {
                if !fit.r.is_nan() {
                    self.correlations.push(fit.r);
                }
                if self.lines.len() < MOST_BAND_LINES {
                    self.lines.push(fit);
                }
            }
            for (moments, &value) in self.clustering.iter_mut().zip(&columns[&measures::ENSEMBLE_CLUSTERING]) {
                moments.add(value, 1.0);
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shuffle;

impl StudyRequest for Shuffle {
    type Run = ShuffleRun;
    type Findings = Shuffles;

    fn name(&self) -> &'static str {
        "null"
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<ShuffleRun> {
        Ok(ShuffleRun::new(network, None))
    }

    fn findings(&self, run: &ShuffleRun, _: &MappedNetwork) -> Option<Shuffles> {
        (run.done >= FEWEST_SAMPLES).then(|| run.summary())
    }

    fn fits_lines(&self) -> bool {
        true
    }

    fn is_sampled(&self) -> bool {
        true
    }
}

/// The ensemble panel's trend against noise. Its findings have the form of a shuffle's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Noise;

impl StudyRequest for Noise {
    type Run = ShuffleRun;
    type Findings = Shuffles;

    fn name(&self) -> &'static str {
        "noise"
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<ShuffleRun> {
        Ok(ShuffleRun::new(network, Some(NoiseSource::new(network)?)))
    }

    fn findings(&self, run: &ShuffleRun, _: &MappedNetwork) -> Option<Shuffles> {
        (run.done >= FEWEST_SAMPLES).then(|| run.summary())
    }

    fn fits_lines(&self) -> bool {
        true
    }

    fn is_sampled(&self) -> bool {
        true
    }
}

impl NullResult for Shuffles {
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
        let step = |(degree, low, high): &(f64, f64, f64)| json!({"ensemble_degree": degree, "low": low, "high": high});
        json!({
            "model": self.model,
            "summary": self.sentence(),
            "samples": self.shuffles,
            "seed": seed,
            "observed_r": self.observed_r,
            "p_value": self.p_value,
            "null_r": {"low": low, "median": median, "high": high, "n": self.with_r},
            "band": self.band.iter().map(step).collect::<Vec<_>>(),
        })
    }

    fn notices(&self) -> &[String] {
        &self.notices
    }

    fn node_columns(&self) -> Option<&Columns> {
        Some(&self.columns)
    }

    fn furthest_nodes(&self, labels: &[String]) -> Option<TextTable> {
        let z_scores = &self.columns[&measures::Z_SCORE];
        let nodes = largest(z_scores.iter().map(|z| z.abs()), NODES_LISTED).into_iter();
        let rows = nodes.map(|node| vec![labels[node].clone(), fixed(z_scores[node], 2)]).collect();
        Some(TextTable { header: vec!["Furthest from chance", "z_score"], rows })
    }
}
