//! Means over the realizations drawn so far, closing in on the ensemble's own values.

use crate::figure::axis::Axis;
use crate::figure::definition::{Drawing, Figure};
use crate::figure::geometry::Size;
use crate::figure::plots::Trace;
use crate::project::view::View;
use crate::results::Results;
use crate::study::{Listed, ShadesRequest};
use crate::words::number;

/// The command draws so many. On the page the user draws them.
const REALIZATIONS: usize = 100;

const OF_REALIZATIONS: Figure = Figure {
    size: (420.0, 240.0),
    needs: |_| {
        [None].into_iter().chain((0..REALIZATIONS).map(Some)).map(|drawn| ShadesRequest(drawn).as_study()).collect()
    },
    ..Figure::of(View::Network)
};

pub static DEGREE: Figure = Figure {
    id: "running-degree",
    title: "The running mean of the mean degree",
    draw: |results, _, size| draw("mean degree", |(degree, _)| degree, results, size),
    ..OF_REALIZATIONS
};

pub static TRIANGLES: Figure = Figure {
    id: "running-triangles",
    title: "The running mean of the triangles",
    draw: |results, _, size| draw("triangles", |(_, triangles)| triangles, results, size),
    ..OF_REALIZATIONS
};

/// `pick` takes one of a mean degree and a number of triangles.
fn draw(title: &str, pick: fn((f64, f64)) -> f64, results: &Results, size: Size) -> Option<Drawing> {
    let ensemble = results.get(&ShadesRequest(None))?;
    let expected = pick((ensemble.mean_degree, ensemble.triangles));
    let mut sum = 0.0;
    let running_mean = |(&drawn, draws): (&(f64, f64), u32)| {
        sum += pick(drawn);
        (f64::from(draws), sum / f64::from(draws))
    };
    let points: Vec<_> = results.realizations.history.iter().zip(1..).map(running_mean).collect();
    let (running, shown) = (number(points.last()?.1, 4), number(expected, 4));
    let description = format!("The running mean of {title} is {running}; the ensemble's value is {shown}.");
    let x = (Axis::spanning((0.0, points.len().max(10).next_multiple_of(10) as f64), false).whole(), "realizations");
    let scene = Trace { points, x, y_title: "", level: Some(expected), present: None }.scene(size);
    Some(
        Drawing::new(scene, description)
            .with_subject(format!("The running mean of {title}. The grey line is the expected value, {shown}.")),
    )
}
