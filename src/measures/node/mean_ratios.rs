//! The means of clustering and of neighbour degree, which the paper distinguishes from the ratios of means.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // Where B has both its edges, the third edge closes the triangle one time in ten.
//! assert_eq!(example("mean_clustering", "A,B,0.9; B,C,0.9; A,C,0.1"), [0.9, 0.1, 0.9]);
//! ```

use crate::measures::kernels::neighbours::mean_degree;
use crate::measures::{AHNERT, Cost, Measure, Method};

pub static MEAN_CLUSTERING: Measure = Measure {
    name: "mean_clustering",
    title: "mean clustering",
    symbol: "⟨c⟩",
    meaning: "The mean of clustering over the realizations in which it is defined.",
    cost: Cost::Triangles,
    method: Method::Mean(|drawn| drawn.wedges().ratio()),
    ..Measure::of_nodes(AHNERT)
};

pub static MEAN_KNN: Measure = Measure {
    name: "mean_knn",
    title: "mean neighbour degree",
    symbol: "⟨kₙₙ⟩",
    meaning: "The mean of neighbour degree over the realizations in which it is defined.",
    cost: Cost::Triangles,
    method: Method::Mean(|drawn| {
        let presence = drawn.presence();
        let degrees = drawn.degrees().total;
        mean_degree(drawn.realization.all_edges, |edge| presence[edge], &degrees, &degrees)
    }),
    ..Measure::of_nodes(AHNERT)
};
