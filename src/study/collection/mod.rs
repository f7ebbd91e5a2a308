//! Many networks on shared labels under one map: the measures of each member, and tests between groups of them.
//!
//! A `Collection` holds the networks and does the work for one member at a time. Everything else needs only its
//! `Overview` and the members' `Row`s, which are small.

mod arrangements;
mod cautions;
mod columns;
mod contrast;
mod corrected;
mod design;
mod edges;
mod lens;
mod networks;
mod regression;
mod rescale;
mod row;
mod row_groups;
mod sentences;
mod size;
mod subjects;
mod survival;
mod survival_sentences;
mod tested;
mod times;

pub use cautions::Caution;
pub use contrast::Contrast;
pub use design::Design;
pub use edges::EdgeTests;
pub use lens::Lens;
pub use networks::{Collection, Overview};
pub use row::{Row, with_standard};
pub use row_groups::PairTests;
#[cfg(feature = "web")]
pub use row_groups::RowCounts;
#[cfg(any(feature = "cli", feature = "web"))]
pub use sentences::p_text;
pub use size::WithoutSize;
pub use survival::{Curve, Stop, Survival};
pub use tested::Tests;
#[cfg(feature = "web")]
pub use {
    cautions::CautionKind,
    columns::MOST_GROUPS,
    edges::{Component, EdgeDifference},
    survival::Point,
    tested::LEVEL,
};
