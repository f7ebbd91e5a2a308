//! Changes to the settings, and the reports that answer them.

use super::App;
use crate::analysis::{Report, Settings};
use crate::app::effect::{Effect, Redraw};
use crate::app::protocol::{Outcome, Refusal, WorkerId};
use crate::app::source::SourceFile;
use crate::app::state::tracks::Tracks;
use crate::app::state::{Failure, PendingReport, Place, Shown};
use crate::map::maps::box_cox;
use crate::project::view::View;
use crate::words::quoted;

impl App {
    /// Changes what the user wants. The scheduler then asks for its report.
    pub(super) fn change(&mut self, change: impl FnOnce(&mut SourceFile)) -> Redraw {
        let Some(mut source) = self.state.wanted.clone() else { return Redraw::Status };
        change(&mut source);
        self.want(source, self.effects.moment.input_time)
    }

    pub(super) fn set(&mut self, changes: &[(String, String)]) -> Redraw {
        if let Some(error) = changes.iter().find_map(|(key, value)| Settings::default().set(key, value).err()) {
            self.fail(Place::Page, "Not applied".into(), error);
            return Redraw::All;
        }
        self.state.slider.replaced_map.take_if(|_| changes.iter().any(|(key, _)| key == "map"));
        let shown_map = self.state.shown.as_ref().map(|shown| shown.report.mapped.map.kind);
        self.change(|source| {
            let settings = source.settings();
            for (key, value) in changes {
                if key != "map" && !settings.map.parameters.is_empty() {
                    // A rule may change what `auto` picks, and the parameters belong to the map they were set for.
                    settings.map.kind = settings.map.kind.or(shown_map);
                }
                if key == "by" || key == "trend" {
                    settings.collection.clear_effect_for(value);
                }
                // The value has been checked above.
                let _ = settings.change(key, value);
            }
        })
    }

    pub(super) fn set_parameter(&mut self, key: String, value: String, is_dragged: bool) -> Redraw {
        let is_release = self.state.is_dragging() && !is_dragged;
        self.state.slider.dragged = is_dragged.then(|| key.clone());
        let map = self.state.wanted.as_ref().map(|wanted| &wanted.input.settings.map);
        if key == box_cox::LAMBDA.key
            && let Some(map) = map.filter(|map| map.kind != Some(&box_cox::KIND))
        {
            self.state.slider.replaced_map = Some(map.clone());
        }
        let redraw = self.change(|source| {
            let map = &mut source.settings().map;
            // This slider is offered under the two maps that it runs between.
            if key == box_cox::LAMBDA.key {
                map.kind = Some(&box_cox::KIND);
            }
            map.parameters.insert(key.clone(), value);
        });
        if is_release && !self.state.is_busy() {
            return Redraw::All;
        }
        self.preview(&key, self.effects.moment.input_time).unwrap_or(redraw)
    }

    pub(super) fn reset_parameters(&mut self) -> Redraw {
        let replaced = self.state.slider.replaced_map.take();
        self.change(|source| {
            let map = &mut source.settings().map;
            if let Some(replaced) = replaced.filter(|_| map.kind == Some(&box_cox::KIND)) {
                *map = replaced;
            }
            map.parameters.clear();
        })
    }

    /// Every study of the trend fits a power law where both axes are logarithmic, as the panels do.
    pub(super) fn fit_lines_to_axes(&mut self) -> Redraw {
        let line = self.state.options.panels.line();
        if self
            .state
            .wanted
            .as_ref()
            .is_some_and(|wanted| wanted.view.is_none() && wanted.input.settings.fitting.line != line)
        {
            self.change(|source| source.settings().fitting.line = line);
        }
        Redraw::All
    }

    /// Estimates the ensemble panel for the wanted value of a parameter, while its exact values are awaited.
    pub(super) fn preview(&mut self, key: &str, since: f64) -> Option<Redraw> {
        let state = &mut self.state;
        state.slider.preview =
            state.is_busy().then(|| Tracks::preview(state, key, self.effects.moment.ensemble_axes)).flatten();
        state.slider.preview.is_some().then_some(Redraw::Preview { since })
    }

