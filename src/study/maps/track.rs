//! The ensemble panel at a few stops along a slider. The stops give r along its track, and a polynomial through them
//! gives a preview of any place between, in O(N).

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, ENSEMBLE_PANEL, Plateau};
use crate::map::{Dial, Map, Smoothness};
use crate::measures::kernels::clustering::Wedges;
use crate::measures::kernels::triangles::{Share, Steps};
use crate::measures::{self, Column, Columns, Mapped, Method};
use crate::stats::{Interpolation, bounds, leja_points};

const MOST_STOPS: usize = 25;
/// Enough to show the shape of r.
const FEWEST_STOPS: usize = 9;
const STOPS_OF_A_CUBIC: usize = 4;
/// The error allowed, as a share of the points' spread: a quarter of a pixel in a panel 500 high.
const TOLERANCE: f64 = 1.0 / 2000.0;
/// The error is estimated on this many nodes.
const MOST_CHECKED: usize = 400;
/// Stands for 0 under a logarithm.
const TINY: f64 = 1e-300;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Stop {
    pub value: f64,
    pub r: f64,
    /// What is interpolated, for each node; none where no preview is wanted.
    series: Vec<Vec<f64>>,
}

/// The work of finding one stop. Each call of `advance` is short, so that a request never waits long for it.
pub struct StopRun {
    map: Map,
    value: f64,
    smoothness: Option<Smoothness>,
    plateau: Plateau,
    p: Option<Vec<f64>>,
    degrees: Option<Vec<f64>>,
    wedges: Option<Steps<Wedges>>,
}

impl StopRun {
    /// `map` has the stop's value already.
    pub fn new(map: Map, key: &str, plateau: Plateau, for_previews: bool) -> Self {
        let value = map.dials().find(|dial| dial.key == key).map_or(f64::NAN, |dial| dial.value);
        let smoothness = for_previews.then(|| map.formula.smoothness(key));
        Self { map, value, smoothness, plateau, p: None, degrees: None, wedges: None }
    }

    pub fn advance(&mut self, analysis: &Analysis) -> Option<Stop> {
        match (&mut self.wedges, &self.p) {
            (Some(step), _) => return step().map(|wedges| self.stop(wedges)),
            (None, None) => self.p = Some(self.map.probabilities(&analysis.weights)),
            (None, Some(p)) if self.degrees.is_none() => {
                let mapped = Mapped::new(&analysis.network, &analysis.clustering, p, Share::WHOLE);
                let Method::ClosedForm(degrees) = ENSEMBLE_PANEL.x.method else { unreachable!("it is a sum of p") };
                self.degrees = Some(degrees(&mapped));
            }
            (None, Some(p)) => {
                self.wedges = Some(analysis.clustering.wedges_in_steps(p));
                self.p = None;
            }
        }
        None
    }

    fn stop(&mut self, wedges: Wedges) -> Stop {
        let degrees = self.degrees.take().unwrap_or_default();
        let clustering = wedges.ratio();
        let logarithms =
            |values: &[f64]| values.iter().map(|&value| if value < TINY { TINY } else { value }.ln()).collect();
        let series = match self.smoothness {
            None | Some(Smoothness::Steps) => Vec::new(),
            Some(Smoothness::Smooth) => vec![logarithms(&degrees), logarithms(&clustering)],
            Some(Smoothness::Cubic) => vec![degrees.clone(), wedges.closed, wedges.all],
        };
        let r = ENSEMBLE_PANEL.fit(&columns(degrees, clustering), self.plateau).map_or(f64::NAN, |fit| fit.r);
        Stop { value: self.value, r, series }
    }
}

fn columns(degrees: Vec<f64>, clustering: Vec<f64>) -> Columns {
    let both = [(&measures::ENSEMBLE_DEGREE, degrees), (&measures::ENSEMBLE_CLUSTERING, clustering)];
    both.into_iter().map(|(measure, values)| Column::exact(measure, values)).collect()
}

pub struct Track {
    pub dial: Dial,
    smoothness: Smoothness,
    /// The values to stop at, in order.
    plan: Vec<f64>,
    /// In the order in which they came.
    stops: Vec<Stop>,
    /// The last stop lay where those before it foretold.
    has_converged: bool,
}

