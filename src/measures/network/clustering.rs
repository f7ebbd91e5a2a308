//! Clustering of the whole network: by node, and by pair of edges.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // Any two edges that meet are closed by the third half of the time.
//! assert_eq!(example("ensemble_transitivity", "A,B,0.5; B,C,0.5; A,C,0.5"), [0.5]);
//! ```

use crate::measures::{AHNERT, Cost, Measure, Method};
use crate::stats::mean_of_defined;

pub static MEAN_ENSEMBLE_CLUSTERING: Measure = Measure {
    name: "mean_ensemble_clustering",
    title: "mean ensemble clustering",
    meaning: "The mean of ensemble clustering over the nodes where it is defined.",
    cost: Cost::Triangles,
    method: Method::ClosedForm(|mapped| vec![mean_of_defined(&mapped.wedges().ratio())]),
    ..Measure::of_network(AHNERT)
};

pub static ENSEMBLE_TRANSITIVITY: Measure = Measure {
    name: "ensemble_transitivity",
    title: "ensemble transitivity",
    meaning: "Of the expected pairs of edges that meet at a node, the share that a third edge closes.",
    cost: Cost::Triangles,
    method: Method::ClosedForm(|mapped| {
        let wedges = mapped.wedges();
        vec![(wedges.closed.iter().sum::<f64>() / wedges.all.iter().sum::<f64>()).clamp(0.0, 1.0)]
    }),
    ..Measure::of_network(AHNERT)
};
