//! Does the difference survive the map? Its size under each map, along the slider, and under the usual thresholds.

use crate::api::CollectionResults;
use crate::app::state::State;
use crate::figure::{Across, Axis, Effect, Effects};
use crate::keyword::Keyword;
use crate::study::collection::{Curve, LEVEL, Point, Survival};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{abridged, count, quoted};

fn size_of(point: &Point) -> f64 {
    if point.contrast.means.len() == 2 { point.contrast.hedges_g } else { point.contrast.f }
}

pub fn render(state: &State, results: &CollectionResults) {
    let design = &results.design;
    dom::get("survival-panels").shown(design.has_tests());
    dom::get("survival-note").shown(design.has_tests() && state.members.survival().is_some());
    if !design.has_tests() {
        dom::get("survival-sentence")
            .text("This follows a difference between groups, so it needs two or more of them.");
    }
    let Some(survival) = state.members.survival().filter(|_| state.members.is_tested()) else { return };
    let (y_title, above) = match &design.groups[..] {
        [first, second] => (
            format!("effect size g, {} − {}", abridged(first, 12), abridged(second, 12)),
            format!(" Above 0, {} is the higher.", quoted(first)),
        ),
        _ => ("F".into(), String::new()),
    };
    let y = Axis::around(survival.points.iter().map(size_of).chain([0.0]), false);
    for &curve in Curve::ALL {
        dom::get(&format!("survival-{}", curve.word())).shown(survival.on(curve).next().is_some());
    }
    for &curve in Curve::ALL {
        let sentence = survival.sentence(curve, design).unwrap_or_default();
        dom::get(&format!("survival-{}", curve.word())).find("figcaption").text(&sentence);
        let description = format!("The effect in {}, {}. {sentence}", survival.measure.title, way(curve));
        let id = format!("survival-{}-plot", curve.word());
        let figure = figure(survival, curve, results, (y, &y_title));
        let line = if figure.present.is_some() { ", and the orange line is the map in use" } else { "" };
        let key = format!("The effect in {}. A solid dot has p < 0.05{line}.", survival.measure.title);
        plot::draw(&id, &description, |size| figure.scene(size));
        plot::set_key_in_print(&id, key);
    }
    dom::get("survival-sentence").text(&survival.verdict(design));
    dom::get("survival-note").find("span").text(&format!(
        "A solid dot has p < 0.05, and the orange line is your map.{above} These {} share their data and are not corrected: \
         they show how firm one finding is, and are no list to pick from.",
        count(survival.points.len(), "test")
    ));
}

fn way(curve: Curve) -> &'static str {
    match curve {
        Curve::Maps => "under each map",
        Curve::Slider => "along the slider",
        Curve::Strongest => "keeping the strongest edges",
    }
}

fn figure<'a>(survival: &Survival, curve: Curve, results: &CollectionResults, y: (Axis, &'a str)) -> Effects<'a> {
    let own = &results.lens.map;
    let dial = own.on_dial().dials().next();
    let effect = |(point, place): (&Point, u32)| Effect {
        at: point.stop.at.map_or(place.into(), |at| if curve == Curve::Strongest { 100.0 * at } else { at }),
        size: size_of(point),
        is_significant: point.contrast.p_value < LEVEL,
    };
    let (across, present) = match curve {
        Curve::Maps => (
            Across::Names(survival.on(curve).map(|point| point.stop.name().into()).collect()),
            survival.on(curve).position(|point| point.stop.lens.map.kind == own.kind).map(|at| at as f64 + 1.0),
        ),
        Curve::Slider => {
            (Across::Numbers { title: dial.as_ref().map_or("", |dial| dial.key) }, dial.as_ref().map(|dial| dial.value))
        }
        Curve::Strongest => (Across::Numbers { title: "% of all pairs kept" }, None),
    };
    let is_logarithmic =
        curve == Curve::Slider && dial.is_some_and(|dial| dial.slider.logarithmic && dial.slider.low > 0.0);
    Effects {
        across,
        is_logarithmic,
        effects: survival.on(curve).zip(1..).map(effect).collect(),
        y,
        present: plot::highlight(present),
    }
}
