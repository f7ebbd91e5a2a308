//! Where nodes go in a picture, and in which order along a matrix.

mod excerpt;
mod layout;
pub mod seriation;

pub use excerpt::{Drawing, Excerpt, Picture};
