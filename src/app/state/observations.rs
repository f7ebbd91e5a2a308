//! What the page knows of the data behind the weights: a table of observations, its bootstrap, and the map that fits it.

use super::State;
use crate::map::{MapKind, Rivals};
use crate::measures::ENSEMBLE_DEGREE;
use crate::network::reading::{Reading, Role};
use crate::options::NameList;
use crate::study::Wanted;
use crate::study::observations::{BootstrapRequest, DEFAULT_RESAMPLES};

impl State {
    /// Whether the weights were computed from a table of observations.
    pub fn has_observations(&self) -> bool {
        self.shown.as_ref().is_some_and(|shown| shown.report.baseline.has_observations())
    }

    /// Whether it is known how many observations the weights rest on, as the noise null needs.
    pub fn knows_observations(&self) -> bool {
        let stated = self.shown.as_ref().and_then(|shown| shown.source.input.settings.import.observations);
        self.has_observations() || stated.is_some()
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

    pub fn bootstrap_request(&self) -> BootstrapRequest {
        let measure = self.ranked();
        let measures = if measure == &ENSEMBLE_DEGREE { Vec::new() } else { vec![measure] };
        let grouping = self.grouping().filter(|_| measure.needs_groups());
        BootstrapRequest {
            resamples: self.options.resamples.unwrap_or(DEFAULT_RESAMPLES),
            wanted: Wanted { measures, grouping },
        }
    }

    /// The map that can be fitted to these weights, unless it fits them poorly.
    pub fn fitted_map(&self) -> Option<&'static MapKind> {
        let weights = &self.shown.as_ref()?.report.baseline.weights;
        MapKind::fitted_for(weights)
    }

    /// The maps that a comparison takes.
    pub fn rivals(&self) -> Rivals {
        Rivals::asked(self.fitted_map().is_some())
    }
}
