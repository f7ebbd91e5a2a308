//! Weight to probability. Each map declares its parameters; controls, flags and links are made from that.

mod apply;
mod choose;
mod kind;
mod parameter;
mod weights;

pub use choose::{Map, MapChoice};
pub use kind::MapKind;
pub use parameter::{Control, Parameter, Value};
pub use weights::{WeightSummary, Weights};
