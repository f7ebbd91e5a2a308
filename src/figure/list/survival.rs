//! Whether a difference survives the map: its size under each map, along the slider, and under the usual thresholds.

use crate::figure::axis::Axis;
use crate::figure::definition::{Drawing, Figure, sentences};
use crate::figure::geometry::Size;
use crate::figure::list::members::rescaling_note;
use crate::figure::look::Look;
use crate::figure::plots::{Across, Effect, Effects};
use crate::project::view::View;
use crate::results::Results;
use crate::study::collection::{Curve, Design, Point, Survival};
use crate::study::level::LEVEL;
use crate::words::{abridged, count, quoted};

const OF_SURVIVAL: Figure =
    Figure { requires: "groups of networks, a trend, or a series in time", ..Figure::of(View::Survival) };

pub static MAPS: Figure = Figure {
    id: "survival-maps",
    title: "The effect under each map",
    draw: |results, look, size| draw(Curve::Maps, "under each map", results, look, size),
    ..OF_SURVIVAL
};

pub static SLIDER: Figure = Figure {
    id: "survival-slider",
    title: "The effect along the slider",
    draw: |results, look, size| draw(Curve::Slider, "along the slider", results, look, size),
    ..OF_SURVIVAL
};

pub static STRONGEST: Figure = Figure {
    id: "survival-strongest",
    title: "The effect when only the strongest edges are kept",
    draw: |results, look, size| draw(Curve::Strongest, "keeping the strongest edges", results, look, size),
    ..OF_SURVIVAL
};

/// The height of a point: the change of a series, the t of a trend, g for two groups, and F for more.
fn height(Point { contrast, .. }: &Point, design: &Design) -> f64 {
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

/// What the marks of all three figures mean.
pub fn key(survival: &Survival, design: &Design, has_marker: bool) -> String {
    let solid = format!("A solid dot has p < 0.05 after correction for all {}.", count(survival.points.len(), "test"));
    let marker = if has_marker { "The orange line is your map." } else { "" };
    sentences([
        if design.has_tests() && survival.withheld.is_none() { &solid } else { "" },
        marker,
        &meaning_of_height(design).1,
    ])
}

fn draw(curve: Curve, way: &str, results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let found = results.collection.as_ref()?;
    let (survival, design, own) = (found.survival.as_ref()?, &found.design, &found.lens.map);
    survival.on(curve).next()?;
    let dial = own.on_dial().dials().next().filter(|_| curve == Curve::Slider);
    let effect = |(point, place): (&Point, u32)| Effect {
        at: point.stop.at.map_or(place.into(), |at| if curve == Curve::Strongest { 100.0 * at } else { at }),
        size: height(point, design),
        is_significant: point.p_corrected < LEVEL || !design.has_tests(),
    };
    let (across, present) = match curve {
        Curve::Maps => (
            Across::Names(survival.on(curve).map(|point| point.stop.name().into()).collect()),
            survival.on(curve).position(|point| point.stop.lens.map.kind == own.kind).map(|at| at as f64 + 1.0),
        ),
        Curve::Slider => (Across::Numbers { title: dial.map_or("", |dial| dial.key) }, dial.map(|dial| dial.value)),
        Curve::Strongest => (Across::Numbers { title: "% of all pairs kept" }, None),
    };
    let plot = Effects {
        across,
        is_logarithmic: dial.is_some_and(|dial| dial.slider.logarithmic && dial.slider.low > 0.0),
        effects: survival.on(curve).zip(1..).map(effect).collect(),
        y: (
            Axis::around(survival.points.iter().map(|point| height(point, design)).chain([0.0]), false),
            &meaning_of_height(design).0,
        ),
        present: look.highlight(present),
    };
    let description = format!("The effect in {}, {way}.", survival.measure.title);
    let subject = sentences([&description, &key(survival, design, plot.present.is_some()), rescaling_note(found)]);
    Some(
        Drawing::new(plot.scene(size), description)
            .with_subject(subject)
            .with_caption(survival.sentence(curve, design).unwrap_or_default()),
    )
}
