//! How much of the traffic on shortest paths passes through each node.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // A path runs through B only where both edges are kept, which is one time in four.
//! assert_eq!(example("betweenness", "A,B,0.5; B,C,0.5"), [0.0, 0.25, 0.0]);
//! ```

use crate::measures::{AHNERT, Citation, Cost, Measure, Method};

pub static BETWEENNESS: Measure = Measure {
    name: "betweenness",
    title: "betweenness",
    symbol: "b",
    meaning: "The shortest paths through the node, with each pair's paths sharing one unit.",
    cost: Cost::Paths,
    method: Method::Mean(|drawn| drawn.paths_through().nodes.iter().map(|through| through.betweenness).collect()),
    sums_over_sources: true,
    ..Measure::of_nodes(Citation::Paper("Freeman, 1977"))
};

pub static PATH_COUNT: Measure = Measure {
    name: "path_count",
    title: "path count",
    symbol: "nₚ",
    meaning: "The number of shortest paths through the node: the paper's betweenness.",
    cost: Cost::Paths,
    method: Method::Mean(|drawn| drawn.paths_through().nodes.iter().map(|through| through.path_count).collect()),
    sums_over_sources: true,
    ..Measure::of_nodes(AHNERT)
};
