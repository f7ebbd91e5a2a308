//! The ensemble panel at a few stops along a slider. The stops give r along its track, and a polynomial through them
//! gives a preview of any place between, in O(N).

mod rough;
mod scale;
mod stop;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use self::rough::RoughTrack;
use self::scale::Scale;
pub use self::stop::{Stop, StopKind, StopRun};
use self::stop::{TINY, columns};
use crate::map::{Dial, Map, Smoothness, elementary};
use crate::measures::Columns;
use crate::measures::kernels::clustering::Wedges;
use crate::stats::{Interpolation, ascending_order, bounds, leja_points};

const MOST_STOPS: usize = 25;
/// The shares of the way along a slider at which to stop, the most useful first.
static SHARES: LazyLock<Vec<f64>> = LazyLock::new(|| leja_points(MOST_STOPS));
/// So many stops are enough to show the shape of r.
const FEWEST_STOPS: usize = 9;
const STOPS_OF_A_CUBIC: usize = 4;
/// Where one polynomial does not fit the whole track, one through so many of the nearest stops may.
const NEAREST_STOPS: usize = 7;
/// The error allowed, as a share of an axis: a quarter of a pixel in a panel 500 high.
const TOLERANCE: f64 = 1.0 / 2000.0;
/// The error is estimated on this many nodes.
const MOST_CHECKED: usize = 400;

/// An estimate of ensemble degree and clustering, which is drawn until the exact values come.
pub struct Preview {
    pub columns: Columns,
    /// False where every point is within a pixel of its exact place.
    pub is_rough: bool,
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
    pub rough: RoughTrack,
    smoothness: Smoothness,
    scale: Scale,
    /// The values to stop at, in order.
    plan: Vec<f64>,
    /// In the order in which they came.
    stops: Vec<Stop>,
    /// True if the stops before the last one predicted it within the tolerance.
    has_converged: bool,
    /// Some node is undefined at some stops only, and so cannot be interpolated.
    has_gaps: bool,
}

impl Track {
    pub fn new(map: &Map, dial: Dial) -> Self {
        let smoothness = map.formula.smoothness(dial.key);
        let scale = Scale::new(dial.slider, smoothness);
        let mut plan: Vec<_> = SHARES.iter().map(|&share| scale.value_at_share(share)).collect();
        plan.dedup();
        let rough = RoughTrack::new(scale, smoothness);
        Self { dial, rough, smoothness, scale, plan, stops: Vec::new(), has_converged: false, has_gaps: false }
    }

    /// The values at which stops are still wanted.
    pub fn wanted(&self) -> impl Iterator<Item = f64> {
        let is_done = self.has_converged && self.stops.len() >= FEWEST_STOPS;
        self.plan.iter().copied().filter(move |&value| !is_done && self.stops.iter().all(|stop| stop.value != value))
    }

    /// True once this track gives previews, so that other tracks may go first.
    pub fn has_converged(&self) -> bool {
        self.has_converged
    }

    pub fn add(&mut self, stop: Stop) {
        if stop.kind == StopKind::Rough {
            return self.rough.add(stop);
        }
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

    /// The stops to interpolate through: the nearest few if they suffice, which is quicker, and else all of them.
    /// Until the track has converged, one stop may agree by chance, so three must.
    fn stops_that_hold(&self, value: f64, screen: Screen) -> Option<Vec<&Stop>> {
        let holds =
            |stops: &[&Stop], most: usize| (1..=most).all(|last| self.holds_without(stops, last, value, screen));
        let distances: Vec<_> =
            self.stops.iter().map(|stop| (self.scale.place(stop.value) - self.scale.place(value)).abs()).collect();
        let nearest: Vec<_> =
            ascending_order(&distances).iter().take(NEAREST_STOPS).map(|&at| &self.stops[at as usize]).collect();
        if self.stops.len() > NEAREST_STOPS && holds(&nearest, 3) {
            return Some(nearest);
        }
        Some(self.all_stops()).filter(|all| holds(all, if self.has_converged { 1 } else { 3 }))
    }

    /// Ensemble degree and clustering at `value`, for every `stride`th node.
    fn interpolate(&self, stops: &[&Stop], value: f64, stride: usize) -> [Vec<f64>; 2] {
        let places: Vec<_> = stops.iter().map(|stop| self.scale.place(stop.value)).collect();
        let through = Interpolation::at(&places, self.scale.place(value));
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
