//! How much is read. Each limit is checked before the memory it guards is taken.

use crate::error::{Error, ErrorKind, Result};
use crate::words::grouped;

/// Of a file, and of what it unpacks to.
pub const BYTES: u64 = 512 << 20;
pub const NODES: usize = 2_000_000;
/// Edges as listed: enough for a complete 5,000-node network with every edge written both ways.
pub const EDGES: usize = 25_000_000;
/// Of a matrix written out in full.
pub const MATRIX_NODES: usize = 6_000;
pub const COLUMNS: usize = 100_000;
/// Rows times columns, which a workbook's reader holds in memory.
pub const SHEET_CELLS: usize = 10_000_000;
/// Of XML elements or GML lists; serde_json holds JSON to the same depth.
pub const NESTING: usize = 128;
/// Of the files in an archive, the sheets in a workbook, or the arrays and slices in a file.
pub const PARTS: usize = 100_000;
/// Of one edge, where a file can give them to many edges at once.
pub const ATTRIBUTES: usize = 1000;
/// Of the attributes of nodes.
pub const NODE_COLUMNS: usize = 200;
pub const NODE_CELLS: usize = 10_000_000;
pub const MEMBERS: usize = 10_000;
/// Of all members together. Each takes at most 20 bytes: its weight, its end, and its place among the pooled weights.
pub const COLLECTION_EDGES: usize = 85_000_000;
/// Members times nodes.
pub const MEMBER_NODES: usize = 5_000_000;
/// Of a collection's files, unpacked. They are read one at a time.
pub const COLLECTION_MEGABYTES: usize = 8_192;
/// Of gzip, zip or tar, one inside another.
pub const PACKINGS: usize = 3;
/// About half a minute's work.
pub const CORRELATION_MILLIONS: usize = 20_000;
/// Their matrix must be inverted.
pub const PARTIAL_VARIABLES: usize = 2_000;
/// Of a table of observations that is split into groups, where every pair is tested.
pub const SPLIT_VARIABLES: usize = 1_000;
/// A weight beyond this could make a sum overflow.
pub const WEIGHT: f64 = 1e290;

/// How many attributes so many nodes may have.
pub fn node_columns(nodes: usize) -> usize {
    (NODE_CELLS / nodes.max(1)).min(NODE_COLUMNS)
}

/// Readers ask for every row.
#[inline(always)]
pub fn check(found: usize, limit: usize, what: &str) -> Result<()> {
    if found <= limit { Ok(()) } else { Err(beyond(found, limit, what)) }
}

#[cold]
fn beyond(found: usize, limit: usize, what: &str) -> Error {
    let (limit, found) = (grouped(limit), grouped(found));
    ErrorKind::Limit.because(format!("The limit is {limit} {what}, and this file has at least {found}."))
}

pub fn check_collection(found: usize, limit: usize, what: &str) -> Result<()> {
    if found <= limit {
        return Ok(());
    }
    let (limit, found) = (grouped(limit), grouped(found));
    Err(ErrorKind::Limit
        .because(format!("The limit for a collection is {limit} {what}, and this has at least {found}.")))
}

pub fn check_size(bytes: u64) -> Result<()> {
    if bytes <= BYTES {
        return Ok(());
    }
    Err(ErrorKind::Limit
        .because(format!("The limit is {} MB, packed or unpacked, and this file is larger.", BYTES >> 20)))
}
