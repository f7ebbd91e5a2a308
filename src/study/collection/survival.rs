//! Whether a difference, a trend or a change over time survives another map, the map's slider, or the usual thresholding.

use serde::{Deserialize, Serialize};

use super::contrast::Contrast;
use super::design::Design;
use super::lens::{Lens, Treatment};
use super::networks::Overview;
use crate::error::{ErrorKind, Result};
use crate::keyword::keywords;
use crate::map::{Rivals, Slider};
use crate::measures::Measure;

const SLIDER_STOPS: usize = 11;
const SHARE_STOPS: usize = 10;

keywords!(Curve { Maps = "maps", Slider = "slider", Strongest = "strongest" });

/// One way of turning weights into probabilities, under which every member is measured.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stop {
    pub curve: Curve,
    /// The slider's value, or the share of possible edges that is kept. `None` for a rival map.
    pub at: Option<f64>,
    pub lens: Lens,
}

impl Stop {
    /// Each rival of the map; its main slider, which for `log` and `linear` is Box–Cox's λ; and shares of the possible
    /// edges up to the most that every member with edges has.
    pub fn all(overview: &Overview, design: &Design, lens: &Lens, rivals: Rivals) -> Result<Vec<Self>> {
        if design.permutes_rows() {
            return Err(ErrorKind::Unsuitable.because(
                "A difference between groups of rows is tested under one map at a time. To try another, change the map.",
            ));
        }
        if !design.has_tests() && design.series().is_none() {
            return Err(ErrorKind::Setting.because(
                "Whether a result survives the map needs two or more groups, a trend, or networks at several times.",
            ));
        }
        let under = |curve, at, map| Self { curve, at, lens: lens.changed(map, lens.treatment) };
        let mut stops: Vec<_> =
            lens.map.with_rivals(rivals).into_iter().map(|map| under(Curve::Maps, None, map)).collect();
        let dialled = lens.map.on_dial();
        if let Some(dial) = dialled.dials().next() {
            let Slider { low, high, logarithmic, .. } = dial.slider;
            for step in 0..SLIDER_STOPS {
                let share = step as f64 / (SLIDER_STOPS - 1) as f64;
                let value = if logarithmic && low > 0.0 {
                    libm::pow(low, 1.0 - share) * libm::pow(high, share)
                } else {
                    low * (1.0 - share) + high * share
                };
                stops.push(under(Curve::Slider, Some(value), dialled.with(dial.key, value)?));
            }
        }
        if let Some(&fewest) = overview.edges.iter().filter(|&&edges| edges > 0).min() {
            for step in 1..=SHARE_STOPS {
                let share = fewest as f64 / overview.possible_edges * step as f64 / SHARE_STOPS as f64;
                let lens = lens.changed(lens.map.clone(), Treatment::Strongest(share));
                stops.push(Self { curve: Curve::Strongest, at: Some(share), lens });
            }
        }
        Ok(stops)
    }

    /// The map's name, or that of what `at` is.
    pub fn name(&self) -> &'static str {
        match self.curve {
            Curve::Maps => self.lens.map.kind.name,
            Curve::Slider => self.lens.map.dials().next().map_or("", |dial| dial.key),
            Curve::Strongest => "share",
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Point {
    pub stop: Stop,
    /// For a series, `means` has the first time's value and the last's, and there is no p.
    pub contrast: Contrast,
    /// Corrected for all the points of the three curves together.
    pub p_corrected: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Survival {
    pub measure: &'static Measure,
    pub points: Vec<Point>,
    /// The sentence that says why there is no verdict, if there is none.
    pub withheld: Option<String>,
}

impl Survival {
    /// `values` has, for each of the first so many stops, every member's value.
    pub fn new(measure: &'static Measure, design: &Design, stops: &[Stop], values: &[Vec<f64>]) -> Self {
        let change = |[first, last]: [f64; 2]| Contrast::untested(vec![first, last], Vec::new(), last - first);
        let (contrasts, corrected) = match design.series() {
            Some(times) => {
                (values.iter().map(|own| change(times.at_ends(own))).collect(), vec![f64::NAN; values.len()])
            }
            None => {
                let contrasts = design.contrasts(values);
                let corrected = design.corrected_p_values(values, &contrasts);
                (contrasts, corrected)
            }
        };
        let point =
            |((stop, contrast), p_corrected): ((&Stop, _), _)| Point { stop: stop.clone(), contrast, p_corrected };
        Self { measure, points: stops.iter().zip(contrasts).zip(corrected).map(point).collect(), withheld: None }
    }

    /// The least corrected p: one p for "it differs under some map or threshold". NaN for a series.
    pub fn p_value(&self) -> f64 {
        self.points.iter().map(|point| point.p_corrected).fold(f64::NAN, f64::min)
    }

    pub fn on(&self, curve: Curve) -> impl Iterator<Item = &Point> {
        self.points.iter().filter(move |point| point.stop.curve == curve)
    }
}
