//! How near a node is to the others. In a directed network paths lead away from it.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // A is one step from B and two from C: (1 + 1/2) / 2.
//! assert_eq!(example("harmonic_closeness", "A,B,1; B,C,1"), [0.75, 1.0, 0.75]);
//! ```

use crate::measures::{Citation, Cost, Measure, Method};

pub static HARMONIC_CLOSENESS: Measure = Measure {
    name: "harmonic_closeness",
    title: "harmonic closeness",
    symbol: "h",
    meaning: "The mean of 1 / distance to the other nodes, counting 0 where there is no path.",
    cost: Cost::PathsInBits,
    method: Method::Mean(|drawn| drawn.closeness().to_vec()),
    sums_over_sources: true,
    ..Measure::of_nodes(Citation::Paper("Marchiori and Latora, 2000"))
};
