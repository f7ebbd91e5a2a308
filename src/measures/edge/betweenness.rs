//! How much of the traffic on shortest paths passes through each edge.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // Each edge of a path of three nodes serves two of the three pairs.
//! assert_eq!(example("edge_betweenness", "A,B,1; B,C,1"), [2.0, 2.0]);
//! ```

use crate::measures::{AHNERT, Citation, Cost, Measure, Method, Scope};

pub static EDGE_BETWEENNESS: Measure = Measure {
    name: "edge_betweenness",
    title: "edge betweenness",
    symbol: "b",
    meaning: "The shortest paths through the edge, with each pair's paths sharing one unit.",
    scope: Scope::Edge,
    cost: Cost::Paths,
    method: Method::Mean(|drawn| drawn.paths_through().edges.iter().map(|through| through.betweenness).collect()),
    sums_over_sources: true,
    ..Measure::of_nodes(Citation::Paper("Girvan and Newman, 2002"))
};

pub static EDGE_PATH_COUNT: Measure = Measure {
    name: "edge_path_count",
    title: "edge path count",
    symbol: "nₚ",
    meaning: "The number of shortest paths through the edge: the paper's betweenness.",
    scope: Scope::Edge,
    cost: Cost::Paths,
    method: Method::Mean(|drawn| drawn.paths_through().edges.iter().map(|through| through.path_count).collect()),
    sums_over_sources: true,
    ..Measure::of_nodes(AHNERT)
};
