//! How well a node's neighbours would reach one another without it.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // Without A, its neighbours reach each other half of the time.
//! assert_eq!(example("local_efficiency", "A,B,1; A,C,1; B,C,0.5"), [0.5, 0.5, 0.5]);
//! ```

use crate::measures::{Citation, Cost, Measure, Method};

pub static LOCAL_EFFICIENCY: Measure = Measure {
    name: "local_efficiency",
    title: "local efficiency",
    symbol: "eₗ",
    meaning: "The mean of 1 / distance between the node's neighbours, by paths among those neighbours alone.",
    cost: Cost::Neighbourhoods,
    method: Method::Mean(|drawn| drawn.local_efficiency().to_vec()),
    ..Measure::of_nodes(Citation::Paper("Latora and Marchiori, 2001"))
};
