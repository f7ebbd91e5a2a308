//! Clustering and distance together, against rewired networks.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // A complete network cannot be rewired into any other, so it is no smaller a world than its copies.
//! assert_eq!(example("small_world", "A,B,1; A,C,1; A,D,1; B,C,1; B,D,1; C,D,1"), [1.0]);
//! ```

use crate::measures::{Citation, Cost, Measure, Method};

pub static SMALL_WORLD: Measure = Measure {
    name: "small_world",
    title: "small-world index",
    meaning: "Clustering over mean distance, each relative to rewired networks with the same degrees; well above 1 in a small world.",
    cost: Cost::Triangles,
    method: Method::OfRewired,
    ..Measure::of_network(Citation::Paper("Humphries and Gurney, 2008"))
};
