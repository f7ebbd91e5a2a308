//! One attempt at reading a file: the record of its choices and doubts, and the network that it collects.

pub mod builder;
mod finish;
pub mod left_out;
pub mod parts;
pub mod record;
