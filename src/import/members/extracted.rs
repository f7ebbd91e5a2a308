//! An extract as a collection.

use super::intake::Intake;
use super::split;
use crate::error::{ErrorKind, Result};
use crate::import::containers::archive::File;
use crate::import::formats::extract::{Content, Extract, Networks, START};

pub fn is_extract(file: &File) -> bool {
    file.start(START.len() as u64).is_ok_and(|start| start.starts_with(START.as_bytes()))
}

/// `split` is the column that the rows of a table of observations are split by. Networks have been split already.
pub fn read(file: &File, split: Option<&str>, intake: &mut Intake) -> Result<()> {
    let extract = Extract::parse(&file.read()?)?;
    match (&extract.content, split) {
        (Content::Networks(Networks { networks, columns, table_lines }), _) => {
            intake.expect(networks.len())?;
            for network in networks {
                intake.offer_as_read(&network.name, &|import| network.read(&extract.labels, import))?;
            }
            let places: foldhash::HashMap<_, _> = networks.iter().map(|network| &network.name).zip(0..).collect();
            intake.take_own_columns(columns, &|name| places.get(name).copied());
            intake.own_lines =
                intake.names.iter().filter_map(|name| table_lines.get(*places.get(name)?).copied()).collect();
        }
        (Content::Observations(_), Some(column)) => drop(split::read(file, column, intake)?),
        (Content::Observations(_), None) => {
            return Err(ErrorKind::Setting
                .because("A table of observations is a collection only when it is split by a column."));
        }
    }
    let gathering = &mut intake.gathering;
    if intake.offered.len() == intake.names.len() && intake.options.columns.is_none() {
        // These came from a node table, and have no edge in any network.
        gathering.add_isolated(extract.labels.get(gathering.labels.len()..).unwrap_or_default().to_vec());
    }
    gathering.attributes = extract.attributes_of(&gathering.labels);
    Ok(())
}
