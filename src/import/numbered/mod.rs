//! Formats that declare how many nodes there are and refer to them by number, one file each.

mod dl;
mod dl_header;
mod fields;
mod konect;
mod matrix_market;
mod pajek;

pub use dl::read as dl;
pub use konect::read as konect;
pub use matrix_market::read as matrix_market;
pub use pajek::read as pajek;
