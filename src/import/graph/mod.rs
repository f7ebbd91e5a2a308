//! For formats whose nodes have ids and whose edges have named attributes. Each turns its file into `Item`s, and
//! `assemble` makes the network, so that labels and the choice of weight work alike in all.

mod assemble;
mod collected;
mod item;

pub use assemble::read;
pub use collected::Collected;
pub use item::{Edge, Item, MORE_GRAPHS, Node, Sink};
