//! The ensemble panel at one value of a slider.

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, ENSEMBLE_PANEL, Fitting};
use crate::map::{Map, Smoothness};
use crate::measures::kernels::clustering::Wedges;
use crate::measures::kernels::triangles::{Share, Steps};
use crate::measures::{self, Column, Columns, Mapped, Method};
use crate::network::Edges;

/// Stands for 0 under a logarithm.
pub const TINY: f64 = 1e-300;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum StopKind {
    /// Only r, for a network so small that it needs no previews.
    TrendOnly,
    /// r, and each node's exact values.
    Exact,
    /// Each node's exact degree and an estimate of its clustering, in O(E) and with no triangles counted.
    Rough,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Stop {
    pub kind: StopKind,
    /// The value of the slider.
    pub value: f64,
    /// The correlation in the ensemble panel. NaN for a rough stop.
    pub r: f64,
    /// The lists that are interpolated, each with a number for every node.
    pub(super) series: Vec<Vec<f64>>,
}

/// The work of finding one stop. Each call of `advance` is short, so that a request never waits long for it.
pub struct StopRun {
    map: Map,
    value: f64,
    kind: StopKind,
    smoothness: Smoothness,
    fitting: Fitting,
    p: Option<Vec<f64>>,
    degrees: Option<Vec<f64>>,
    wedges: Option<Steps<Wedges>>,
}

impl StopRun {
    /// `map` has the stop's value already, in the parameter `key`.
    pub fn new(map: Map, key: &str, fitting: Fitting, kind: StopKind) -> Self {
        let value = map.dials().find(|dial| dial.key == key).map_or(f64::NAN, |dial| dial.value);
        let smoothness = map.formula.smoothness(key);
        Self { map, value, kind, smoothness, fitting, p: None, degrees: None, wedges: None }
    }

    /// Does the next part of the work, and returns the stop after the last.
    pub fn advance(&mut self, analysis: &Analysis) -> Option<Stop> {
        match (&mut self.wedges, &self.p, &self.degrees) {
            (Some(step), ..) => return step().map(|wedges| self.exact_stop(wedges)),
            (None, None, _) => self.p = Some(self.map.probabilities(&analysis.weights)),
            (None, Some(p), None) => {
                let mapped = Mapped::new(&analysis.network, &analysis.clustering, p, Share::WHOLE);
                let across = self.fitting.side.of(ENSEMBLE_PANEL.x, analysis.network.edges.directed);
                let Method::ClosedForm(degrees) = across.method else { unreachable!("it is a sum of p") };
                self.degrees = Some(degrees(&mapped));
            }
            (None, Some(p), Some(degrees)) if self.kind == StopKind::Rough => {
                let series = vec![degrees.clone(), clustering_from_degrees(&analysis.network.edges, p, degrees)];
                return Some(Stop { kind: self.kind, value: self.value, r: f64::NAN, series });
            }
            (None, Some(p), Some(_)) => {
                self.wedges = Some(analysis.clustering.wedges_in_steps(p));
                self.p = None;
            }
        }
        None
    }

    fn exact_stop(&mut self, wedges: Wedges) -> Stop {
        let degrees = self.degrees.take().unwrap_or_default();
        let clustering = wedges.ratio();
        let logarithms =
            |values: &[f64]| values.iter().map(|&value| if value < TINY { TINY } else { value }.ln()).collect();
        let series = match self.smoothness {
            _ if self.kind == StopKind::TrendOnly => Vec::new(),
            Smoothness::Steps => Vec::new(),
            Smoothness::Smooth => vec![logarithms(&degrees), logarithms(&clustering)],
            Smoothness::Cubic => vec![degrees.clone(), wedges.closed, wedges.all],
        };
        let r = ENSEMBLE_PANEL.fit(&columns(degrees, clustering), self.fitting).map_or(f64::NAN, |fit| fit.r);
        Stop { kind: self.kind, value: self.value, r, series }
    }
}

/// The clustering that each node i would have if its neighbours j and l were joined with probability kⱼ kₗ / Σk, where
/// k is ensemble degree. That is (Σⱼ pᵢⱼ kⱼ / kᵢ)² / Σk. It takes O(E).
fn clustering_from_degrees(edges: &Edges, p: &[f64], degrees: &[f64]) -> Vec<f64> {
    let mut sums = vec![0.0; degrees.len()];
    for source in 0..degrees.len() {
        let mut own = 0.0;
        for (&target, p) in edges.targets(source).iter().zip(&p[edges.row(source)]) {
            own += p * degrees[target as usize];
            sums[target as usize] += p * degrees[source];
        }
        sums[source] += own;
    }
    let total: f64 = degrees.iter().sum();
    sums.iter().zip(degrees).map(|(sum, degree)| (sum / degree).powi(2) / total).collect()
}

pub fn columns(degrees: Vec<f64>, clustering: Vec<f64>) -> Columns {
    let both = [(&measures::ENSEMBLE_DEGREE, degrees), (&measures::ENSEMBLE_CLUSTERING, clustering)];
    both.into_iter().map(|(measure, values)| Column::exact(measure, values)).collect()
}
