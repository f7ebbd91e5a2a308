//! How many edges a realization is expected to have, by pair and by node.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // One edge is expected among three pairs.
//! assert_eq!(example("ensemble_density", "A,B,0.5; B,C,0.5"), [0.3333]);
//! ```

use crate::measures::{AHNERT, Measure, Method};

pub static ENSEMBLE_DENSITY: Measure = Measure {
    name: "ensemble_density",
    title: "ensemble density",
    meaning: "The expected share of the possible edges that are present.",
    method: Method::ClosedForm(|mapped| {
        vec![mapped.degrees().total.iter().sum::<f64>() / 2.0 / mapped.network.edges.possible()]
    }),
    ..Measure::of_network(AHNERT)
};

pub static MEAN_ENSEMBLE_DEGREE: Measure = Measure {
    name: "mean_ensemble_degree",
    title: "mean ensemble degree",
    meaning: "The expected number of edges at a node picked at random.",
    method: Method::ClosedForm(|mapped| {
        let loops = &mapped.p[mapped.network.edges.len()..];
        vec![mapped.degrees().total.iter().chain(loops).sum::<f64>() / mapped.network.labels.len() as f64]
    }),
    ..Measure::of_network(AHNERT)
};
