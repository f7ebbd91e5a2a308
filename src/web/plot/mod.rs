//! A figure on the page: a `.plot` element that holds a canvas, and what was last drawn there.

mod canvas;
mod drawn;
mod pointer;

pub use drawn::{draw, draw_scatter, forget_all, mark_hover};
pub use pointer::listen;
