//! Tables that describe nodes or members, and the one set of rules by which their rows are joined to them.
//!
//! `id` says when two spellings are one id. `matches` lists every way in which one column fits the names, `choice`
//! picks one and keeps its rivals as doubts, and `visits` adds further columns where an id has several rows.

mod choice;
mod columns;
mod id;
mod key;
mod kind;
mod matches;
mod names;
mod nodes;
mod report;
mod text_table;
mod visits;

pub use choice::Join;
pub use columns::{loosely, merge_spellings};
pub use kind::{FileKind, describes_rows, kind_of_table};
pub use names::Names;
pub use nodes::{add_node_table, best_table, could_describe_nodes, is_node_table};
pub use text_table::{SAMPLED_ROWS, TextTable};
