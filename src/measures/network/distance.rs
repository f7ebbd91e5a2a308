//! Reach and distance, over all pairs of nodes.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // The three pairs are joined by a path with the probabilities 0.5, 0.5 and 0.25.
//! assert_eq!(example("mean_reach", "A,B,0.5; B,C,0.5"), [0.4167]);
//! ```

use crate::measures::{AHNERT, Cost, Measure, Method};

pub static MEAN_REACH: Measure = Measure {
    name: "mean_reach",
    title: "chance that a pair is joined",
    meaning: "The probability that a path joins a pair picked at random.",
    cost: Cost::Paths,
    method: Method::OfDistances(|overall| overall.mean.reach),
    ..Measure::of_network(AHNERT)
};

pub static MEAN_DISTANCE: Measure = Measure {
    name: "mean_distance",
    title: "mean distance, 0 if not joined",
    meaning: "The paper's mean shortest path, which counts 0 where there is none.",
    cost: Cost::Paths,
    method: Method::OfDistances(|overall| overall.mean.distance),
    ..Measure::of_network(AHNERT)
};

pub static MEAN_DISTANCE_IF_REACHED: Measure = Measure {
    name: "mean_distance_if_reached",
    title: "mean distance, if joined",
    meaning: "The mean number of steps between two nodes that a path joins.",
    cost: Cost::Paths,
    method: Method::OfDistances(|overall| overall.mean.distance_if_reached),
    ..Measure::of_network(AHNERT)
};
