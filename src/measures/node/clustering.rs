//! The three clustering coefficients of the paper's panels.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // B's two neighbours are joined with probability 0.1.
//! assert_eq!(example("ensemble_clustering", "A,B,0.9; B,C,0.9; A,C,0.1"), [0.9, 0.1, 0.9]);
//! ```

use crate::measures::definition::BARRAT;
use crate::measures::{AHNERT, Citation, Cost, Measure, Method, Offered};

pub static CLUSTERING: Measure = Measure {
    name: "clustering",
    title: "clustering",
    symbol: "c",
    meaning: "The share of the node's pairs of neighbours that are joined.",
    cost: Cost::Triangles,
    offered: Offered::Always,
    method: Method::OfWeights(|weighted| weighted.clustering().unweighted.clone()),
    ..Measure::of_nodes(Citation::Paper("Watts and Strogatz, 1998"))
};

pub static BARRAT_CLUSTERING: Measure = Measure {
    name: "barrat_clustering",
    title: "Barrat clustering",
    symbol: "cʷ",
    meaning: "Clustering, with each pair of neighbours counted by the weights that lead to it.",
    cost: Cost::Triangles,
    offered: Offered::Always,
    method: Method::OfWeights(|weighted| weighted.clustering().barrat.clone()),
    ..Measure::of_nodes(BARRAT)
};

pub static ENSEMBLE_CLUSTERING: Measure = Measure {
    name: "ensemble_clustering",
    title: "ensemble clustering",
    symbol: "cᵉ",
    meaning: "Expected triangles over expected pairs of neighbours.",
    cost: Cost::Triangles,
    offered: Offered::Always,
    method: Method::ClosedForm(|mapped| mapped.wedges().ratio()),
    ..Measure::of_nodes(AHNERT)
};
