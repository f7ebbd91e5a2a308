//! Null models: what the results would be if only some of the network were kept. Each is a study whose findings
//! are a [`NullResult`], from which the command's text and JSON follow.

pub mod degrees;
mod model;
pub mod shuffle;

pub use model::{NullModel, NullResult, TextTable};
