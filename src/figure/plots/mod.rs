//! The kinds of plot other than scatter plots. They know nothing of results.

pub mod board;
pub mod distribution;
pub mod dot_histogram;
mod effects;
mod group_dots;
mod heat_map;
pub mod intervals;
pub mod map_plot;
pub mod neighbourhood;
pub mod network;
mod ranking;
mod series;

mod tiles;
mod trace;

pub use effects::{Effect, Effects};
pub use group_dots::GroupDots;
pub use heat_map::{HeatMap, Shading};

pub use ranking::{Ranked, ranking};
pub use series::{Across, Series, SeriesPlot};
pub use tiles::side_by_side;
pub use trace::Trace;