impl Track {
    pub fn new(map: &Map, dial: Dial) -> Self {
        let smoothness = map.formula.smoothness(dial.key);
        let mut track = Self { dial, smoothness, plan: Vec::new(), stops: Vec::new(), has_converged: false };
        let [low, high] = [dial.slider.low, dial.slider.high].map(|end| track.place(end));
        let value = |share: f64| track.value(low + (high - low) * share).clamp(dial.slider.low, dial.slider.high);
        track.plan = leja_points(MOST_STOPS).into_iter().map(value).collect();
        track.plan.dedup();
        track
    }

    /// The scale on which the sums are smoothest.
    fn place(&self, value: f64) -> f64 {
        match self.smoothness {
            Smoothness::Cubic => value / (1.0 + value),
            _ if self.is_logarithmic() => value.ln(),
            _ => value,
        }
    }

    fn value(&self, place: f64) -> f64 {
        match self.smoothness {
            Smoothness::Cubic => place / (1.0 - place),
            _ if self.is_logarithmic() => place.exp(),
            _ => place,
        }
    }

    /// An exponent acts by its ratios, even where its slider is even.
    fn is_logarithmic(&self) -> bool {
        let slider = self.dial.slider;
        slider.logarithmic || slider.step.is_some() && slider.low > 0.0
    }

    /// The values at which stops are still wanted.
    pub fn wanted(&self) -> impl Iterator<Item = f64> {
        let is_done = self.has_converged && self.stops.len() >= FEWEST_STOPS;
        self.plan.iter().copied().filter(move |&value| !is_done && self.stops.iter().all(|stop| stop.value != value))
    }

    /// Previews can be had, so that other tracks may go first.
    pub fn has_converged(&self) -> bool {
        self.has_converged
    }

    pub fn add(&mut self, stop: Stop) {
        if self.stops.iter().any(|known| known.value == stop.value) {
            return;
        }
        let (value, can_preview) = (stop.value, !stop.series.is_empty());
        self.stops.push(stop);
        let is_cubic = self.smoothness == Smoothness::Cubic && self.stops.len() >= STOPS_OF_A_CUBIC;
        self.has_converged = can_preview && (is_cubic || self.holds_without(1, value, false));
    }

    /// The slider's value and r at each stop, from left to right.
    pub fn correlations(&self) -> Vec<(f64, f64)> {
        let mut points: Vec<_> = self.stops.iter().map(|stop| (stop.value, stop.r)).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        points
    }

    /// Ensemble degree and clustering, where they can be given to within a pixel.
    pub fn preview(&self, value: f64, on_log_axes: bool) -> Option<Columns> {
        let is_within = (self.dial.slider.low..=self.dial.slider.high).contains(&value);
        if !is_within || self.stops.first()?.series.is_empty() {
            return None;
        }
        let [degrees, clustering] = match self.smoothness {
            // Near 0 a sum is the small difference of large ones, which a logarithmic axis would show.
            Smoothness::Cubic if value == 0.0 => return None,
            Smoothness::Cubic => self.interpolate(self.stops.get(..STOPS_OF_A_CUBIC)?, value, 1),
            // Until the whole track has settled, one stop may agree by chance.
            _ if (1..=if self.has_converged { 1 } else { 3 })
                .all(|last| self.holds_without(last, value, on_log_axes)) =>
            {
                self.interpolate(&self.stops, value, 1)
            }
            _ => return None,
        };
        Some(columns(degrees, clustering))
    }

    /// For every `stride`th node.
    fn interpolate(&self, stops: &[Stop], value: f64, stride: usize) -> [Vec<f64>; 2] {
        let places: Vec<_> = stops.iter().map(|stop| self.place(stop.value)).collect();
        let through = Interpolation::at(&places, self.place(value));
        let series = |index: usize| through.of(stops.iter().map(|stop| &stop.series[index][..]), stride);
        if self.smoothness == Smoothness::Cubic {
            return [series(0), Wedges { closed: series(1), all: series(2) }.ratio()];
        }
        let undone = |logarithm: f64| if logarithm < TINY.ln() / 2.0 { 0.0 } else { logarithm.exp() };
        [0, 1].map(|index| series(index).into_iter().map(undone).collect())
    }

