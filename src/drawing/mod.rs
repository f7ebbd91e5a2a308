//! Where nodes go in a picture, and in which order along a matrix.

mod forces;
mod given;
mod packing;
mod placing;
mod quadtree;
mod selection;
pub mod seriation;
mod sketch;

pub use forces::ROUNDS;
pub use placing::{Layout, Placing};
pub use selection::Selection;
pub use {placing::DrawnEdge, selection::MOST_NODES};
