//! How short the paths are, across the network and around each node.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // The three pairs are 1, 1 and 2 steps apart: (1 + 1 + 1/2) / 3.
//! assert_eq!(example("global_efficiency", "A,B,1; B,C,1"), [0.8333]);
//! ```

use crate::measures::{Citation, Cost, Measure, Method};
use crate::stats::mean_of_defined;

pub static GLOBAL_EFFICIENCY: Measure = Measure {
    name: "global_efficiency",
    title: "global efficiency",
    meaning: "The mean of 1 / distance over all pairs, counting 0 where there is no path.",
    cost: Cost::PathsInBits,
    method: Method::Mean(|drawn| vec![mean_of_defined(drawn.closeness())]),
    ..Measure::of_network(Citation::Paper("Latora and Marchiori, 2001"))
};

pub static MEAN_LOCAL_EFFICIENCY: Measure = Measure {
    name: "mean_local_efficiency",
    title: "mean local efficiency",
    meaning: "How well a node's neighbours reach one another without it, as a mean over the nodes.",
    cost: Cost::Neighbourhoods,
    method: Method::Mean(|drawn| vec![mean_of_defined(drawn.local_efficiency())]),
    ..Measure::of_network(Citation::Paper("Latora and Marchiori, 2001"))
};
