//! A figure on the page: a `.plot` element that holds a canvas, and what was last drawn there.

mod board;
mod brush;
mod canvas;
mod drag;
mod drawn;
mod pan;
mod pointer;
mod position;
mod raster;
mod size;

pub use canvas::show as paint;
pub use drawn::{draw, forget_all, frame_of, least_height, mark_hover, theme};
pub use pointer::listen;
pub use position::shares_at;
pub use size::{forget_sizes, watch_fitted_rows};
