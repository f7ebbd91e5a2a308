//! Clustering and distance together, against rewired networks.

use crate::measures::{Citation, Cost, Measure, Method};

pub static SMALL_WORLD: Measure = Measure {
    name: "small_world",
    title: "small-world index",
    meaning: "Clustering over mean distance, each relative to rewired networks with the same degrees; well above 1 in a small world.",
    cost: Cost::Triangles,
    method: Method::OfRewired,
    ..Measure::of_network(Citation::Paper("Humphries and Gurney, 2008"))
};
