//! Clustering and distance together, against the degree null.

use crate::measures::{Citation, Cost, Measure, Method};

pub static SMALL_WORLD: Measure = Measure {
    name: "small_world",
    title: "small-world index",
    meaning: "Clustering over mean distance, each relative to the degree null; well above 1 in a small world.",
    cost: Cost::Triangles,
    method: Method::OfDegreeNull,
    ..Measure::of_network(Citation::Paper("Humphries and Gurney, 2008"))
};
