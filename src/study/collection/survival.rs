//! Whether a difference between groups survives another map, the map's slider, or the usual thresholding.

use serde::{Deserialize, Serialize};

use super::contrast::Contrast;
use super::design::Design;
use super::lens::{Lens, Treatment};
use super::networks::Overview;
use super::sentences::subject;
use super::tested::LEVEL;
use crate::error::{ErrorKind, Result};
use crate::keyword::keywords;
use crate::map::Slider;
use crate::measures::Measure;
use crate::words::{count, grouped, listed, percent, quoted};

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
    pub fn all(overview: &Overview, design: &Design, lens: &Lens) -> Result<Vec<Self>> {
        if !design.has_tests() {
            return Err(ErrorKind::Setting.because("Whether a difference survives the map needs two or more groups."));
        }
        let under = |curve, at, map| Self { curve, at, lens: Lens { map, ..lens.clone() } };
        let mut stops: Vec<_> = lens.map.with_rivals().into_iter().map(|map| under(Curve::Maps, None, map)).collect();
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
                let lens = Lens { treatment: Treatment::Strongest(share), ..lens.clone() };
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
    pub contrast: Contrast,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Survival {
    pub measure: &'static Measure,
    pub points: Vec<Point>,
}

impl Survival {
    /// `values` has, for each of the first so many stops, every member's value.
    pub fn new(measure: &'static Measure, design: &Design, stops: &[Stop], values: &[Vec<f64>]) -> Self {
        let point = |(stop, contrast): (&Stop, Contrast)| Point { stop: stop.clone(), contrast };
        Self { measure, points: stops.iter().zip(design.contrasts(values)).map(point).collect() }
    }

    pub fn on(&self, curve: Curve) -> impl Iterator<Item = &Point> {
        self.points.iter().filter(move |point| point.stop.curve == curve)
    }

    /// One for each curve that has a test.
    pub fn sentences(&self, design: &Design) -> Vec<String> {
        [Curve::Maps, Curve::Slider, Curve::Strongest]
            .iter()
            .filter_map(|&curve| self.sentence(curve, design))
            .collect()
    }

    /// Of the maps and the slider together, and then of the thresholds where they point the other way.
    #[cfg(feature = "web")]
    pub fn verdict(&self, design: &Design) -> String {
        let tested = |is_threshold: bool| {
            let is_wanted = move |point: &&Point| (point.stop.curve == Curve::Strongest) == is_threshold;
            self.points.iter().filter(is_wanted).map(|point| &point.contrast).filter(|it| !it.p_value.is_nan())
        };
        let passing = |is_threshold| tested(is_threshold).filter(|contrast| contrast.p_value < LEVEL);
        let goes = |is_threshold, sign: f64| passing(is_threshold).any(|contrast| contrast.difference * sign > 0.0);
        let subject = subject(self.measure);
        let all = tested(false).count();
        let tried = format!("{} of the map", count(all, "choice"));
        let mut verdict = match passing(false).count() {
            0 => format!("The groups differ in the {subject} under none of {tried} (p < 0.05)."),
            _ if goes(false, 1.0) && goes(false, -1.0) => {
                format!("No: which group is higher in the {subject} depends on the map.")
            }
            some if some == all => format!("Yes: the groups differ in the {subject} under all {tried} (p < 0.05)."),
            some => format!("In part: the groups differ in the {subject} under {some} of {tried} (p < 0.05)."),
        };
        let is_opposed = |sign: f64| goes(false, sign) && !goes(false, -sign) && goes(true, -sign);
        if design.groups.len() == 2 && (is_opposed(1.0) || is_opposed(-1.0)) {
            verdict += " Keeping the strongest edges can give the opposite.";
        } else if let (0, some @ 1..) = (passing(false).count(), passing(true).count()) {
            verdict += &format!(" They do under {some} of {}.", count(tested(true).count(), "threshold"));
        }
        verdict
    }

    pub fn sentence(&self, curve: Curve, design: &Design) -> Option<String> {
        let points: Vec<_> = self.on(curve).filter(|point| !point.contrast.p_value.is_nan()).collect();
        let (first, last) = (&points.first()?.stop, &points.last()?.stop);
        let tried = match curve {
            Curve::Maps => count(points.len(), "map"),
            Curve::Slider => format!("{} of {}", count(points.len(), "value"), first.name()),
            Curve::Strongest => {
                let [low, high] = [first.at?, last.at?].map(percent);
                format!("{} that keep {low} to {high} of the pairs", count(points.len(), "threshold"))
            }
        };
        let passing = |test: fn(f64) -> bool| {
            let passes = |point: &&&Point| point.contrast.p_value < LEVEL && test(point.contrast.difference);
            points.iter().filter(passes).count()
        };
        let under = |number: usize| match number {
            0 => format!("under none of {tried}"),
            _ if number == points.len() => format!("under all {tried}"),
            _ => format!("under {} of {tried}", grouped(number)),
        };
        let finding = match (&design.groups[..], passing(|d| d > 0.0), passing(|d| d < 0.0)) {
            ([a, b], higher @ 1.., lower @ 1..) => {
                format!("is higher in {} {}, and in {} under {lower}", quoted(a), under(higher), quoted(b))
            }
            ([group, _], number @ 1.., 0) | ([_, group], 0, number @ 1..) => {
                format!("is higher in {} {}", quoted(group), under(number))
            }
            _ => format!("differs {}", under(passing(|_| true))),
        };
        let mut sentence = format!("At p < 0.05, the {} {finding}", subject(self.measure));
        let failing = points.iter().filter(|point| point.contrast.p_value >= LEVEL);
        let failing: Vec<_> = failing.map(|point| point.stop.name()).collect();
        if curve == Curve::Maps && (1..points.len()).contains(&failing.len()) {
            sentence += &format!("; p is 0.05 or more under {}", listed(&failing, "and"));
        }
        Some(sentence + ".")
    }
}
