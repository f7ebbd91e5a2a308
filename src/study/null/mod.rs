//! Null models: what the results would be if only some of the network were kept. Each is a study whose findings
//! are a [`NullResult`], from which the command's text and JSON follow.

mod attendance;
pub mod degrees;
mod gauge;
pub mod measure;
mod model;
pub mod noise;
mod outcome;
pub mod rewired;
mod rewiring;
pub mod shuffle;
pub mod small_world;

pub use model::{MODEL, NullKind, NullResult, TextTable};
pub use outcome::NullOutcome;
