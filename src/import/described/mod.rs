//! What a file says of nodes or of members, beside the networks: attributes, and the tables that are joined by name.

mod collected;
mod kind;
mod matching;
mod nodes;
mod text_table;

pub use collected::Collected;
pub use kind::{FileKind, describes_rows, kind_of_file, kind_of_table};
pub use matching::{Join, Names};
pub use nodes::{join_file, join_if_node_table};
pub use text_table::{SAMPLED_ROWS, TextTable};
