//! One file a measure. Each takes the edges and one value for each edge: 1, a weight or a probability.
//! An undefined result (0 / 0) is NaN here, and null wherever it is written out.

pub mod clustering;
pub mod degree;
mod name;
pub mod neighbours;
pub mod paths;
pub mod triangles;

pub use name::{Columns, Measure, estimate_of, joined};
