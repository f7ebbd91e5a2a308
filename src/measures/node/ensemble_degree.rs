//! The expected degree: the sum of the probabilities at a node.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // B expects half of each of its two edges.
//! assert_eq!(example("ensemble_degree", "A,B,0.5; B,C,0.5"), [0.5, 1.0, 0.5]);
//! ```

use crate::measures::inputs::with_loops;
use crate::measures::{AHNERT, Measure, Method, Offered};

pub static ENSEMBLE_DEGREE: Measure = Measure {
    name: "ensemble_degree",
    title: "ensemble degree",
    symbol: "k̄",
    meaning: "The expected number of edges at the node.",
    offered: Offered::Always,
    method: Method::ClosedForm(|mapped| with_loops(mapped.network, &mapped.degrees().total, |edge| mapped.p[edge])),
    in_and_out: Some([&ENSEMBLE_IN_DEGREE, &ENSEMBLE_OUT_DEGREE]),
    ..Measure::of_nodes(AHNERT)
};

pub static ENSEMBLE_IN_DEGREE: Measure = Measure {
    name: "ensemble_in_degree",
    title: "ensemble in-degree",
    symbol: "k̄ᵢₙ",
    meaning: "The expected number of edges that come in.",
    offered: Offered::IfDirected,
    method: Method::ClosedForm(|mapped| with_loops(mapped.network, &mapped.degrees().incoming, |edge| mapped.p[edge])),
    ..Measure::of_nodes(AHNERT)
};

pub static ENSEMBLE_OUT_DEGREE: Measure = Measure {
    name: "ensemble_out_degree",
    title: "ensemble out-degree",
    symbol: "k̄ₒᵤₜ",
    meaning: "The expected number of edges that go out.",
    offered: Offered::IfDirected,
    method: Method::ClosedForm(|mapped| with_loops(mapped.network, &mapped.degrees().outgoing, |edge| mapped.p[edge])),
    ..Measure::of_nodes(AHNERT)
};
