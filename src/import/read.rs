//! A file's bytes to a network.

use std::sync::Arc;

use super::containers::archive::File;
use super::containers::bundle::{self, Contents};
use super::containers::within;
use super::dispatch::read_bytes;
use super::join::{self, FileKind, Names, SAMPLED_ROWS, TextTable};
use super::options::{DIRECTED, ImportOptions, WHERE};
use super::reading::{Import, TableBeside};
use super::text::EXPECTED;
use super::{projection, summary, trials};
use crate::error::{Error, ErrorKind, Result};
use crate::network::reading::Reading;
use crate::network::{Attributes, Network, RawNetwork, Rules, ZeroRule};
use crate::options::Word;
use crate::words::quoted;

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
    import.reading.doubts.extend(network.near_symmetry.clone());
    import.reading.summary = summary::of(&import.reading);
    network.reading = Arc::new(import.reading.clone());
    network
}

pub(super) fn read_raw(bytes: &[u8], import: &mut Import) -> Result<RawNetwork> {
    let Contents { data, nodes } = bundle::open(bytes)?.unwrap_or(Contents { data: None, nodes: None });
    let raw = read_bytes(&data.as_ref().map_or(Ok(bytes.into()), File::read)?, 0, import)?;
    if let Some(file) = nodes {
        let table = given_table(&file, Names::of_nodes(&raw))?;
        import.node_tables.push(TableBeside { title: file.path.clone(), table: table.into() });
        import.reading.node_table = Some(file.path);
    }
    if import.options.node_key.is_some() && import.node_tables.is_empty() {
        return Err(ErrorKind::Setting.because("node-key names a column of a node table, and there is no node table."));
    }
    let mut raw = settle(raw, import)?;
    join::doubt_spellings(&mut raw.attributes.columns, import);
    Ok(raw)
}

/// A file that the user gave as a node table or a table of subjects.
pub(super) fn given_table(file: &File, names: Names) -> Result<TextTable> {
    let in_file = |error: Error| error.after(&format!("In {} {}:", names.noun.table(), quoted(&file.path)));
    let tables = file.read().and_then(|bytes| within::tables_in(&bytes, None)).map_err(in_file)?;
    Ok(join::best_table(tables, names))
}

/// The steps that follow the reader of any format.
pub(super) fn settle(mut raw: RawNetwork, import: &mut Import) -> Result<RawNetwork> {
    if raw.labels.is_empty() {
        return Err(ErrorKind::Unrecognized.because(format!("The file has no nodes. {EXPECTED}")));
    }
    if import.options.conditions.is_some() && import.reading.choice(WHERE.name).is_none() {
        return Err(ErrorKind::Setting.because("Rows can be chosen only in a table that is read as an edge list."));
    }
    raw.directed = import.options.directed.or(raw.directed);
    let mut raw = projection::apply(raw, import)?;
    for TableBeside { title, table } in std::mem::take(&mut import.node_tables) {
        let addition = join::add_node_table(&title, &table, Names::of_nodes(&raw), import)?;
        raw.add_isolated(addition.isolated);
        raw.attributes.merge(addition.attributes);
    }
    Ok(raw)
}

/// What a file is to the open network, or to the open collection with these `members`. Any file that is no table,
/// or cannot be read, counts as a network, so that its reader reports the fault.
pub fn kind_of_file(bytes: &[u8], labels: &[String], attributes: &Attributes, members: &[String]) -> FileKind {
    let tables = within::tables_in(bytes, Some(SAMPLED_ROWS)).unwrap_or_default();
    FileKind::of(&tables, Names::nodes(labels, attributes), Names::members(members))
}
