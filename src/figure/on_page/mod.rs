//! The figures that only the page draws.

pub mod distribution;
mod effects;
mod group_dots;
mod heat_map;
pub mod map_plot;
mod network;
mod print;
mod series;
mod size_scale;
mod tiles;
mod trace;

pub use effects::{Effect, Effects};
pub use group_dots::GroupDots;
pub use heat_map::{HeatMap, Shading};
pub use network::NetworkPlot;
pub use print::{LEAST_PRINTED_TEXT, PrintWidth};
pub use series::{Across, Series, SeriesPlot};
pub use tiles::side_by_side;
pub use trace::Trace;
