//! Labels and weights, and the rules that make a network of what a file holds.

pub mod attributes;
mod build;
mod correlated;
mod edges;
mod gathering;
mod groups;
pub mod meaning;
mod observations;
mod raw;
pub mod reading;
mod rule_choices;
mod rules;
mod same_rows;
mod sample_sizes;
mod symmetry;
pub mod table_facts;
mod unmeasured;

pub use attributes::{Attribute, Attributes, Position};
pub use build::{InputSummary, Listed, Network};
pub use correlated::{Correlated, Origin};
pub use edges::Edges;
pub use gathering::Gathering;
pub use groups::{Grouping, Groups};
pub use observations::{Observations, Owners, Rows, Standing, Transform, centre_rows};
pub use raw::{Attendance, RawNetwork, Record, Records};
pub use rule_choices::RuleChoices;
pub use rules::{DirectionRule, LoopRule, RepeatRule, Rules, ZeroRule};
pub use sample_sizes::SampleSizes;
