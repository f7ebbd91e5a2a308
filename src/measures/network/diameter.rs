//! Whether a realization hangs together, and how far across it is.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // The path is connected only where both edges are kept.
//! assert_eq!(example("connected", "A,B,0.5; B,C,0.5"), [0.25]);
//! ```

use crate::measures::{AHNERT, Cost, Measure, Method};

pub static CONNECTED: Measure = Measure {
    name: "connected",
    title: "chance of being connected",
    meaning: "The probability that a path leads from every node to every other.",
    cost: Cost::Paths,
    method: Method::OfDistances(|overall| overall.connected),
    ..Measure::of_network(AHNERT)
};

pub static DIAMETER: Measure = Measure {
    name: "diameter",
    title: "diameter, 0 if not connected",
    meaning: "The paper's mean diameter, which counts 0 for a realization that is not connected.",
    cost: Cost::Paths,
    method: Method::OfDistances(|overall| overall.diameter),
    ..Measure::of_network(AHNERT)
};

pub static DIAMETER_IF_CONNECTED: Measure = Measure {
    name: "diameter_if_connected",
    title: "diameter, if connected",
    meaning: "The mean of the longest shortest path, over the connected realizations.",
    cost: Cost::Paths,
    method: Method::OfDistances(|overall| overall.diameter_if_connected),
    ..Measure::of_network(AHNERT)
};

pub static LONGEST_FINITE_DISTANCE: Measure = Measure {
    name: "longest_finite_distance",
    title: "longest finite distance",
    meaning: "The mean of the longest shortest path, connected or not.",
    cost: Cost::Paths,
    method: Method::OfDistances(|overall| overall.longest_finite_distance),
    ..Measure::of_network(AHNERT)
};
