//! Every measure, and what it is computed from. An undefined value (0 / 0) is NaN here, and null when written out.

mod columns;
mod definition;
mod inputs;
pub mod kernels;
mod list;

pub use columns::{Column, Columns};
pub use definition::{Cost, Measure, Method, Offered, Scope};
pub use inputs::{Drawn, Mapped, Weighted};
pub use list::*;
