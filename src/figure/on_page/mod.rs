//! The figures that only the page draws.

pub mod distribution;
mod heat_map;
pub mod map_plot;
mod network;
mod trace;

pub use heat_map::HeatMap;
pub use network::NetworkPlot;
pub use trace::Trace;
