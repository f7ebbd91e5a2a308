//! Changes to how the open file is read.

use super::App;
use crate::app::effect::{Effect, Redraw};
use crate::import::{Assignments, COLUMNS, ImportOptions, LAYOUT, Layout, SPLIT_CELLS, WEIGHT};
use crate::network::meaning::WEIGHTS_ARE;
use crate::options::{Options, Word};

impl App {
    pub(super) fn answer_question(&mut self, changes: &[(String, String)]) -> Redraw {
        let asked = self.state.open_questions().first().map(|question| question.doubt.assumed.clone());
        self.state.opening.answered_doubts.extend(asked);
        self.is_applying_answer = true;
        if changes.is_empty() { Redraw::All } else { self.reread(changes) }
    }

    /// Closes the dialog once its last question is answered, unless the answer led to an error.
    pub(super) fn close_answered_dialog(&mut self) {
        let has_applied_answer = !self.state.is_busy() && std::mem::take(&mut self.is_applying_answer);
        if has_applied_answer && self.state.failure.is_none() && self.state.open_questions().is_empty() {
            self.effects.push(Effect::ShowReadingDialog(false));
        }
    }

    pub(super) fn show_corrections(&mut self, column: String) -> Redraw {
        let shown = &mut self.state.opening.corrected_column;
        *shown = Some(column).filter(|column| shown.as_ref() != Some(column));
        Redraw::All
    }

    pub(super) fn correct(&mut self, option: String, column: Option<&str>, value: &str) -> Redraw {
        let Some((source, _)) = self.state.reading() else { return Redraw::Status };
        let known = source.input.settings.import.get(&option).unwrap_or_default();
        let known = Assignments::from_text(&option, &known).unwrap_or_default();
        let corrected = match value.split_once('=').filter(|_| column.is_none()) {
            Some((name, value)) => known.with(Some(name.trim()), value.trim()),
            // Nothing is what keeps the cells of a column whole, though they seem to be lists.
            None if value.is_empty() && option != SPLIT_CELLS.name => known.without(column),
            None => known.with(column, value),
        };
        self.reread(&[(option, corrected.text())])
    }

    pub(super) fn tick_column(&mut self, name: &str, is_ticked: bool) -> Redraw {
        match self.state.variables_with(name, is_ticked) {
            Some(names) => self.reread(&[(COLUMNS.name.into(), names.text())]),
            None => Redraw::Status,
        }
    }

    pub(super) fn reread(&mut self, changes: &[(String, String)]) -> Redraw {
        let Some((source, _)) = self.state.reading() else { return Redraw::Status };
        let mut source = self
            .state
            .wanted
            .as_ref()
            .filter(|wanted| wanted.input.file_id == source.input.file_id && self.state.is_busy())
            .unwrap_or(source)
            .clone();
        let settings = source.settings();
        for (key, value) in changes {
            if key == "split" {
                settings.collection = Default::default();
                // A table is split into groups of rows only where it is said to hold observations.
                if self.state.has_observations() {
                    settings.import.layout = Some(Layout::Observations);
                } else {
                    settings.import.subject = None;
                }
                // A choice of one value would leave one member.
                if let Some(conditions) = &mut settings.import.conditions {
                    conditions.0.retain(|condition| condition.column != *value || condition.excludes);
                }
                settings.import.conditions.take_if(|conditions| conditions.0.is_empty());
            }
            if !ImportOptions::KEYS.contains(&key.as_str()) {
                let _ = settings.set(key, value);
            } else if value.is_empty() || settings.import.assign(key, Some(value)).is_err() {
                let _ = settings.import.assign(key, None);
            }
        }
        // These keys leave the weights of the same kind.
        let keeps_weights = [
            "without",
            "node-key",
            "member-key",
            "spellings",
            "repeated-ids",
            "unmatched-rows",
            "observations",
            "series",
            "assume",
        ];
        // These take the weights from elsewhere, and what the user chose for one column or sheet need not suit another.
        let takes_other_weights = [WEIGHT.name, LAYOUT.name, "sheet", "member", "project"];
        let changes_any = |keys: &[&str]| changes.iter().any(|(key, _)| keys.contains(&key.as_str()));
        if changes.iter().all(|(key, _)| keeps_weights.contains(&key.as_str())) {
            settings.outdate_saved_map();
            settings.saved_rules.weights_are = None;
        } else {
            settings.forget_saved_defaults();
        }
        if changes_any(&takes_other_weights) {
            settings.map = Default::default();
            settings.rules.weights_are.take_if(|_| !changes_any(&[WEIGHTS_ARE]));
        } else if !settings.map.parameters.is_empty() {
            // Other rows may change what `auto` picks, and the parameters belong to the map that they were set for.
            settings.map.kind =
                settings.map.kind.or(self.state.shown.as_ref().map(|shown| shown.report.mapped.map.kind));
        }
        if changes_any(&["split"]) {
            source.view = None;
            source.input.member = None;
        }
        self.want(source, self.effects.moment.input_time)
    }
}
