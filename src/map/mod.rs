//! Weight to probability. Each map declares its parameters; controls, flags and links are made from that.

mod apply;
mod choose;
mod curve;
mod elementary;
mod kind;
mod parameter;
mod weights;

pub use choose::{Map, MapChoice};
pub use curve::Curve;
pub use kind::MapKind;
pub use parameter::{Control, Domain, Parameter, Value};
pub use weights::{WeightSummary, Weights};