    pub(super) fn adopt_map(&mut self, name: &str) -> Redraw {
        let Some(comparison) = self.state.choices().and_then(|choices| self.state.findings(&choices.comparison()))
        else {
            return Redraw::Status;
        };
        match comparison.trials.iter().find(|trial| trial.map.kind.name == name).map(|trial| trial.map.choice()) {
            Some(choice) => self.change(|source| source.settings().map = choice),
            None => Redraw::Status,
        }
    }

    pub(super) fn want(&mut self, mut source: SourceFile, since: f64) -> Redraw {
        source.settle_member();
        if let Some(view) = &source.view {
            source.input.settings.fitting.line = view.panels.line();
        }
        // Work on another file is abandoned; work on another map or member is brief, and worth drawing on the way.
        if self.state.pending.take_if(|pending| !pending.source.input.has_same_reading(&source.input)).is_some() {
            self.scheduler.stop(WorkerId::Main, &mut self.effects);
        }
        let state = &mut self.state;
        state.slider.preview = None;
        if state.wanted.as_ref().is_none_or(|wanted| wanted.input != source.input) {
            state.wanted_since = since;
        }
        state.wanted = Some(source);
        self.settle_if_shown()
    }

    /// Where the wanted settings are those shown, no report is needed, and any view that came with them applies now.
    fn settle_if_shown(&mut self) -> Redraw {
        let state = &mut self.state;
        if state.pending.is_some() || state.lacks_report() {
            return Redraw::Status;
        }
        state.failure = None;
        if let Some(view) = state.wanted.as_mut().and_then(|wanted| wanted.view.take()) {
            state.restore(view);
        }
        Redraw::All
    }

    /// Takes in the pending report if every part of it has come.
    pub(super) fn finish_report(&mut self) -> Redraw {
        let Some(mut pending) = self.state.pending.take_if(|pending| pending.is_complete()) else {
            return Redraw::Status;
        };
        pending.add_helper_parts();
        let PendingReport { source, since, answer, .. } = pending;
        self.effects.push(Effect::RecordTime { name: "answer", since });
        let is_newest = self.state.wanted.as_ref().is_some_and(|wanted| wanted.input == source.input);
        match answer.expect("a complete report has its answer") {
            Ok(outcome) => {
                let before = self.state.shown.as_ref().map(|shown| shown.source.input.settings.fitting);
                let is_map_only = outcome.baseline.is_none()
                    && before == Some(source.input.settings.fitting)
                    && self.state.failure.is_none()
                    && source.view.is_none()
                    && self.state.wanted.as_ref().is_none_or(|wanted| wanted.view.is_none());
                self.show(source, *outcome);
                // A preview of the latest value is nearer the truth than the exact values of an earlier one.
                if is_newest || self.state.slider.preview.is_none() {
                    Redraw::Result { since, is_map_only }
                } else {
                    Redraw::Map
                }
            }
            Err(refusal) if is_newest => {
                self.refuse(source, *refusal);
                Redraw::All
            }
            Err(_) => self.settle_if_shown(),
        }
    }

