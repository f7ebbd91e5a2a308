//! What the page knows of a table of observations.

use super::State;
use crate::network::reading::{Reading, Role};
use crate::options::NameList;

impl State {
    /// Whether the weights were computed from a table of observations.
    pub fn has_observations(&self) -> bool {
        self.shown.as_ref().is_some_and(|shown| shown.report.baseline.has_observations())
    }

    /// The reading of the open table of observations. After a choice that failed it is that attempt's, so that a
    /// second choice can mend it.
    pub fn table_reading(&self) -> Option<&Reading> {
        let shown = self.shown.as_ref().filter(|_| self.has_observations())?;
        let latest = self.reading().filter(|(source, reading)| {
            source.input.file_id == shown.source.input.file_id && !reading.table_columns.is_empty()
        });
        Some(latest.map_or(&shown.report.baseline.reading, |(_, reading)| reading))
    }

    /// The variables, once one column is ticked or unticked. Ticks that are still being applied count too.
    pub fn variables_with(&self, name: &str, is_ticked: bool) -> Option<NameList> {
        let awaited = self.wanted.as_ref().filter(|_| self.is_busy());
        let awaited = awaited.and_then(|wanted| wanted.input.settings.import.columns.as_ref());
        let columns = self.table_reading()?.table_columns.iter().filter(|column| match awaited {
            _ if column.name == name => is_ticked,
            Some(names) => names.0.contains(&column.name),
            None => column.role == Role::Variable,
        });
        Some(NameList(columns.map(|column| column.name.clone()).collect()))
    }
}
