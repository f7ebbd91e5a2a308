//! Weight to probability. Each map is one file in `maps`, and its controls, flags and link keys follow from that.

mod choice;
mod curve;
pub mod elementary;
mod fits;
mod formula;
mod kind;
mod lookup;
pub mod maps;
mod parameter;
mod rescale;
mod weights;

pub use choice::{Map, MapChoice};
pub use fits::Fits;
pub use formula::Direction;
#[cfg(feature = "web")]
pub use kind::Takes;
pub use kind::{MapKind, Rivals};
pub use parameter::{Domain, Slider, Value};
pub use weights::{Pool, WeightSummary, Weights};
#[cfg(feature = "web")]
pub use {
    choice::Dial,
    curve::Curve,
    formula::Smoothness,
    parameter::{Control, Parameter},
};
