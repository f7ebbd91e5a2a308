//! A file's bytes to its nodes and edges as listed, before any data rule.

use super::dispatch::read_bytes;
use super::weights;
use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::record::{Import, TableBeside};
use crate::import::containers::archive::File;
use crate::import::containers::bundle::{self, Contents};
use crate::import::containers::within;
use crate::import::join::{self, Names, TextTable};
use crate::import::options::{FILL_DOWN, LAYOUT, Layout, ORDER, SERIES, SPLIT_CELLS, SUBJECT, TRANSFORM, WHERE};
use crate::import::text::{EXPECTED, missing};
use crate::import::two_mode::projection;
use crate::network::meaning::Clues;
use crate::network::{Listed, RawNetwork};
use crate::options::Options;
use crate::words::quoted;

pub fn read_raw(bytes: &[u8], import: &mut Import) -> Result<Listed> {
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
    let mut listed = settle(raw, import)?;
    join::merge_spellings(&mut listed.raw.attributes.columns, import);
    missing::check_columns(import.options, &[&import.reading])?;
    Ok(listed)
}

/// A file that the user gave as a node table or a table of subjects.
pub fn given_table(file: &File, names: Names) -> Result<TextTable> {
    let in_file = |error: Error| error.after(&format!("In {} {}:", names.noun.table(), quoted(&file.path)));
    let tables = file.read().and_then(|bytes| within::tables_in(&bytes, None)).map_err(in_file)?;
    Ok(join::best_table(tables, names))
}

/// The steps that follow the reader of any format.
pub fn settle(mut raw: RawNetwork, import: &mut Import) -> Result<Listed> {
    if raw.labels.is_empty() {
        return Err(ErrorKind::Unrecognized.because(format!("The file has no nodes. {EXPECTED}")));
    }
    if import.options.conditions.is_some() && import.reading.choice(WHERE.name).is_none() {
        return Err(ErrorKind::Setting.because("Rows can be chosen only in a table that is read as an edge list."));
    }
    let of_tables = [ORDER.name, FILL_DOWN.name, SPLIT_CELLS.name];
    if let Some(key) =
        of_tables.into_iter().find(|key| import.options.get(key).is_some() && import.reading.choice(key).is_none())
    {
        return Err(
            ErrorKind::Setting.because(format!("{key} is for the columns of a table, and this file is no table."))
        );
    }
    // A collection has a use of its own for the subject.
    let mut keys = [TRANSFORM.name, SERIES.name].into_iter().chain((!import.is_member).then_some(SUBJECT.name));
    let of_tables = keys.find(|key| import.options.get(key).is_some());
    if let Some(key) = of_tables.filter(|_| import.reading.choice(TRANSFORM.name).is_none()) {
        let cause = format!("{key} is for a table of observations, and this file was not read as one.");
        return Err(ErrorKind::Setting
            .because(cause)
            .suggest(LAYOUT.suggest("Correlate its columns", Layout::Observations)));
    }
    raw.directed = import.options.directed.or(raw.directed);
    let (description, mut raw) = match import.description.take() {
        // An extract was made after any projection.
        Some(description) => (description, raw),
        None => (weights::describe(&raw, import), projection::apply(raw, import)?),
    };
    raw.put_in_order();
    let clues = Clues::of(&raw, description, import.keeps_zeros);
    for TableBeside { title, table } in std::mem::take(&mut import.node_tables) {
        let addition = join::add_node_table(&title, &table, Names::of_nodes(&raw), import)?;
        raw.add_isolated(addition.isolated, import.keeps_zeros);
        raw.attributes.merge(addition.attributes);
    }
    Ok(Listed { raw, clues, attendance: import.attendance.take() })
}
