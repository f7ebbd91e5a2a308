//! How the result changes along one parameter of the map.

use crate::figure::axis::Axis;
use crate::figure::definition::{Drawing, Figure};
use crate::figure::geometry::Size;
use crate::figure::look::Look;
use crate::figure::plots::Trace;
use crate::measures::Scope;
use crate::project::view::View;
use crate::results::Results;
use crate::stats::bounds;
use crate::study::Listed;
use crate::study::maps::sweep::SweepPoint;
use crate::words::number;

const OF_SWEEP: Figure = Figure {
    size: (420.0, 280.0),
    needs: |choices| choices.sweep().iter().map(Listed::as_study).collect(),
    requires: "a map with a slider",
    ..Figure::of(View::Compare)
};

pub static FIRST: Figure = Figure {
    id: "sweep",
    title: "The correlation r, or the chosen measure, along a parameter",
    draw: |results, look, size| match look.choices.followed() {
        None => draw("correlation r", r, results, look, size),
        Some(measure) if measure.scope == Scope::Node => {
            draw(&format!("mean {}", measure.title), value, results, look, size)
        }
        Some(measure) => draw(measure.title, value, results, look, size),
    },
    ..OF_SWEEP
};

pub static SECOND: Figure = Figure {
    id: "sweep-slope",
    title: "The slope, or the agreement of ranks, along a parameter",
    draw: |results, look, size| match look.choices.followed().map(|measure| measure.scope) {
        None => draw("slope", |point| Some(point.fit?.slope), results, look, size),
        Some(Scope::Node) => {
            draw("agreement with present ranks", |point| point.outcome?.rank_correlation, results, look, size)
        }
        Some(_) => draw("r of the clustering trend", r, results, look, size),
    },
    ..OF_SWEEP
};

pub static DENSITY: Figure = Figure {
    id: "sweep-density",
    title: "The expected density along a parameter",
    draw: |results, look, size| draw("expected density", |point| Some(point.density), results, look, size),
    ..OF_SWEEP
};

fn r(point: &SweepPoint) -> Option<f64> {
    Some(point.fit?.r)
}

fn value(point: &SweepPoint) -> Option<f64> {
    Some(point.outcome?.value.value)
}

fn draw(
    y_title: &str,
    height: fn(&SweepPoint) -> Option<f64>,
    results: &Results,
    look: &Look,
    size: Size,
) -> Option<Drawing> {
    let (sweep, map) = (results.get(&look.choices.sweep()?)?, &results.report.mapped.map);
    let points: Vec<_> = sweep.points.iter().map(|point| (point.value, height(point).unwrap_or(f64::NAN))).collect();
    let (least, most) = bounds(points.iter().map(|point| point.1)).unwrap_or((f64::NAN, f64::NAN));
    let present = look.highlight(map.dials().find(|dial| dial.key == sweep.key).map(|dial| dial.value));
    let x = (Axis::spanning(sweep.range, sweep.logarithmic), sweep.key.as_str());
    let trace = Trace { points, x, y_title, level: (least < 0.0 && most > 0.0).then_some(0.0), present };
    let description =
        format!("As {} varies, {y_title} lies between {} and {}.", sweep.key, number(least, 3), number(most, 3));
    let marker = if present.is_some() { " The orange line is the value in use." } else { "" };
    Some(Drawing::new(trace.scene(size), description).with_subject(format!("Under the {} map.{marker}", map.kind.name)))
}
