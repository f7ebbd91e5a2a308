//! A file's bytes to a network.

use std::sync::Arc;

use super::dispatch::read_bytes;
use super::options::{DIRECTED, ImportOptions, WHERE};
use super::reading::Import;
use super::text::EXPECTED;
use super::{bundle, described, projection, summary, trials};
use crate::error::{ErrorKind, Result};
use crate::network::reading::Reading;
use crate::network::{Network, RawNetwork, Rules, ZeroRule};
use crate::options::Word;

/// The record of the reading comes back even on failure, so that the user can correct a choice.
pub fn read(bytes: impl AsRef<[u8]>, options: &ImportOptions, rules: Rules) -> (Result<Network>, Reading) {
    let mut import = Import::new(options, rules.zero == ZeroRule::Weight);
    let raw = match read_raw(bytes.as_ref(), &mut import) {
        Ok(raw) => raw,
        Err(mut error) => {
            trials::of_remedies(&mut error, bytes.as_ref(), &import, rules);
            import.reading.doubts.clear();
            return (Err(error), import.reading);
        }
    };
    // A doubt whose other readings all fail is settled, but what was assumed is still said.
    let notices = import.notices();
    trials::of_doubts(bytes.as_ref(), &mut import, rules);
    // A large file's bytes make room for its network.
    drop(bytes);
    (Ok(network_of(raw, &mut import, rules, notices)), import.reading)
}

/// Applies the rules, and completes the record.
pub(super) fn network_of(raw: RawNetwork, import: &mut Import, rules: Rules, notices: Vec<String>) -> Network {
    let mut network = Network::new(raw, rules, notices);
    // Told that it is undirected, a list would have the two copies of each edge added up.
    let directed = if network.is_mirrored_list { String::new() } else { network.input.directed.text() };
    import.record(&DIRECTED, &false, []);
    if let Some(choice) = import.reading.choices.last_mut() {
        choice.value = directed;
    }
    import.reading.summary = summary::of(&import.reading);
    network.reading = Arc::new(import.reading.clone());
    network
}

pub(super) fn read_raw(bytes: &[u8], import: &mut Import) -> Result<RawNetwork> {
    let contents = bundle::open(bytes)?;
    let mut raw = settle(read_bytes(&contents.data, 0, import)?, import)?;
    if let Some((name, table)) = contents.nodes {
        import.notice(described::join_file(&name, &table, &raw.labels, &mut raw.attributes)?);
        import.reading.node_table = Some(name);
    }
    Ok(raw)
}

/// What follows the reader of any format.
pub(super) fn settle(mut raw: RawNetwork, import: &mut Import) -> Result<RawNetwork> {
    if raw.labels.is_empty() {
        return Err(ErrorKind::Unrecognized.because(format!("The file has no nodes. {EXPECTED}")));
    }
    if import.options.conditions.is_some() && import.reading.choice(WHERE.name).is_none() {
        return Err(ErrorKind::Setting.because("Rows can be chosen only in a table that is read as an edge list."));
    }
    raw.directed = import.options.directed.or(raw.directed);
    projection::apply(raw, import)
}
