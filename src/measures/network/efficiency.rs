//! How short the paths are, across the network and around each node.

use crate::measures::{Cost, Measure, Method};
use crate::stats::mean_of_defined;

pub static GLOBAL_EFFICIENCY: Measure = Measure {
    name: "global_efficiency",
    title: "global efficiency",
    meaning: "The mean of 1 / distance over all pairs, counting 0 where there is no path.",
    citation: "Latora and Marchiori, 2001",
    cost: Cost::PathsInBits,
    method: Method::Mean(|drawn| vec![mean_of_defined(drawn.closeness())]),
    ..Measure::NETWORK
};

pub static MEAN_LOCAL_EFFICIENCY: Measure = Measure {
    name: "mean_local_efficiency",
    title: "mean local efficiency",
    meaning: "How well a node's neighbours reach one another without it, as a mean over the nodes.",
    citation: "Latora and Marchiori, 2001",
    cost: Cost::Neighbourhoods,
    method: Method::Mean(|drawn| vec![mean_of_defined(drawn.local_efficiency())]),
    ..Measure::NETWORK
};
