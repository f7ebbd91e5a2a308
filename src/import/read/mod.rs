//! A file's bytes to a network.

pub mod dispatch;
mod raw;
mod summary;
pub mod trials;
mod weights;

use std::sync::Arc;

pub use self::raw::{given_table, read_raw, settle};
use super::attempt::record::Import;
use super::containers::within;
use super::join::{FileKind, Names, SAMPLED_ROWS};
use super::options::{DIRECTED, ImportOptions};
use crate::error::Result;
use crate::network::reading::Reading;
use crate::network::{Attributes, Correlated, Listed, Network, RuleChoices};
use crate::options::Word;

/// The record of the reading comes back even on failure, so that the user can correct a choice.
pub fn read(bytes: impl AsRef<[u8]>, options: &ImportOptions, rules: &RuleChoices) -> (Result<Network>, Reading) {
    let mut import = Import::new(options, rules.keeps_zeros());
    let listed = match read_raw(bytes.as_ref(), &mut import) {
        Ok(listed) => listed,
        Err(mut error) => {
            trials::of_remedies(&mut error, bytes.as_ref(), &import, rules);
            import.reading.doubts.clear();
            return (Err(error), import.reading);
        }
    };
    // A doubt whose other readings all fail is settled, but what was assumed is still said.
    let mut notices = import.notices();
    trials::of_doubts(bytes.as_ref(), &mut import, rules);
    // A large file's bytes make room for its network.
    drop(bytes);
    if let Some(doubt) = listed.clues.doubt().filter(|_| rules.weights_are.is_none()) {
        notices.push(doubt.assumed.clone());
        import.reading.doubts.push(doubt);
    }
    (network_of(listed, &mut import, rules, notices), import.reading)
}

/// Applies the rules, and completes the record.
pub(super) fn network_of(
    listed: Listed,
    import: &mut Import,
    rules: &RuleChoices,
    notices: Vec<String>,
) -> Result<Network> {
    let mut network = Network::new(listed, rules, notices)?;
    let table = import.observations.take().map(Correlated::Table);
    network.correlated = table.or(import.options.observations.map(Correlated::Count));
    network.sample_sizes = network.correlated.as_ref().map(Correlated::sample_sizes);
    // Told that it is undirected, a list would have the two copies of each edge added up.
    let directed = if network.is_mirrored_list { String::new() } else { network.input.directed.text() };
    import.record(&DIRECTED, &false, []);
    if let Some(choice) = import.reading.choices.last_mut() {
        choice.value = directed;
    }
    import.reading.doubts.extend(network.near_symmetry.clone());
    import.reading.summary = summary::of(&import.reading);
    network.reading = Arc::new(import.reading.clone());
    Ok(network)
}

/// What a file is to the open network, or to the open collection with these `members`. Any file that is no table,
/// or cannot be read, counts as a network, so that its reader reports the fault.
pub fn kind_of_file(bytes: &[u8], labels: &[String], attributes: &Attributes, members: &[String]) -> FileKind {
    let tables = within::tables_in(bytes, Some(SAMPLED_ROWS)).unwrap_or_default();
    FileKind::of(&tables, Names::nodes(labels, attributes), Names::members(members))
}
