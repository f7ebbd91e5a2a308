//! A figure on the page: a `.plot` element that holds a canvas, and what was last drawn there.

mod brush;
mod canvas;
mod drawn;
mod pan;
mod pointer;
mod position;

pub use canvas::show as paint;
pub use drawn::{
    draw, draw_scatter, forget_all, frame_of, key_in_print, mark_hover, scene_of, set_key_in_print, theme,
};
pub use pointer::listen;
pub use position::shares_at;
