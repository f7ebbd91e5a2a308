//! Many networks on shared labels under one map: the measures of each member, and tests between groups of them.
//!
//! A `Collection` holds the networks and does the work for one member at a time. Everything else needs only its
//! `Overview` and the members' `Row`s, which are small.

mod arrangements;

mod columns;
mod contrast;
mod corrected;
mod design;
mod edges;
pub mod engine;
mod lens;
mod networks;
mod node_changes;
mod pair_tests;

mod regression;
mod rescale;
mod results;
mod row;
mod row_groups;
mod row_test;
mod sentences;
mod shared_layout;
mod size;
mod subjects;
mod survival;
mod survival_sentences;
mod tested;
mod times;
mod withholding;

pub use columns::{Covariate, MOST_GROUPS};
pub use contrast::Contrast;
pub use design::Design;
pub use edges::EdgeTests;
pub use lens::Lens;
pub use networks::{Collection, Overview};
pub use pair_tests::PairTests;
pub use results::CollectionResults;
pub use row::{Row, with_standard};
pub use row_groups::RowGroups;
pub use row_test::RowCounts;
pub use survival::{Curve, Stop, Survival};
pub use tested::Tests;
pub use tested::WithoutSize;
pub use times::Times;
pub use withholding::Tested;
pub use {edges::EdgeDifference, survival::Point};
