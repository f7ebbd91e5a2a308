//! The ensemble panel's fit and the expected density, across the range of one parameter.

use serde::{Deserialize, Serialize};

use super::run::Run;
use crate::analysis::{Analysis, PANELS, Plateau, Settings};
use crate::ensemble::in_order;
use crate::error::{Error, Result};
use crate::keyword::{Keyword, not_one_of};
use crate::map::{Control, Map, Value};
use crate::stats::Fit;

pub const STEPS: usize = 25;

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

pub struct SweepRun {
    maps: Vec<Map>,
    plateau: Plateau,
    pub sweep: Sweep,
}

impl SweepRun {
    /// By default the map's main parameter, over the range of its slider.
    pub fn new(
        analysis: &Analysis,
        settings: &Settings,
        key: Option<&str>,
        (from, to): (Option<f64>, Option<f64>),
        steps: usize,
    ) -> Result<Self> {
        let map = settings.map.resolve(&analysis.weights.summary)?;
        let keys: Vec<_> = map.numeric_parameters().map(|parameter| parameter.key.as_str()).collect();
        let main = keys
            .first()
            .ok_or_else(|| Error::new(format!("The {} map has no numeric parameter to sweep.", map.kind.word())))?;
        let key = key.unwrap_or(main);
        let found = map.parameters.iter().enumerate().find(|(_, parameter)| parameter.key == key);
        let Some((index, &Control::Slider { low, high, logarithmic, .. })) =
            found.map(|(index, parameter)| (index, &parameter.control))
        else {
            return Err(not_one_of("The swept parameter", key, &keys));
        };
        let (low, high) = (from.unwrap_or(low), to.unwrap_or(high));
        for end in [low, high] {
            map.parameters[index].parse(&end.to_string())?;
        }
        let logarithmic = logarithmic && low.min(high) > 0.0;
        let map_at = |step: usize| {
            let share = step as f64 / (steps - 1) as f64;
            let value = if logarithmic {
                libm::pow(low, 1.0 - share) * libm::pow(high, share)
            } else {
                low * (1.0 - share) + high * share
            };
            let mut map = map.clone();
            map.parameters[index].value = Value::Number(value);
            map
        };
        let sweep = Sweep { key: key.into(), logarithmic, range: (low, high), points: Vec::new() };
        Ok(Self { maps: (0..steps).map(map_at).collect(), plateau: settings.plateau, sweep })
    }
}

impl Run for SweepRun {
    fn progress(&self) -> (usize, usize) {
        (self.sweep.points.len(), self.maps.len())
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let ((done, total), edges) = (self.progress(), &analysis.network.edges);
        let points = in_order(done..total.min(done + threads), |step| {
            let p = self.maps[step].probabilities(&analysis.weights);
            SweepPoint {
                value: self.maps[step].number(&self.sweep.key),
                fit: PANELS[2].fit(&analysis.ensemble_panel(&p), self.plateau),
                density: (p[..edges.len()].iter().sum::<f64>() + 0.0) / edges.possible(),
                mean_degree: analysis.mean_degree(&p),
            }
        });
        self.sweep.points.extend(points);
    }
}
