//! Distances between the nodes, and betweenness.

use crate::figure::definition::{Drawing, Figure};
use crate::figure::geometry::Size;
use crate::figure::look::Look;
use crate::figure::plots::{HeatMap, Shading, distribution};
use crate::figure::scatter::{Scatter, axis_title};
use crate::measures;
use crate::project::view::{HeatMeasure, View};
use crate::results::Results;
use crate::stats::Estimate;
use crate::study::{Listed, PathsRequest, SampleSize};
use crate::words::{count, quoted};

const OF_PATHS: Figure = Figure { needs: |_| vec![PathsRequest.as_study()], ..Figure::of(View::Paths) };

pub static PAIRS: Figure = Figure {
    id: "pairs",
    title: "Heat map of the distances between all pairs",
    size: (460.0, 480.0),
    requires: "a network of 2 to 2,000 nodes",
    draw: pairs,
    ..OF_PATHS
};

pub static BETWEENNESS: Figure =
    Figure { id: "betweenness", title: "Betweenness against ensemble degree", draw: betweenness, ..OF_PATHS };

pub static DISTANCES: Figure = Figure {
    id: "distances",
    title: "The distribution of all distances",
    draw: |results, _, size| {
        let summary = results.get(&PathsRequest)?;
        let drawing = bars(size, &summary.overall.distribution, summary.distance_samples, "share of pairs");
        let subject = format!("The steps on the shortest path between two nodes, {}.", summary.distance_samples);
        Some(drawing.with_subject(subject).with_caption("The bars add up to the chance that a path joins a pair."))
    },
    ..OF_PATHS
};

pub static PAIR: Figure = Figure {
    id: "pair",
    title: "The distance between two nodes",
    needs: |choices| choices.pair().iter().map(Listed::as_study).collect(),
    requires: "the names of two different nodes, in the options from and to",
    draw: |results, look, size| {
        let pair = results.get(&look.choices.pair().ok()?)?;
        let [from, to] = <[u32; 2]>::from(pair.ends).map(|node| quoted(&results.names()[node as usize]));
        let subject = format!("The steps on the shortest path from {from} to {to}, {}.", pair.samples);
        Some(bars(size, &pair.distribution, pair.samples, "probability").with_subject(subject))
    },
    ..Figure::of(View::Paths)
};

fn bars(size: Size, shares: &[Estimate], samples: SampleSize, y_title: &str) -> Drawing {
    let in_words =
        |(share, distance): (&Estimate, u32)| format!("distance {distance}: {}", samples.probability(*share));
    let parts: Vec<_> = shares.iter().zip(1..=12).map(in_words).collect();
    let description = format!("Bar chart of the distribution of distances. {}.", parts.join("; "));
    Drawing::new(distribution::distances(size, shares, y_title), description)
}

fn pairs(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let (summary, labels) = (results.get(&PathsRequest)?, results.names());
    let heat = summary.heat.as_ref()?;
    let (values, shading, meaning) = match look.choices.options.paths.heat.unwrap_or_default() {
        HeatMeasure::Reach => (&heat.reach, Shading::Rising, "the chance of a path"),
        HeatMeasure::Distance => (&heat.distance, Shading::Falling, "the mean distance, with 0 for no path"),
        HeatMeasure::DistanceIfReached => {
            (&heat.distance_if_reached, Shading::Falling, "the mean distance, where a path exists")
        }
    };
    let (selection, least_text) = (look.highlight(look.selection), look.least_text);
    let map =
        HeatMap { order: &heat.order, side: heat.side, values, range: None, labels, selection, least_text, shading };
    let blocks = if heat.side < labels.len() { " Each cell is the mean of a block of nodes." } else { "" };
    let description =
        format!("Heat map of {meaning}, between {}. The pairs download has every value.", count(labels.len(), "node"));
    Some(
        Drawing::new(map.scene(size), description)
            .with_subject(format!("Colour shows {meaning}, {}.", summary.distance_samples))
            .with_caption(format!("From row to column, with closely tied nodes together.{blocks}")),
    )
}

fn betweenness(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let summary = results.get(&PathsRequest)?;
    let (degree, measure) = (look.choices.degree(&measures::ENSEMBLE_DEGREE), look.choices.betweenness());
    let scatter = Scatter {
        x: &results.report.columns[degree],
        y: &summary.measured.nodes.get(measure)?.values,
        errors: summary.measured.nodes.errors(measure),
        x_title: axis_title(degree),
        y_title: axis_title(measure),
        labels: results.names(),
        logarithmic: look.logarithmic(),
        ..Scatter::default()
    };
    let bars = if scatter.errors.is_empty() { "" } else { " Bars span 95% of the sampling error." };
    Some(Drawing {
        description: format!("Scatter plot of {} against {}.", measure.title, degree.title),
        subject: format!("The means are {}.", summary.betweenness_samples),
        caption: format!("{}{bars}", measure.meaning),
        ..look.draw_nodes(BETWEENNESS.id, results, scatter, size)
    })
}
