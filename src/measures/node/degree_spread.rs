//! How much a node's degree varies from one realization to the next.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // Each edge adds p (1 − p) = 0.25 to the variance of its ends' degrees.
//! assert_eq!(example("ensemble_degree_sd", "A,B,0.5; B,C,0.5"), [0.5, 0.7071, 0.5]);
//! ```

use crate::measures::kernels::degree::Degrees;
use crate::measures::{Citation, Measure, Method};

pub static ENSEMBLE_DEGREE_SD: Measure = Measure {
    name: "ensemble_degree_sd",
    title: "spread of the degree",
    symbol: "σₖ",
    meaning: "The standard deviation of the node's degree across realizations.",
    method: Method::ClosedForm(|mapped| {
        let variances = Degrees::new(&mapped.network.edges, |edge| mapped.p[edge] * (1.0 - mapped.p[edge]));
        variances.total.into_iter().map(f64::sqrt).collect()
    }),
    describes_spread: true,
    ..Measure::of_nodes(Citation::Textbook)
};
