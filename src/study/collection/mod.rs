//! Many networks on shared labels under one map: the measures of each member, and tests between groups of them.
//!
//! A `Collection` holds the networks and does the work for one member at a time. Everything else needs only its
//! `Overview` and the members' `Row`s, which are small.

mod contrast;
mod design;
mod lens;
mod networks;
mod row;
mod sentences;
mod survival;
mod tested;

pub use contrast::Contrast;
pub use design::Design;
pub use lens::Lens;
pub use networks::{Collection, Overview};
pub use row::{Row, with_standard};
#[cfg(any(feature = "cli", feature = "web"))]
pub use sentences::p_text;
pub use survival::{Curve, Stop, Survival};
pub use tested::Tests;
#[cfg(feature = "web")]
pub use {survival::Point, tested::LEVEL};
