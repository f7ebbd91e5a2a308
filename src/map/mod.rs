//! Weight to probability. Each map is one file in `maps`, and its controls, flags and link keys follow from that.

mod automatic;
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
mod rivals;
mod settled;
mod summary;
mod weights;

pub use choice::{MapChoice, SavedDefaults};
pub use fits::Fits;
pub use kind::{MapKind, Rivals};
pub use parameter::{ABSOLUTE, Domain, INVERT, Slider, Value};
pub use settled::Map;
pub use summary::WeightSummary;
pub use weights::{Pool, Weights};
pub use {
    curve::Curve,
    formula::{Direction, Smoothness},
    parameter::{Control, Parameter},
    settled::Dial,
};
