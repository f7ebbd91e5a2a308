//! What the ensemble degrees alone would make of a node's clustering.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // Three nodes of degree 1 are each joined with probability 0.5 under the null too.
//! assert_eq!(example("expected_clustering", "A,B,0.5; B,C,0.5; A,C,0.5"), [0.5; 3]);
//! ```

use crate::measures::{Citation, Cost, Measure, Method};

pub static EXPECTED_CLUSTERING: Measure = Measure {
    name: "expected_clustering",
    title: "clustering expected from the degrees",
    symbol: "c₀",
    meaning: "Ensemble clustering in the most random ensemble that has the same ensemble degrees.",
    cost: Cost::Triangles,
    method: Method::OfDegreeNull,
    ..Measure::of_nodes(Citation::Paper("Park and Newman, 2004"))
};
