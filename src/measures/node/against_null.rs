//! What null models say of each node.

use crate::measures::{Citation, Measure, Method};

pub static Z_SCORE: Measure = Measure {
    name: "z_score",
    title: "z-score of cᵉ",
    symbol: "z",
    meaning: "How many standard deviations ensemble clustering lies above its mean under shuffled weights.",
    method: Method::OfNull,
    ..Measure::of_nodes(Citation::Textbook)
};
