//! For formats that hold named arrays. Each lists its `Variable`s, and `read` makes a network of one matrix among them.

mod axis;
mod labels;
mod numbers;
mod part;
mod read;
mod sparse;
mod stack;
mod variable;

pub use numbers::{Element, Kind, Numbers};
pub use read::read;
pub use sparse::{Places, Sparse};
pub use stack::Stack;
pub use variable::{Content, Dense, Order, Variable};
