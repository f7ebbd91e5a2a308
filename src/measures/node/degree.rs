//! The number of edges at a node. A loop that counts, counts once.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // Every edge counts as 1, however light it is.
//! assert_eq!(example("degree", "A,B,0.5; B,C,0.5"), [1.0, 2.0, 1.0]);
//! ```

use crate::measures::inputs::with_loops;
use crate::measures::{Citation, Measure, Method, Offered};

pub static DEGREE: Measure = Measure {
    name: "degree",
    title: "degree",
    symbol: "k",
    meaning: "The number of edges at the node.",
    offered: Offered::Always,
    method: Method::OfWeights(|weighted| with_loops(weighted.network, &weighted.degrees().total, |_| 1.0)),
    in_and_out: Some([&IN_DEGREE, &OUT_DEGREE]),
    ..Measure::of_nodes(Citation::Textbook)
};

pub static IN_DEGREE: Measure = Measure {
    name: "in_degree",
    title: "in-degree",
    symbol: "kᵢₙ",
    meaning: "The number of edges that come in.",
    offered: Offered::IfDirected,
    method: Method::OfWeights(|weighted| with_loops(weighted.network, &weighted.degrees().incoming, |_| 1.0)),
    ..Measure::of_nodes(Citation::Textbook)
};

pub static OUT_DEGREE: Measure = Measure {
    name: "out_degree",
    title: "out-degree",
    symbol: "kₒᵤₜ",
    meaning: "The number of edges that go out.",
    offered: Offered::IfDirected,
    method: Method::OfWeights(|weighted| with_loops(weighted.network, &weighted.degrees().outgoing, |_| 1.0)),
    ..Measure::of_nodes(Citation::Textbook)
};
