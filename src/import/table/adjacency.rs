//! An adjacency list: each row is a node and then its neighbours.

use super::frame::{Frame, RowOutcome};
use crate::error::Result;
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::Import;
use crate::import::options::HEADER;
use crate::network::RawNetwork;

pub fn read(frame: &Frame, import: &mut Import) -> Result<RawNetwork> {
    let header = import.choose(HEADER, false);
    let mut builder = Builder::default();
    frame.body(header, import, |row| {
        if row.cell(0).is_empty() {
            return Ok(RowOutcome::Bad("the first cell is empty, so these are the neighbours of no node.".into()));
        }
        let source = builder.node(row.cell(0))?;
        for label in row.texts().skip(1).filter(|label| !label.is_empty()) {
            let target = builder.node(label)?;
            builder.edge(source, target, 1.0, None)?;
        }
        Ok(RowOutcome::Read)
    })?;
    import.notice("An adjacency list has no weights, so every edge has weight 1.");
    Ok(builder.finish(None, import))
}
