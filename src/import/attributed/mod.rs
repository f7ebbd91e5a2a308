//! Formats whose nodes have ids and whose edges have named attributes. Each file here turns its format into
//! `Item`s, and `assemble` makes the network, so that labels and the choice of weight work alike in all.

mod assemble;
mod gexf;
mod gml;
mod graphml;
mod item;
mod json;

pub use assemble::read;
pub use gexf::parse as gexf;
pub use gml::parse as gml;
pub use graphml::parse as graphml;
pub use json::parse as json;
