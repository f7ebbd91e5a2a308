//! What the three curves show, in words. A result is claimed under some map only by its corrected p.

use super::design::Design;
use super::sentences::subject;
use super::survival::{Curve, Point, Survival};
use crate::study::level::{LEVEL, p_text};
use crate::words::{count, grouped, percent, quoted};

/// A change below this share of the value is rounding error.
const ROUNDING: f64 = 1e-9;

/// How many of some points show the effect in each direction.
struct Tally {
    tried: usize,
    upward: usize,
    /// With more than two groups an effect has no direction, and counts as upward.
    downward: usize,
    /// True where some point passes the correction, and all have a plain p under 0.05 in one direction.
    is_unanimous: bool,
}

impl Tally {
    fn of<'a>(points: impl Iterator<Item = &'a Point>, design: &Design) -> Self {
        let is_series = design.series().is_some();
        let has_result = |it: &&Point| !if is_series { it.contrast.difference } else { it.contrast.p_value }.is_nan();
        let points: Vec<_> = points.filter(has_result).collect();
        let is_shown = |point: &&&Point| match is_series {
            true => point.contrast.difference.abs() > ROUNDING * point.contrast.means[0].abs(),
            false => point.p_corrected < LEVEL,
        };
        let falls = |point: &&&Point| point.contrast.difference < 0.0;
        let shown = points.iter().filter(is_shown).count();
        let downward = points.iter().filter(is_shown).filter(falls).count();
        let all_pass =
            if is_series { shown == points.len() } else { points.iter().all(|it| it.contrast.p_value < LEVEL) };
        let is_one_way = [0, points.len()].contains(&points.iter().filter(falls).count());
        Self {
            tried: points.len(),
            upward: shown - downward,
            downward,
            is_unanimous: shown > 0 && all_pass && is_one_way,
        }
    }

    /// What follows the measure's name. `tried` names the points, as in "7 maps".
    fn finding(&self, tried: &str, design: &Design) -> String {
        let [up, down, neither] = match (&design.trend, &design.groups[..]) {
            _ if design.series().is_some() => ["rises", "falls", "changes"].map(String::from),
            (Some(trend), _) => {
                ["rises", "falls", "changes"].map(|verb| format!("{verb} with {}", quoted(&trend.name)))
            }
            (_, [first, second]) => [
                format!("is higher in {}", quoted(first)),
                format!("is higher in {}", quoted(second)),
                "differs".into(),
            ],
            _ => ["differs"; 3].map(String::from),
        };
        match (self.upward, self.downward) {
            (0, 0) => format!("{neither} under none of {tried}"),
            (_, 0) if self.is_unanimous => format!("{up} under all {tried}"),
            (0, _) if self.is_unanimous => format!("{down} under all {tried}"),
            (some, 0) => format!("{up} under {} of {tried}", grouped(some)),
            (0, some) => format!("{down} under {} of {tried}", grouped(some)),
            (some, others) => format!("{up} under {} of {tried}, and {down} under {}", grouped(some), grouped(others)),
        }
    }
}

impl Survival {
    /// One for each curve that has a result.
    pub fn sentences(&self, design: &Design) -> Vec<String> {
        [Curve::Maps, Curve::Slider, Curve::Strongest]
            .iter()
            .filter_map(|&curve| self.sentence(curve, design))
            .collect()
    }

    pub fn sentence(&self, curve: Curve, design: &Design) -> Option<String> {
        let tally = Some(Tally::of(self.on(curve), design)).filter(|tally| tally.tried > 0)?;
        let (first, last) = (&self.on(curve).next()?.stop, &self.on(curve).last()?.stop);
        let tried = match curve {
            Curve::Maps => count(tally.tried, "map"),
            Curve::Slider => format!("{} of {}", count(tally.tried, "value"), first.name()),
            Curve::Strongest => {
                let [low, high] = [first.at?, last.at?].map(percent);
                format!("{} that keep {low} to {high} of the pairs", count(tally.tried, "threshold"))
            }
        };
        let opening = match design.series().and_then(|times| times.ends()) {
            Some([first, last]) => format!("From {first} to {last}"),
            None if tally.is_unanimous => "At p < 0.05".into(),
            None => "At p < 0.05, corrected for all the maps and thresholds tried".into(),
        };
        Some(format!("{opening}, the {} {}.", subject(self.measure), tally.finding(&tried, design)))
    }

    /// The answer to "Does it survive the map?", over all three curves.
    pub fn verdict(&self, design: &Design) -> String {
        if let Some(reason) = &self.withheld {
            return reason.clone();
        }
        let of = |is_threshold: bool| {
            Tally::of(self.points.iter().filter(|it| (it.stop.curve == Curve::Strongest) == is_threshold), design)
        };
        let (maps, thresholds) = (of(false), of(true));
        let subject = subject(self.measure);
        if maps.tried + thresholds.tried == 0 {
            return format!("The {subject} is undefined in too many networks to be followed across maps.");
        }
        let answer = match (maps.upward, maps.downward) {
            (0, 0) => "The",
            (1.., 1..) => "No, the direction depends on the map: the",
            _ if maps.is_unanimous => "Yes: the",
            _ => "In part: the",
        };
        let tried = format!("{} of the map", count(maps.tried, "choice"));
        let mut verdict = format!("{answer} {subject} {}.", maps.finding(&tried, design));
        let adds_direction = |by_maps: usize, by_thresholds: usize| by_maps == 0 && by_thresholds > 0;
        if adds_direction(maps.upward, thresholds.upward) || adds_direction(maps.downward, thresholds.downward) {
            let finding = thresholds.finding(&count(thresholds.tried, "threshold"), design);
            verdict += &format!(" With only the strongest edges kept, it {finding}.");
        }
        if design.series().is_some() {
            return verdict + " Successive times are not independent, so there is no p.";
        }
        let tests = count(maps.tried + thresholds.tried, "test");
        format!("{verdict} Corrected for all {tests}, the least p is {}.", p_text(self.p_value()))
    }
}
