//! Probabilities, their realizations, and the mean of any function over them.

mod arcs;
mod batch;
mod mean;
mod parallel;
mod parameters;
mod random;
mod realization;

pub use arcs::Arcs;
pub use batch::{Batch, Ensemble, LANES, Plan, coins_of};
pub use mean::{Averaging, part_size};
pub use parallel::{cores, in_order};
pub use parameters::{MeasureParameter, ParameterValues};
pub use random::{Purpose, Random};
pub use realization::Realization;
