//! The expected number of triangles. In a directed network each choice of three arrows is one (Fagiolo, 2007).
//!
//! ```
//! # use ensemblenet::internal::example;
//! // All three edges are kept one time in eight.
//! assert_eq!(example("ensemble_triangles", "A,B,0.5; B,C,0.5; A,C,0.5"), [0.125; 3]);
//! ```

use crate::measures::{AHNERT, Cost, Measure, Method};

pub static ENSEMBLE_TRIANGLES: Measure = Measure {
    name: "ensemble_triangles",
    title: "expected triangles",
    symbol: "t̄",
    meaning: "The expected number of triangles that the node is part of.",
    cost: Cost::Triangles,
    method: Method::ClosedForm(|mapped| {
        // The kernel halves each of the three sides of a directed triangle.
        let scale = if mapped.network.edges.directed { 8.0 } else { 1.0 };
        mapped.wedges().closed.iter().map(|closed| scale * closed).collect()
    }),
    ..Measure::of_nodes(AHNERT)
};
