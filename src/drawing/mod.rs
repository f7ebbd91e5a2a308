//! Which nodes and edges a picture has, where the nodes go, and their order along a matrix.

mod arrangements;
mod backbone;
mod forces;
mod given;
mod link;
mod packing;
mod placing;
mod quadtree;
mod selection;
pub mod seriation;
mod sketch;
mod spacing;
mod springs;

pub use arrangements::Places;
pub use forces::ROUNDS;
pub use placing::{DrawnEdge, Layout, Placing};
pub use selection::{Detail, MOST_NODES, Selection, Selections, StrengthOrder};
