//! Rough previews, which can be had within moments of choosing a map.
//!
//! A rough stop counts no triangles, so its clustering is only an estimate. A preview therefore starts from the latest
//! exact values, and scales each by the factor by which the rough stops say that it changes.

use super::scale::Scale;
use super::stop::{Stop, columns};
use crate::analysis::ENSEMBLE_PANEL;
use crate::map::{Smoothness, elementary};
use crate::measures::Columns;

/// The shares of the way along the slider at which to stop, from coarse to fine.
const SHARES: [f64; 9] = [0.0, 1.0, 0.5, 0.75, 0.25, 0.875, 0.625, 0.375, 0.125];

pub struct RoughTrack {
    scale: Scale,
    smoothness: Smoothness,
    /// From left to right.
    stops: Vec<RoughStop>,
}

/// Single precision is ample for an estimate, and takes half the memory.
struct RoughStop {
    value: f64,
    /// Each node's degree and estimated clustering. Under a smooth map these change by ratios, so their logarithms are kept.
    series: Vec<Vec<f32>>,
}

impl RoughTrack {
    pub(super) fn new(scale: Scale, smoothness: Smoothness) -> Self {
        Self { scale, smoothness, stops: Vec::new() }
    }

    /// The values at which stops are still wanted.
    pub fn wanted(&self) -> impl Iterator<Item = f64> {
        let values = SHARES.into_iter().map(|share| self.scale.value_at_share(share));
        values.filter(|&value| self.stops.iter().all(|stop| stop.value != value))
    }

    pub(super) fn add(&mut self, stop: Stop) {
        if let Err(at) = self.stops.binary_search_by(|known| known.value.total_cmp(&stop.value)) {
            let kept = |mut values: Vec<f64>| {
                if self.smoothness == Smoothness::Smooth {
                    take_logarithms(&mut values);
                }
                values.iter().map(|&value| value as f32).collect()
            };
            self.stops.insert(at, RoughStop { value: stop.value, series: stop.series.into_iter().map(kept).collect() });
        }
    }

    /// Ensemble degree and clustering at `value`, given the `exact` ones at `exact_value`.
    pub fn preview(&self, value: f64, exact_value: f64, exact: &Columns) -> Option<Columns> {
        let scaled = |series: usize, exact: &[f64]| {
            let (here, there) = (self.interpolate(series, value)?, self.interpolate(series, exact_value)?);
            let nodes = exact.iter().zip(here).zip(there);
            Some(nodes.map(|((exact, here), there)| if there > 0.0 { exact * here / there } else { here }).collect())
        };
        let degrees: Vec<f64> = scaled(0, &exact[ENSEMBLE_PANEL.x])?;
        let clustering: Vec<f64> = scaled(1, &exact[ENSEMBLE_PANEL.y])?;
        Some(columns(degrees, clustering.into_iter().map(|value| value.clamp(0.0, 1.0)).collect()))
    }

    /// One series of the stops, between the two that are nearest to `value`.
    fn interpolate(&self, series: usize, value: f64) -> Option<Vec<f64>> {
        let last_pair = self.stops.len().checked_sub(2)?;
        let left = self.stops.partition_point(|stop| stop.value <= value).saturating_sub(1).min(last_pair);
        let [left, right] = [&self.stops[left], &self.stops[left + 1]];
        let [from, to, place] = [left.value, right.value, value].map(|value| self.scale.place(value));
        let share = ((place - from) / (to - from)).clamp(0.0, 1.0);
        let pairs = left.series[series].iter().zip(&right.series[series]).map(|(&a, &b)| (f64::from(a), f64::from(b)));
        let on_line = |(left, right): (f64, f64)| left + (right - left) * share;
        let mut values: Vec<_> = pairs.clone().map(on_line).collect();
        if self.smoothness == Smoothness::Smooth {
            elementary::exp(&mut values, 1.0);
            // No ratio leads to or from 0.
            for (value, (left, right)) in values.iter_mut().zip(pairs).filter(|(_, (a, b))| !(a + b).is_finite()) {
                *value = on_line((left.exp(), right.exp()));
            }
        }
        Some(values)
    }
}

/// An undefined value stays NaN.
fn take_logarithms(values: &mut [f64]) {
    let mut logarithms = values.to_vec();
    elementary::ln(&mut logarithms);
    for (value, logarithm) in values.iter_mut().zip(logarithms).filter(|(value, _)| !value.is_nan()) {
        *value = logarithm;
    }
}
