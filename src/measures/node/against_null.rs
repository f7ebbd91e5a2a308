//! What null models say of each node.

use crate::measures::{Measure, Method};

pub static Z_SCORE: Measure = Measure {
    name: "z_score",
    title: "z-score of cᵉ",
    symbol: "z",
    meaning: "How many standard deviations ensemble clustering lies above its mean under shuffled weights.",
    citation: "standard",
    method: Method::OfNull,
    ..Measure::NODE
};
