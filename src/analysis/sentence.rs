//! What a panel shows, in words.

use super::panel::{Panel, is_on_plateau};
use crate::measures::Columns;
use crate::stats::{FAINTEST_TREND, Fit};
use crate::words::{capitalized, count, grouped};

impl Panel {
    /// What the panel shows, in a sentence or two.
    pub fn sentence(&self, columns: &Columns, fit: Option<&Fit>) -> String {
        let defined = self.points(columns).filter(|(_, y)| !y.is_nan());
        let nodes = defined.clone().count();
        if nodes == 0 {
            let needed = if self.has_plateau() { "two neighbours" } else { "a neighbour" };
            return format!("No node has {needed}, so {} is undefined.", self.y.title);
        }
        let places = distinct_places(defined.clone(), nodes / 2).unwrap_or(nodes);
        let on_plateau = defined.filter(|&(_, y)| is_on_plateau(y) && self.has_plateau()).count();
        let coincide =
            (places < nodes).then(|| format!("{} fall on {}.", count(nodes, "node"), count(places, "point")));
        let plateau =
            (on_plateau > 1 && places > 1).then(|| format!("{} nodes sit on a plateau at 1.", grouped(on_plateau)));
        // Lost information is the news where most nodes cannot be told apart.
        match (coincide, plateau) {
            (Some(coincide), _) if places * 2 <= nodes => coincide,
            (_, Some(plateau)) => format!("{} {plateau}", self.trend(fit)),
            _ => self.trend(fit),
        }
    }

    fn trend(&self, fit: Option<&Fit>) -> String {
        capitalized(&trend_sentence(self.x.title, self.y.title, fit))
    }
}

pub fn trend_sentence(x: &str, y: &str, fit: Option<&Fit>) -> String {
    let Some(fit) = fit else { return format!("There is no line: the fitted nodes do not differ in {x}.") };
    let direction = if fit.slope < 0.0 { "falls" } else { "rises" };
    match fit.r.abs() {
        r if r.is_nan() => format!("{y} is the same at every {x}."),
        _ if fit.n < 4 => "There are too few points to show a trend.".into(),
        0.8.. => format!("{y} {direction} steadily as {x} grows."),
        0.5.. => format!("{y} {direction} as {x} grows, with some scatter."),
        0.3.. => format!("{y} {direction} only loosely as {x} grows."),
        FAINTEST_TREND.. => format!("{y} {direction} faintly, if at all, as {x} grows."),
        _ => format!("{y} shows no clear linear trend with {x}."),
    }
}

/// How many different points there are, to about ten digits; `None` where it is more than `most`, or than is news.
fn distinct_places(points: impl Iterator<Item = (f64, f64)>, most: usize) -> Option<usize> {
    const MOST_COUNTED: usize = 2000;
    let rounded = |value: f64| value.to_bits().wrapping_add(1 << 17) >> 18;
    let mut places = foldhash::HashSet::default();
    for (x, y) in points {
        if places.insert((rounded(x), rounded(y))) && places.len() > most.min(MOST_COUNTED) {
            return None;
        }
    }
    Some(places.len())
}
