//! Does the difference survive the map? Its size under each map, along the slider, and under the usual thresholds.

use crate::api::CollectionResults;
use crate::app::state::State;
use crate::figure::{Across, Axis, Effect, Effects};
use crate::keyword::Keyword;
use crate::study::collection::{Curve, Design, Point, Survival};
use crate::study::level::LEVEL;
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{abridged, count, quoted};

/// The height of a point: the change of a series, the t of a trend, g for two groups, and F for more.
fn size_of(Point { contrast, .. }: &Point, design: &Design) -> f64 {
    match contrast.means.len() {
        _ if design.series().is_some() => contrast.difference,
        0 => contrast.t,
        2 => contrast.hedges_g,
        _ => contrast.f,
    }
}

/// The title of the y axis, and what a point above 0 means.
fn meaning_of_height(design: &Design) -> (String, String) {
    match (design.series().and_then(|times| times.ends()), &design.trend, &design.groups[..]) {
        (Some([first, last]), ..) => (format!("change from {first} to {last}"), "Above 0, the measure rises.".into()),
        (_, Some(trend), _) => {
            ("t of the trend".into(), format!("Above 0, the measure rises with {}.", quoted(&trend.name)))
        }
        (.., [first, second]) => (
            format!("effect size g, {} − {}", abridged(first, 12), abridged(second, 12)),
            format!("Above 0, {} is the higher.", quoted(first)),
        ),
        _ => ("F".into(), String::new()),
    }
}

pub fn render(state: &State, results: &CollectionResults) {
    let design = &results.design;
    let has_effect = design.has_tests() || design.series().is_some();
    dom::get("survival-panels").shown(has_effect);
    dom::get("survival-note").shown(has_effect && state.members.survival().is_some());
    if !has_effect {
        dom::get("survival-sentence")
            .text("To see whether a result survives the map, first choose groups or a trend in Compare by.");
    }
    let Some(survival) = state.members.survival().filter(|_| state.members.is_tested()) else { return };
    dom::get("survival-sentence").text(&survival.verdict(design));
    let (y_title, above) = meaning_of_height(design);
    let solid = match design.has_tests() {
        true => format!("A solid dot has p < 0.05 after correction for all {}. ", count(survival.points.len(), "test")),
        false => String::new(),
    };
    let y = Axis::around(survival.points.iter().map(|point| size_of(point, design)).chain([0.0]), false);
    for &curve in Curve::ALL {
        dom::get(&format!("survival-{}", curve.word())).shown(survival.on(curve).next().is_some());
    }
    for &curve in Curve::ALL {
        let sentence = survival.sentence(curve, design).unwrap_or_default();
        dom::get(&format!("survival-{}", curve.word())).find("figcaption").text(&sentence);
        let description = format!("The effect in {}, {}. {sentence}", survival.measure.title, way(curve));
        let id = format!("survival-{}-plot", curve.word());
        let figure = figure(survival, curve, results, (y, &y_title));
        let line = if figure.present.is_some() { "The orange line is the map in use." } else { "" };
        plot::draw(&id, &description, |size| figure.scene(size));
        plot::set_key_in_print(&id, format!("The effect in {}. {solid}{line}", survival.measure.title));
    }
    dom::get("survival-note").find("span").text(&format!("{solid}The orange line is your map. {above}"));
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
        size: size_of(point, &results.design),
        is_significant: point.p_corrected < LEVEL || !results.design.has_tests(),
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
