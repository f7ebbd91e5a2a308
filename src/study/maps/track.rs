//! The ensemble panel at a few stops along a slider. The stops give r along its track, and a polynomial through them
//! gives a preview of any place between, in O(N).

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, ENSEMBLE_PANEL, Plateau};
use crate::map::{Dial, Map, Smoothness, elementary};
use crate::measures::kernels::clustering::Wedges;
use crate::measures::kernels::triangles::{Share, Steps};
use crate::measures::{self, Column, Columns, Mapped, Method};
use crate::stats::{Interpolation, ascending_order, bounds, leja_points};

const MOST_STOPS: usize = 25;
/// Enough to show the shape of r.
const FEWEST_STOPS: usize = 9;
const STOPS_OF_A_CUBIC: usize = 4;
/// Where one polynomial does not fit the whole track, one through so many of the nearest stops may.
const NEAREST_STOPS: usize = 7;
/// The error allowed, as a share of an axis: a quarter of a pixel in a panel 500 high.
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

/// How a preview will be drawn, which decides what a pixel is.
#[derive(Clone, Copy, Default)]
pub struct Screen {
    pub has_log_axis: bool,
    /// The ends of the two axes while a drag holds them. They widen once the points have left, and never narrow.
    pub held: Option<[(f64, f64); 2]>,
}

/// The least length that the axis of points within these bounds will have.
fn axis_length((low, high): (f64, f64), held: Option<(f64, f64)>) -> f64 {
    match held {
        Some((from, to)) if low > to || high < from => high.max(to) - low.min(from),
        Some((from, to)) => (high - low).max(to - from),
        None => high - low,
    }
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
    /// Some node is undefined at some stops only, and so cannot be interpolated.
    has_gaps: bool,
}

impl Track {
    pub fn new(map: &Map, dial: Dial) -> Self {
        let smoothness = map.formula.smoothness(dial.key);
        let mut track =
            Self { dial, smoothness, plan: Vec::new(), stops: Vec::new(), has_converged: false, has_gaps: false };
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
        let undefined = |stop: &Stop| stop.series.iter().flatten().filter(|value| value.is_nan()).count();
        self.has_gaps |= self.stops.first().is_some_and(|first| undefined(first) != undefined(&stop));
        self.stops.push(stop);
        let is_cubic = self.smoothness == Smoothness::Cubic && self.stops.len() >= STOPS_OF_A_CUBIC;
        self.has_converged =
            can_preview && (is_cubic || self.holds_without(&self.all_stops(), 1, value, Screen::default()));
    }

    /// The slider's value and r at each stop, from left to right.
    pub fn correlations(&self) -> Vec<(f64, f64)> {
        let mut points: Vec<_> = self.stops.iter().map(|stop| (stop.value, stop.r)).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        points
    }

    /// Ensemble degree and clustering, where they can be given to within a pixel.
    pub fn preview(&self, value: f64, screen: Screen) -> Option<Columns> {
        let is_within = (self.dial.slider.low..=self.dial.slider.high).contains(&value);
        if !is_within || self.stops.first()?.series.is_empty() {
            return None;
        }
        let stops = match self.smoothness {
            // Near 0 a sum is the small difference of large ones, which a logarithmic axis would show.
            Smoothness::Cubic if value == 0.0 => return None,
            Smoothness::Cubic => self.all_stops().get(..STOPS_OF_A_CUBIC)?.to_vec(),
            _ => self.stops_that_hold(value, screen)?,
        };
        let [degrees, clustering] = self.interpolate(&stops, value, 1);
        Some(columns(degrees, clustering))
    }

    fn all_stops(&self) -> Vec<&Stop> {
        self.stops.iter().collect()
    }

    /// The nearest few, which are the quicker, else all. Until the whole track has settled, one stop may agree by chance.
    fn stops_that_hold(&self, value: f64, screen: Screen) -> Option<Vec<&Stop>> {
        let holds =
            |stops: &[&Stop], most: usize| (1..=most).all(|last| self.holds_without(stops, last, value, screen));
        let distances: Vec<_> =
            self.stops.iter().map(|stop| (self.place(stop.value) - self.place(value)).abs()).collect();
        let nearest: Vec<_> =
            ascending_order(&distances).iter().take(NEAREST_STOPS).map(|&at| &self.stops[at as usize]).collect();
        if self.stops.len() > NEAREST_STOPS && holds(&nearest, 3) {
            return Some(nearest);
        }
        Some(self.all_stops()).filter(|all| holds(all, if self.has_converged { 1 } else { 3 }))
    }

