//! Two-mode data: rows and columns are different things, and each edge joins a row to a column.

pub mod projection;

use super::limits;
use crate::error::Result;
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::Import;
use crate::network::RawNetwork;

/// The rows and then the columns, known by their index.
pub fn numbered(rows: usize, columns: usize) -> Result<Builder> {
    limits::check(rows.saturating_add(columns), limits::NODES, "nodes")?;
    let mut builder = Builder::default();
    builder.labels.extend((1..=rows).map(|row| format!("row {row}")));
    builder.labels.extend((1..=columns).map(|column| format!("column {column}")));
    Ok(builder)
}

/// The first `rows` nodes are the rows.
pub fn finish(mut builder: Builder, rows: usize, import: &mut Import) -> RawNetwork {
    let place =
        |node: usize| if node < rows { format!("row {}", node + 1) } else { format!("column {}", node - rows + 1) };
    builder.tell_namesakes_apart(place, import);
    import.is_column = Some((0..builder.labels.len()).map(|node| node >= rows).collect());
    builder.finish(Some(false), import)
}
