//! Figures. `list` has them all, each a function from results to a [`Scene`] of plain marks, which `paint` draws on any
//! plotters backend. `scatter` and `plots` are the kinds of plot that they are made of.

mod axis;
mod chart;
mod colouring;
mod definition;
mod geometry;
mod key;
mod labels;
pub mod list;
mod look;
pub mod paint;
mod palette;
mod plots;
mod print;
mod scatter;
mod scene;
mod svg;
mod zoom;

pub use axis::Axis;
pub use colouring::Colouring;
pub use definition::{Drawing, Figure};
pub use geometry::{Frame, Point, Rect, Size};
pub use look::Look;
pub use palette::{Ink, Theme};
pub use plots::board::{Board, BoardEdge};
pub use plots::intervals::height_to_name;
pub use print::{PrintWidth, Printed};
pub use scatter::{Trend, axis_title};
pub use scene::{Scene, Segment, Shape};
pub use zoom::Zoom;
