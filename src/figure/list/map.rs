//! The map's curve, and the probabilities that it gives.

use crate::figure::definition::{Drawing, Figure};
use crate::figure::plots::map_plot;
use crate::project::view::View;
use crate::words::{grouped, number};

pub static CURVE: Figure = Figure {
    id: "map-curve",
    title: "The map's curve over a histogram of the weights",
    view: None,
    size: (420.0, 260.0),
    draw: |results, _, size| {
        let (overview, map) = (results.map_overview.as_ref()?, &results.report.mapped.map);
        let [first, last] = [overview.curve.first()?, overview.curve.last()?]
            .map(|&(weight, p)| format!("p = {} at weight {}", number(p, 3), number(weight, 4)));
        let scene = map_plot::curve(size, &overview.weights, &overview.curve, &overview.fitted);
        let drops_signs = map.is_absolute && results.report.baseline.weights.has_negatives();
        let caption = format!(
            "Probability p against weight{}. Grey bars count the edges.{}",
            if drops_signs { ", without its sign" } else { "" },
            if overview.fitted.is_empty() { "" } else { " The orange line is the count that this map expects." }
        );
        let description = format!("The map's curve over a histogram of the weights, from {first} to {last}.");
        Some(
            Drawing::new(scene, description)
                .with_caption(caption)
                .with_subject(format!("The map {}.", map.described())),
        )
    },
    ..Figure::of(View::Clustering)
};

pub static HISTOGRAM: Figure = Figure {
    id: "map-histogram",
    title: "Histogram of the edges' probabilities",
    view: None,
    size: (420.0, 260.0),
    draw: |results, _, size| {
        let (histogram, mapped) = (&results.map_overview.as_ref()?.probabilities, &results.report.mapped);
        let caption = format!(
            "The number of edges at each p: {} of the {} edges are expected in a realization.",
            number(mapped.ensemble_size, 4),
            grouped(histogram.counts.iter().sum::<u32>() as usize)
        );
        let drawing = Drawing::new(map_plot::probabilities(size, histogram), "Histogram of the edges' probabilities.");
        Some(drawing.with_caption(caption).with_subject(format!("The map {}.", mapped.map.described())))
    },
    ..Figure::of(View::Clustering)
};
