//! Text, whatever the format: its encoding, lines, words, numbers and XML.

pub mod codes;
pub mod encoding;
pub mod fields;
pub mod guard;
mod lines;
pub mod missing;
pub mod number;

pub mod weights;
pub mod xml;

pub use lines::{EXPECTED, LineCounter, line_at, lines};
