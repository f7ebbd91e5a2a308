//! The sum of the weights at a node, without their signs.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // B has the weights 0.2 and 0.5.
//! assert_eq!(example("strength", "A,B,0.2; B,C,0.5"), [0.2, 0.7, 0.5]);
//! ```

use crate::measures::definition::BARRAT;
use crate::measures::inputs::with_loops;
use crate::measures::{Measure, Method, Offered};

pub static STRENGTH: Measure = Measure {
    name: "strength",
    title: "strength",
    symbol: "s",
    meaning: "The sum of the weights of the edges at the node.",
    offered: Offered::Always,
    method: Method::OfWeights(|weighted| {
        with_loops(weighted.network, &weighted.strengths().total, |edge| weighted.size(edge))
    }),
    in_and_out: Some([&IN_STRENGTH, &OUT_STRENGTH]),
    ..Measure::of_nodes(BARRAT)
};

pub static IN_STRENGTH: Measure = Measure {
    name: "in_strength",
    title: "in-strength",
    symbol: "sᵢₙ",
    meaning: "The sum of the weights of the edges that come in.",
    offered: Offered::IfDirected,
    method: Method::OfWeights(|weighted| {
        with_loops(weighted.network, &weighted.strengths().incoming, |edge| weighted.size(edge))
    }),
    ..Measure::of_nodes(BARRAT)
};

pub static OUT_STRENGTH: Measure = Measure {
    name: "out_strength",
    title: "out-strength",
    symbol: "sₒᵤₜ",
    meaning: "The sum of the weights of the edges that go out.",
    offered: Offered::IfDirected,
    method: Method::OfWeights(|weighted| {
        with_loops(weighted.network, &weighted.strengths().outgoing, |edge| weighted.size(edge))
    }),
    ..Measure::of_nodes(BARRAT)
};
