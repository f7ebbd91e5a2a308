//! Plots. Each figure lays out a [`Scene`] of plain marks, which `paint` draws on any plotters backend.

mod axis;
pub mod bootstrap;
mod chart;
mod colouring;
mod geometry;
mod labels;
#[cfg(feature = "web")]
mod on_page;
pub mod paint;
mod palette;
mod scatter;
mod scene;
mod sheet;
#[cfg(all(test, feature = "web"))]
mod snapshots;
mod svg;

pub use axis::LogAxes;
pub use colouring::Colouring;
pub use palette::Theme;
pub use sheet::Sheet;
pub use svg::to_svg;
#[cfg(feature = "web")]
pub use {
    axis::Axis,
    geometry::{Frame, Point, Rect, Size},
    on_page::*,
    palette::Ink,
    scatter::{Overlay, Scatter, Trend, axis_title},
    scene::{Scene, Segment},
    svg::to_svg_for_print,
};
