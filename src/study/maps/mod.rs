//! Whether a result survives another map, or another value of a parameter.

pub mod across;
pub mod compare;
mod density;
pub mod sweep;
pub mod track;
