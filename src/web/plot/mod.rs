//! A figure on the page: a `.plot` element that holds a canvas, and what was last drawn there.

mod brush;
mod canvas;
mod drawn;
mod pan;
mod pointer;
mod position;

pub use canvas::show as paint;
pub use drawn::{draw, draw_scatter, forget_all, frame_of, mark_hover, scene_of, theme};
pub use pointer::listen;
pub use position::shares_at;
