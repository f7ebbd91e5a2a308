//! The figures that only the page draws.

pub mod distribution;
mod effects;
mod group_dots;
mod heat_map;
pub mod map_plot;
mod network;
mod series;
mod trace;

pub use effects::{Effect, Effects};
pub use group_dots::GroupDots;
pub use heat_map::HeatMap;
pub use network::NetworkPlot;
pub use series::{Across, Series, SeriesPlot};
pub use trace::Trace;