    /// For every `stride`th node.
    fn interpolate(&self, stops: &[&Stop], value: f64, stride: usize) -> [Vec<f64>; 2] {
        let places: Vec<_> = stops.iter().map(|stop| self.place(stop.value)).collect();
        let through = Interpolation::at(&places, self.place(value));
        let series = |index: usize| through.of(stops.iter().map(|stop| &stop.series[index][..]), stride);
        if self.smoothness == Smoothness::Cubic {
            return [series(0), Wedges { closed: series(1), all: series(2) }.ratio()];
        }
        [0, 1].map(|index| {
            let logarithms = series(index);
            let mut values = logarithms.clone();
            elementary::exp(&mut values, 1.0);
            for (value, logarithm) in values.iter_mut().zip(logarithms) {
                if logarithm.is_nan() {
                    *value = f64::NAN;
                } else if logarithm < TINY.ln() / 2.0 {
                    *value = 0.0;
                }
            }
            values
        })
    }

    /// Whether leaving out so many of the last stops would move no point by much.
    fn holds_without(&self, stops: &[&Stop], left_out: usize, value: f64, screen: Screen) -> bool {
        let before = &stops[..stops.len().saturating_sub(left_out)];
        let Some(last) = stops.last().filter(|_| before.len() >= STOPS_OF_A_CUBIC) else { return false };
        if self.has_gaps {
            return false;
        }
        let stride = last.series[0].len().div_ceil(MOST_CHECKED).max(1);
        let agree = |better: &[f64], worse: &[f64], held, scale: fn(f64) -> f64| {
            let pairs = better.iter().zip(worse).map(|(&a, &b)| (scale(a), scale(b))).filter(|(a, _)| a.is_finite());
            let length = bounds(pairs.clone().map(|(a, _)| a)).map_or(0.0, |ends| axis_length(ends, held));
            pairs.into_iter().all(|(a, b)| (a - b).abs() <= TOLERANCE * length)
        };
        let (better, worse) = (self.interpolate(stops, value, stride), self.interpolate(before, value, stride));
        [0, 1].into_iter().all(|axis| {
            let (better, worse) = (&better[axis], &worse[axis]);
            agree(better, worse, screen.held.map(|ends| ends[axis]), |value| value)
                && (!screen.has_log_axis || agree(better, worse, None, f64::ln))
        })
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
            for (preview, truth) in values
                .iter()
                .zip(&truths)
                .filter_map(|(&value, truth)| Some((track.preview(value, Screen::default())?, truth)))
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
    fn a_tight_cloud_is_previewed_within_a_pixel_of_the_axes_that_a_drag_holds() {
        const NODES: u32 = 150;
        let weight = |a: u32, b: u32| 1.0 + 1e3 / f64::from(1 + (a * b).wrapping_mul(2_654_435_761) % 1009);
        let edges = (1..NODES).flat_map(|a| (a + 1..=NODES).map(move |b| format!("n{a},n{b},{}\n", weight(a, b))));
        let flags = Flags { settings: vec![("map".into(), "power".into())], parameters: Vec::new() };
        let MappedNetwork { analysis, map, .. } =
            MappedNetwork::open(edges.collect::<String>().into(), &flags).unwrap();
        let at = |gamma| map.with("gamma", gamma).unwrap();
        let mut track = Track::new(&map, map.dials().next().unwrap());
        while let Some(value) = { track.wanted().next() } {
            let mut run = StopRun::new(at(value), "gamma", Plateau::Include, true);
            track.add(std::iter::repeat_with(|| run.advance(&analysis)).flatten().next().unwrap());
        }
        let exact = |gamma| analysis.ensemble_panel(&at(gamma).probabilities(&analysis.weights));
        let axes = [ENSEMBLE_PANEL.x, ENSEMBLE_PANEL.y];
        let held = axes.map(|measure| bounds(exact(0.5)[measure].iter().copied()).unwrap());
        let mut previews = 0;
        for gamma in (1..40).map(|step| f64::from(step) / 10.0 + 0.03) {
            let Some(preview) = track.preview(gamma, Screen { has_log_axis: false, held: Some(held) }) else {
                continue;
            };
            previews += 1;
            for (measure, (from, to)) in axes.into_iter().zip(held) {
                let truth = &exact(gamma)[measure];
                let (low, high) = bounds(truth.iter().copied().chain([from, to])).unwrap();
                let pixels = |(found, exact): (&f64, &f64)| (found - exact).abs() / (high - low) * 500.0;
                assert!(preview[measure].iter().zip(truth).map(pixels).all(|error| error < 1.0), "γ = {gamma}");
            }
        }
        assert!(previews >= 30, "{previews} of 39");
    }

    #[test]
    fn a_map_in_steps_has_no_previews() {
        assert_eq!(worst_error("airports-25", "threshold", "cutoff").1, 0);
    }
}
