//! Every measure, and what it is computed from. An undefined value (0 / 0) is NaN here, and null when written out.

mod columns;
mod definition;
mod inputs;
pub mod kernels;
mod list;
mod lookup;

pub use crate::ensemble::{MeasureParameter, ParameterValues};
pub use columns::{Column, Columns};
pub use definition::{AHNERT, Citation, Cost, Measure, Method, Offered, Scope};
pub use inputs::{Drawn, Mapped, Weighted};
pub use list::*;
pub use lookup::parameters;
