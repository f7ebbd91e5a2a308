//! What null models say of each node.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // A's neighbours have the weakest edge between them, so it is less clustered than under most shuffles.
//! assert!(example("z_score", "A,B,0.9; A,C,0.8; B,C,0.1")[0] < 0.0);
//! ```

use crate::measures::{Citation, Measure, Method};

pub static Z_SCORE: Measure = Measure {
    name: "z_score",
    title: "z-score of cᵉ",
    symbol: "z",
    meaning: "How many standard deviations ensemble clustering lies above its mean under shuffled weights.",
    method: Method::OfNull,
    ..Measure::of_nodes(Citation::Textbook)
};
