//! The ensemble panel's fit and the expected density, across the range of one parameter.

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, ENSEMBLE_PANEL, Plateau};
use crate::ensemble::in_order;
use crate::error::{ErrorKind, Result};
use crate::keyword::not_one_of;
use crate::map::Map;
use crate::stats::Fit;
use crate::study::{Progress, Run};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct SweepPoint {
    pub value: f64,
    pub fit: Option<Fit>,
    /// The expected share of possible edges that are present.
    pub density: f64,
    pub mean_degree: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sweep {
    pub key: String,
    pub logarithmic: bool,
    pub range: (f64, f64),
    pub points: Vec<SweepPoint>,
}

impl Sweep {
    pub fn headings(&self) -> [&str; 5] {
        [&self.key, "r", "slope", "density", "mean_degree"]
    }

    /// The numbers under the `headings`.
    pub fn rows(&self) -> impl Iterator<Item = [f64; 5]> {
        self.points.iter().map(|point| {
            let (r, slope) = point.fit.map_or((f64::NAN, f64::NAN), |fit| (fit.r, fit.slope));
            [point.value, r, slope, point.density, point.mean_degree]
        })
    }
}

pub struct SweepRun {
    /// Each value, with the map that it gives.
    stops: Vec<(f64, Map)>,
    plateau: Plateau,
    pub sweep: Sweep,
}

impl SweepRun {
    /// By default the map's main parameter, over the range of its slider.
    pub fn new(
        map: &Map,
        plateau: Plateau,
        key: Option<&str>,
        from: Option<f64>,
        to: Option<f64>,
        steps: usize,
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
        let sweep = Sweep { key: key.into(), logarithmic, range: (low, high), points: Vec::new() };
        Ok(Self { stops: (0..steps).map(stop).collect::<Result<_>>()?, plateau, sweep })
    }
}

impl Run for SweepRun {
    fn progress(&self) -> Progress {
        Progress { done: self.sweep.points.len(), total: self.stops.len() }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let Progress { done, total } = self.progress();
        let edges = &analysis.network.edges;
        let points = in_order(done..total.min(done + threads), |step| {
            let (value, map) = &self.stops[step];
            let p = map.probabilities(&analysis.weights);
            SweepPoint {
                value: *value,
                fit: ENSEMBLE_PANEL.fit(&analysis.ensemble_panel(&p), self.plateau),
                density: (p[..edges.len()].iter().sum::<f64>() + 0.0) / edges.possible(),
                mean_degree: analysis.mean_degree(&p),
            }
        });
        self.sweep.points.extend(points);
    }
}
