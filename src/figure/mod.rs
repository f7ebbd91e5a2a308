//! Plots. Each figure lays out a [`Scene`] of plain marks, which `paint` draws on any plotters backend.

mod axis;
mod chart;
pub mod distribution;
mod geometry;
mod heat_map;
mod labels;
pub mod map_plot;
mod network;
pub mod paint;
mod palette;
mod scatter;
mod scene;
mod sheet;
mod svg;
mod trace;

pub use axis::Axis;
pub use geometry::{Frame, Point, Rect, Size};
pub use heat_map::HeatMap;
pub use network::{MOST_LINES, NetworkPlot};
pub use palette::Theme;
pub use scatter::{Overlay, Scatter, axis_title};
pub use scene::Scene;
pub use sheet::three_panels;
pub use svg::to_svg;
pub use trace::Trace;