    fn show(&mut self, mut source: SourceFile, outcome: Outcome) {
        let Outcome { baseline, mapped, overview, collection, design, studies } = outcome;
        let state = &mut self.state;
        for (study, step) in studies {
            let input = source.input.as_seen_by(&study);
            state.studies.receive(study, input, Ok(step), 0.0);
        }
        let before = state.shown.take();
        let mut view = source.view.take();
        match &mut state.wanted {
            // Back may have asked for these same settings again, with another view.
            Some(wanted) if wanted.input == source.input => view = wanted.view.take().or(view),
            Some(wanted) if wanted.view == view => wanted.view = None,
            _ => {}
        }
        let edition = before.as_ref().map_or(0, |before| before.edition) + u32::from(baseline.is_some());
        if let Some(baseline) = &baseline {
            let same_file = before.as_ref().filter(|before| before.source.input.file_id == source.input.file_id);
            match same_file {
                None => state.forget_file(),
                Some(before) if before.report.baseline.labels != baseline.labels => {
                    let numbers: foldhash::HashMap<_, _> = baseline.labels.iter().zip(0..).collect();
                    state.renumber_nodes(|node| numbers.get(before.labels().get(node)?).copied());
                }
                Some(_) => {}
            }
            if same_file.is_none() {
                state.opening.answered_doubts.clear();
                let is_own_choice = view.is_none()
                    || state.opening.joined.as_ref().is_some_and(|it| it.file_id == source.input.file_id);
                self.effects.push(Effect::ShowReadingDialog(!baseline.reading.doubts.is_empty() && is_own_choice));
            }
            state.marks.hover = None;

            state.slider.dragged = None;
        }
        let is_new_network = baseline.is_some();
        let is_new = baseline.is_some()
            && before.as_ref().is_none_or(|before| before.source.input.file_id != source.input.file_id);
        let is_restored = view.is_some();
        let was_collection = before.as_ref().is_some_and(|before| before.collection.is_some());
        // Leaving out one member moves the others up.
        let member_before = before
            .as_ref()
            .filter(|before| !is_new && !is_restored && before.source.input.member == source.input.member);
        let name_before = member_before
            .and_then(|before| before.collection.as_ref()?.names.get(before.source.input.member?).cloned());
        let same_reading = before.filter(|before| before.source.input.has_same_reading(&source.input));
        if same_reading.is_none() {
            state.members = Default::default();
        }
        let collection = same_reading.as_ref().and_then(|before| before.collection.clone()).or(collection);
        let kept = baseline.or(same_reading.map(|before| before.report.baseline));
        let report = kept.map(|baseline| Report::new(baseline, mapped));
        state.shown =
            report.map(|report| Shown { source, report, overview: overview.into(), edition, collection, design });
        state.failure = state.opening.deferred_failure.take();
        state.studies.is_stopped = false;
        if let Some(view) = view {
            state.restore(view);
        }
        if state.collection().is_none() {
            state.options.page.view.take_if(|view| view.is_of_all_members());
        } else if !is_restored && (is_new || !was_collection) {
            state.options.page.view = Some(View::Members);
        }
        if is_new_network {
            state.search_again();
        }
        Tracks::follow(state);
        let is_settled = !state.lacks_report();
        let moved_to = state
            .collection()
            .and_then(|overview| overview.names.iter().position(|name| Some(name) == name_before.as_ref()));
        if is_settled && moved_to.is_some() && moved_to != state.member() {
            self.change(|source| source.input.member = moved_to);
        }
        let state = &mut self.state;
        if is_new && (!is_restored || state.joined_table().is_some()) {
            state.choose_groups();
            self.choose_member_groups();
        }
    }

    fn refuse(&mut self, source: SourceFile, Refusal { error, reading }: Refusal) {
        // The design is kept for a new table of subjects, unless it names columns or groups that this table lacks.
        let shown_file = self.state.shown.as_ref().map(|shown| shown.source.input.file_id);
        let has_new_table = self
            .state
            .opening
            .joined
            .as_ref()
            .is_some_and(|it| it.file_id == source.input.file_id && Some(it.file_id) != shown_file);
        let mut without_design = source.clone();
        without_design.settings().collection.forget_columns();
        without_design.settings().import.subject = None;
        if has_new_table && reading.is_none() && without_design.input != source.input {
            self.want(without_design, self.state.wanted_since);
            return;
        }
        let state = &mut self.state;
        state.wanted = state.shown.as_ref().map(|shown| shown.source.clone());
        let is_open = state.wanted.as_ref().is_some_and(|shown| shown.input.file_id == source.input.file_id);
        let is_of_design = state
            .wanted
            .as_ref()
            .is_some_and(|shown| shown.input.settings.collection != source.input.settings.collection);
        let place = if is_of_design { Place::Members } else { Place::Map };
        state.failure = Some(match reading {
            None if is_open => {
                Failure { place, title: "Not applied".into(), error, attempt: None, awaiting_file: None }
            }
            reading => {
                let fault = if is_open { "could not be read in that way" } else { "could not be opened" };
                let title = format!("{} {fault}", quoted(&source.name));
                Failure {
                    place: Place::Page,
                    title,
                    error,
                    attempt: reading.map(|reading| (source, reading)),
                    awaiting_file: None,
                }
            }
        });
        self.fall_back();
    }
}
