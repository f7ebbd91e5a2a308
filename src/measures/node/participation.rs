//! How evenly a node's edges are spread over the groups.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // C and D have two edges in their own triangle and one to the other: 1 − (2/3)² − (1/3)².
//! let values = example("participation", "A,B,1; B,C,1; A,C,1; D,E,1; E,F,1; D,F,1; C,D,1");
//! assert_eq!(values, [0.0, 0.0, 0.4444, 0.4444, 0.0, 0.0]);
//! ```

use crate::measures::kernels::groups::for_each_node;
use crate::measures::{Citation, Measure, Method};

pub static PARTICIPATION: Measure = Measure {
    name: "participation",
    title: "participation",
    symbol: "P",
    meaning: "0 if the node's expected edges all go to one group, and near 1 if they are spread evenly over many.",
    method: Method::OfGroups(|mapped, groups| {
        for_each_node(&mapped.network.edges, mapped.p, groups, |_, ties| {
            let degree: f64 = ties.iter().map(|(_, sum)| sum).sum();
            let alike: f64 = ties.iter().map(|(_, sum)| (sum / degree) * (sum / degree)).sum();
            if degree > 0.0 { 1.0 - alike } else { f64::NAN }
        })
    }),
    merges_directions: true,
    ..Measure::of_nodes(Citation::Paper("Guimerà and Amaral, 2005"))
};
