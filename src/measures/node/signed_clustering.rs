//! Clustering in which a triangle has the sign of the product of its weights.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // A triangle with one negative edge counts against each of its nodes.
//! assert_eq!(example("signed_clustering", "A,B,1; B,C,1; A,C,-1"), [-1.0; 3]);
//! ```

use crate::measures::{Citation, Cost, Measure, Method};

pub static SIGNED_CLUSTERING: Measure = Measure {
    name: "signed_clustering",
    title: "signed clustering",
    symbol: "c±",
    meaning: "Ensemble clustering, in which a triangle with one or three negative weights counts against.",
    cost: Cost::Triangles,
    method: Method::ClosedForm(|mapped| {
        if mapped.network.weights.iter().all(|&weight| weight >= 0.0) {
            return mapped.wedges().ratio();
        }
        let signed: Vec<f64> = (0..mapped.network.edges.len()).map(|edge| mapped.signed(edge)).collect();
        mapped.kernel.wedges_closed_by(&signed, mapped.p).ratio()
    }),
    ..Measure::of_nodes(Citation::Paper("Costantini and Perugini, 2014"))
};
