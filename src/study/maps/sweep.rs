//! The ensemble panel's fit and the expected density, across the range of one parameter.

use serde::{Deserialize, Serialize};

use super::across::{AcrossMaps, Outcome};
use crate::analysis::MappedNetwork;
use crate::analysis::Settings;
use crate::analysis::{Analysis, ENSEMBLE_PANEL, Fitting};
use crate::ensemble::Plan;
use crate::ensemble::in_order;
use crate::error::{ErrorKind, Result};
use crate::keyword::not_one_of;
use crate::map::Map;
use crate::measures::Measure;
use crate::stats::Fit;
use crate::study::definition::StudyRequest;
use crate::study::{Progress, Run};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct SweepPoint {
    pub value: f64,
    pub fit: Option<Fit>,
    /// The expected share of possible edges that are present.
    pub density: f64,
    pub mean_degree: f64,
    /// Of the measure that is followed, if any is.
    pub outcome: Option<Outcome>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sweep {
    pub key: String,
    pub logarithmic: bool,
    pub range: (f64, f64),
    pub points: Vec<SweepPoint>,
    /// The measure that is followed, beside the ensemble panel.
    pub measure: Option<&'static Measure>,
    /// Whether that was sampled at any stop.
    pub is_sampled: bool,
    pub notices: Vec<String>,
}

impl Sweep {
    pub fn headings(&self) -> Vec<String> {
        let mut headings = [&self.key, "r", "slope", "density", "mean_degree"].map(String::from).to_vec();
        headings.extend(self.points.first().into_iter().flat_map(|point| self.followed(point)).map(|(name, _)| name));
        headings
    }

    /// The numbers under the `headings`.
    pub fn rows(&self) -> impl Iterator<Item = Vec<f64>> {
        self.points.iter().map(|point| {
            let (r, slope) = point.fit.map_or((f64::NAN, f64::NAN), |fit| (fit.r, fit.slope));
            let followed = self.followed(point).into_iter().map(|(_, number)| number);
            [point.value, r, slope, point.density, point.mean_degree].into_iter().chain(followed).collect()
        })
    }

    /// Some stops may be exact and others sampled. If any is sampled, all have an error, so that the rows match.
    fn followed(&self, point: &SweepPoint) -> Vec<(String, f64)> {
        let (Some(measure), Some(outcome)) = (self.measure, point.outcome) else { return Vec::new() };
        Outcome { is_sampled: self.is_sampled, ..outcome }.named(measure)
    }
}

pub struct SweepRun {
    /// Each value, with the map that it gives.
    stops: Vec<(f64, Map)>,
    fitting: Fitting,
    across: Option<AcrossMaps>,
    pub sweep: Sweep,
}

impl SweepRun {
    /// By default the map's main parameter, over the range of its slider.
    pub fn new(
        map: &Map,
        fitting: Fitting,
        key: Option<&str>,
        from: Option<f64>,
        to: Option<f64>,
        steps: usize,
        across: Option<AcrossMaps>,
    ) -> Result<Self> {
        let keys: Vec<_> = map.dials().map(|dial| dial.key).collect();
        let Some(&main) = keys.first() else {
            return Err(
                ErrorKind::Unsuitable.because(format!("The {} map has no numeric parameter to sweep.", map.kind.name))
            );
        };
        let key = key.unwrap_or(main);
        let dial =
            map.dials().find(|dial| dial.key == key).ok_or_else(|| not_one_of("The swept parameter", key, &keys))?;
        let low = from.unwrap_or(dial.slider.low);
        let high = to.unwrap_or(dial.slider.high);
        // So that an error names the end that was given, and not a value between.
        map.with(key, low)?;
        map.with(key, high)?;
        let logarithmic = dial.slider.logarithmic && low.min(high) > 0.0;
        let stop = |step: usize| {
            let share = step as f64 / (steps - 1) as f64;
            let value = if logarithmic {
                libm::pow(low, 1.0 - share) * libm::pow(high, share)
            } else {
                low * (1.0 - share) + high * share
            };
            Ok((value, map.with(key, value)?))
        };
        let sweep = Sweep {
            key: key.into(),
            logarithmic,
            range: (low, high),
            points: Vec::new(),
            measure: across.as_ref().map(|across| across.measure),
            is_sampled: false,
            notices: Vec::new(),
        };
        Ok(Self { stops: (0..steps).map(stop).collect::<Result<_>>()?, fitting, across, sweep })
    }

    fn point(&self, analysis: &Analysis, step: usize) -> SweepPoint {
        let edges = &analysis.network.edges;
        let (value, map) = &self.stops[step];
        let p = map.probabilities(&analysis.weights);
        SweepPoint {
            value: *value,
            fit: ENSEMBLE_PANEL.fit(&analysis.ensemble_panel(&p), self.fitting),
            density: (p[..edges.len()].iter().sum::<f64>() + 0.0) / edges.possible(),
            mean_degree: analysis.mean_degree(&p),
            outcome: None,
        }
    }
}

impl Run for SweepRun {
    fn progress(&self) -> Progress {
        let stops = Progress { done: self.sweep.points.len(), total: self.stops.len() };
        self.across.as_ref().map_or(stops, |across| across.progress(stops))
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let done = self.sweep.points.len();
        let Some(across) = &mut self.across else {
            let points = in_order(done..self.stops.len().min(done + threads), |step| self.point(analysis, step));
            return self.sweep.points.extend(points);
        };
        if let Some((outcome, _)) = across.advance(analysis, &self.stops[done].1, threads) {
            self.sweep.notices = across.notices.clone();
            self.sweep.is_sampled |= outcome.is_sampled;
            self.sweep.points.push(SweepPoint { outcome: Some(outcome), ..self.point(analysis, done) });
        }
    }
}

const SWEEP_STEPS: usize = 25;
const MOST_SWEEP_STEPS: usize = 10_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct SweepRequest {
    /// The parameter to sweep [default: the map's main one]
    #[cfg_attr(feature = "cli", arg(long, value_name = "KEY"))]
    pub over: Option<String>,
    /// Its first value [default: the low end of its slider on the page]
    #[cfg_attr(feature = "cli", arg(long, allow_negative_numbers = true))]
    pub from: Option<f64>,
    /// Its last value [default: the high end]
    #[cfg_attr(feature = "cli", arg(long, allow_negative_numbers = true))]
    pub to: Option<f64>,
    /// How many values to try [default: 25]
    #[cfg_attr(feature = "cli", arg(long, value_parser = clap::value_parser!(u16).range(2..=MOST_SWEEP_STEPS as i64)))]
    pub steps: Option<u16>,
    /// A node or network measure to follow too; `ensemblenet measures` lists them
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub measure: Option<String>,
    /// The groups for that measure, if it uses any [default: communities, found under each map]
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN|communities"))]
    pub group: Option<String>,
}

impl StudyRequest for SweepRequest {
    type Run = SweepRun;
    type Findings = Sweep;

    fn name(&self) -> &'static str {
        "sweep"
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<SweepRun> {
        let steps = self.steps.map_or(SWEEP_STEPS, usize::from);
        if !(2..=MOST_SWEEP_STEPS).contains(&steps) {
            return Err(ErrorKind::Setting.because(format!("steps must be from 2 to {MOST_SWEEP_STEPS}, not {steps}.")));
        }
        let across = network.across_maps(self.measure.as_deref(), self.group.as_deref())?;
        SweepRun::new(&network.map, network.settings.fitting, self.over.as_deref(), self.from, self.to, steps, across)
    }

    fn findings(&self, run: &SweepRun, _: &MappedNetwork) -> Option<Sweep> {
        Some(run.sweep.clone())
    }

    fn fits_lines(&self) -> bool {
        true
    }

    fn is_sampled(&self) -> bool {
        super::across::is_sampled(self.measure.as_deref())
    }

    fn drop_unused(&self, settings: &mut Settings) {
        // A followed measure is set against its values at the user's own value of the parameter, which then matters.
        if let (Some(key), None) = (&self.over, &self.measure) {
            settings.map.parameters.remove(key);
        }
    }
}
