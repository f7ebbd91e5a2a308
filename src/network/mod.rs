//! Labels and weights, and the rules that make a network of what a file holds.

mod build;
mod edges;
mod raw;
pub mod reading;
mod rules;

pub use build::{InputSummary, Network};
pub use edges::Edges;
pub use raw::{RawNetwork, Record, Records};
pub use rules::{DirectionRule, LoopRule, RepeatRule, Rules, ZeroRule};
