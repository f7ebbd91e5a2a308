//! The algorithms that measures share. Each takes the edges and one value for each edge: 1, a weight or a probability.

pub mod clustering;
pub mod components;
pub mod degree;
pub mod groups;
pub mod leiden;
pub mod neighbours;
pub mod paths;
pub mod triangles;
