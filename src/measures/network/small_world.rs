//! Clustering and distance together, against the degree null.

use crate::measures::{Cost, Measure, Method};

pub static SMALL_WORLD: Measure = Measure {
    name: "small_world",
    title: "small-world index",
    meaning: "Clustering over mean distance, each relative to the degree null; well above 1 in a small world.",
    citation: "Humphries and Gurney, 2008",
    cost: Cost::Triangles,
    method: Method::OfDegreeNull,
    ..Measure::NETWORK
};
