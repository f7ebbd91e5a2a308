//! Plots. Each figure lays out a [`Scene`] of plain marks, which `paint` draws on any plotters backend.

mod axis;
mod chart;
mod labels;
pub mod map_plot;
pub mod paint;
mod palette;
mod scatter;
mod scene;

pub use axis::Axis;
pub use chart::Frame;
pub use palette::{Ink, Theme};
pub use scatter::Scatter;
pub use scene::{Point, Scene, Size};
