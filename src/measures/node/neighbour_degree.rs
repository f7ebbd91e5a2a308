//! The mean degree of a node's neighbours.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // The ends of a path have one neighbour, whose degree is 2.
//! assert_eq!(example("knn", "A,B,1; B,C,1"), [2.0, 1.0, 2.0]);
//! ```

use crate::measures::definition::BARRAT;
use crate::measures::kernels::neighbours::mean_degree;
use crate::measures::{AHNERT, Citation, Measure, Method, Offered};

pub static KNN: Measure = Measure {
    name: "knn",
    title: "neighbour degree",
    symbol: "kₙₙ",
    meaning: "The mean degree of the node's neighbours.",
    offered: Offered::Always,
    method: Method::OfWeights(|weighted| {
        let degrees = &weighted.degrees().total;
        mean_degree(&weighted.network.edges, |_| 1.0, degrees, degrees)
    }),
    ..Measure::of_nodes(Citation::Paper("Pastor-Satorras, Vázquez and Vespignani, 2001"))
};

pub static BARRAT_KNN: Measure = Measure {
    name: "barrat_knn",
    title: "Barrat neighbour degree",
    symbol: "kₙₙʷ",
    meaning: "The mean degree of the neighbours, each counted by its edge's weight.",
    offered: Offered::Always,
    method: Method::OfWeights(|weighted| {
        let size = |edge| weighted.size(edge);
        mean_degree(&weighted.network.edges, size, &weighted.strengths().total, &weighted.degrees().total)
    }),
    ..Measure::of_nodes(BARRAT)
};

pub static ENSEMBLE_KNN: Measure = Measure {
    name: "ensemble_knn",
    title: "neighbour degree by the paper's formula",
    symbol: "kₙₙᵉ*",
    meaning: "The neighbours' ensemble degree, each counted by its edge's probability. It is too low, since it ignores that the edge to a neighbour exists.",
    offered: Offered::Always,
    method: Method::ClosedForm(|mapped| mapped.neighbours().as_printed.clone()),
    ..Measure::of_nodes(AHNERT)
};

pub static ENSEMBLE_KNN_EXACT: Measure = Measure {
    name: "ensemble_knn_exact",
    title: "ensemble neighbour degree",
    symbol: "kₙₙᵉ",
    meaning: "The expected sum of the neighbours' degrees, over the expected degree.",
    offered: Offered::Always,
    method: Method::ClosedForm(|mapped| mapped.neighbours().exact.clone()),
    ..Measure::of_nodes(AHNERT)
};