    /// Whether leaving out so many of the last stops would move no point by much.
    fn holds_without(&self, left_out: usize, value: f64, on_log_axes: bool) -> bool {
        let before = &self.stops[..self.stops.len().saturating_sub(left_out)];
        let Some(last) = self.stops.last().filter(|_| before.len() >= STOPS_OF_A_CUBIC) else { return false };
        let is_undefined = |stop: &Stop| stop.series[1].iter().filter(|value| value.is_nan()).count();
        // A node that is undefined at some stops only cannot be interpolated.
        if [&before[0], &before[1]].iter().any(|end| is_undefined(end) != is_undefined(last)) {
            return false;
        }
        let stride = last.series[0].len().div_ceil(MOST_CHECKED).max(1);
        let agree = |better: &[f64], worse: &[f64], scale: fn(f64) -> f64| {
            let pairs = better.iter().zip(worse).map(|(&a, &b)| (scale(a), scale(b))).filter(|(a, _)| a.is_finite());
            let spread = bounds(pairs.clone().map(|(a, _)| a)).map_or(0.0, |(low, high)| high - low);
            pairs.into_iter().all(|(a, b)| (a - b).abs() <= TOLERANCE * spread)
        };
        let (better, worse) = (self.interpolate(&self.stops, value, stride), self.interpolate(before, value, stride));
        better.iter().zip(&worse).all(|(a, b)| agree(a, b, |value| value) && (!on_log_axes || agree(a, b, f64::ln)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::{Flags, MappedNetwork};

    /// The largest error of any preview at any stage, in pixels of a panel 500 wide and high, and how many of the
    /// places along the finished track have a preview.
    fn worst_error(sample: &str, map: &str, key: &str) -> (f64, usize) {
        let flags = Flags { settings: vec![("map".into(), map.into())], parameters: Vec::new() };
        let network = MappedNetwork::open(std::fs::read(format!("www/samples/{sample}.csv")).unwrap(), &flags).unwrap();
        let (analysis, map) = (&network.analysis, &network.map);
        let dial = map.dials().find(|dial| dial.key == key).unwrap();
        let values: Vec<_> = (0..40)
            .map(|at| dial.slider.low + (dial.slider.high - dial.slider.low) * (f64::from(at) + 0.37) / 40.0)
            .collect();
        let exact =
            |&value: &f64| analysis.ensemble_panel(&map.with(key, value).unwrap().probabilities(&analysis.weights));
        let truths: Vec<_> = values.iter().map(exact).collect();
        let mut track = Track::new(map, dial);
        let (mut worst, mut previews) = (0.0f64, 0);
        while let Some(value) = { track.wanted().next() } {
            let mut run = StopRun::new(map.with(key, value).unwrap(), key, Plateau::Include, true);
            track.add(std::iter::repeat_with(|| run.advance(analysis)).flatten().next().unwrap());
            previews = 0;
            for (preview, truth) in
                values.iter().zip(&truths).filter_map(|(&value, truth)| Some((track.preview(value, false)?, truth)))
            {
                previews += 1;
                for measure in [ENSEMBLE_PANEL.x, ENSEMBLE_PANEL.y] {
                    let (low, high) = bounds(truth[measure].iter().copied()).unwrap();
                    for (found, exact) in preview[measure].iter().zip(&truth[measure]) {
                        assert_eq!(found.is_nan(), exact.is_nan());
                        worst = worst.max((found - exact).abs() / (high - low) * 500.0);
                    }
                }
            }
        }
        (worst, previews)
    }

    #[test]
    fn a_preview_is_within_a_pixel_of_the_truth() {
        let dials = [("box-cox", "lambda"), ("power", "gamma"), ("log", "epsilon"), ("saturating", "scale")];
        for sample in ["airports-25", "airports-all", "letters", "les-miserables"] {
            for (map, key) in dials {
                let (worst, previews) = worst_error(sample, map, key);
                assert!(worst < 1.0 && previews >= 36, "{sample}, {key}: {worst} px in {previews} previews");
            }
            for (map, key) in [("logistic", "midpoint"), ("decay", "scale"), ("power", "epsilon")] {
                let (worst, _) = worst_error(sample, map, key);
                assert!(worst < 1.0, "{sample}, {map}: {worst} px");
            }
        }
    }

    #[test]
    fn a_map_in_steps_has_no_previews() {
        assert_eq!(worst_error("airports-25", "threshold", "cutoff").1, 0);
    }
}
