//! Asks for the three panels, one request at a time and only the newest, and takes in the answers.

use super::{App, Redraw};
use crate::analysis::{CollectionOptions, ENSEMBLE_PANEL, Report};
use crate::error::ErrorKind;
use crate::map::maps::box_cox;
use crate::measures::kernels::triangles::Share;
use crate::options::Options;
use crate::project::view::View;
use crate::web::app::message::Role;
use crate::web::app::source::SourceFile;
use crate::web::app::state::{Failure, Pending, Place, Shown};
use crate::web::app::tracks::Tracks;
use crate::web::browser::{dom, host};
use crate::web::workers::pool::Pool;
use crate::web::workers::protocol::{Outcome, Refusal, Request, Task};
use crate::words::quoted;

impl App {
    pub(super) fn change(&mut self, change: impl FnOnce(&mut SourceFile, Option<&Shown>)) -> Redraw {
        let Some(mut source) = self.state.wanted.clone() else { return Redraw::Status };
        change(&mut source, self.state.shown.as_ref());
        self.want(source, host::input_time())
    }

    pub(super) fn set_parameter(&mut self, key: String, value: String, dragging: bool) -> Redraw {
        let is_release = std::mem::replace(&mut self.state.dragging, dragging) && !dragging;
        let redraw = self.change(|source, _| {
            let map = &mut source.settings().map;
            // This slider is offered under the two maps that it runs between.
            if key == box_cox::LAMBDA.key {
                map.kind = Some(&box_cox::KIND);
            }
            map.parameters.insert(key.clone(), value);
        });
        let state = &mut self.state;
        if !state.is_busy() {
            return if is_release { Redraw::All } else { redraw };
        }
        let is_plain = state.view() == View::Clustering
            && state.zoom.is_whole()
            && state.degree(ENSEMBLE_PANEL.x) == ENSEMBLE_PANEL.x;
        state.preview = if is_plain { Tracks::preview(state, &key) } else { None };
        if state.preview.is_some() { Redraw::Preview { since: host::input_time() } } else { redraw }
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
                // A choice of one value would leave one member.
                if let Some(conditions) = &mut settings.import.conditions {
                    conditions.0.retain(|condition| condition.column != *value || condition.excludes);
                }
                settings.import.conditions.take_if(|conditions| conditions.0.is_empty());
            }
            if CollectionOptions::KEYS.contains(&key.as_str()) {
                let _ = settings.set(key, value);
            } else if value.is_empty() || settings.import.assign(key, Some(value)).is_err() {
                let _ = settings.import.assign(key, None);
            }
        }
        // Other weights may not suit the map that suited the last ones.
        if changes.iter().any(|(key, _)| key != "without") {
            settings.map = Default::default();
        }
        if changes.iter().any(|(key, _)| key == "split") {
            source.input.member = None;
        }
        self.want(source, host::input_time())
    }

    pub(super) fn want(&mut self, mut source: SourceFile, since: f64) -> Redraw {
        source.settle_member();
        // Work on another file is abandoned; work on another map or member is brief, and worth drawing on the way.
        if self.state.pending.take_if(|pending| !pending.source.input.has_same_reading(&source.input)).is_some() {
            self.stop_panels();
        }
        let state = &mut self.state;
        state.preview = None;
        let is_shown = state.shown.as_ref().is_some_and(|shown| shown.source.input == source.input);
        if state.wanted.as_ref().is_none_or(|wanted| wanted.input != source.input) {
            state.wanted_since = since;
        }
        let view = source.view.take_if(|_| is_shown && state.pending.is_none());
        state.wanted = Some(source);
        if is_shown && state.pending.is_none() {
            state.failure = None;
            if let Some(view) = view {
                state.restore(view);
            }
            self.ask_for_ties();
            return Redraw::All;
        }
        self.ask_for_report();
        Redraw::Status
    }

    fn stop_panels(&mut self) {
        self.panels.stop();
        self.studies.forget_borrowed();
        self.crew.forget(Role::Panels);
    }

    fn ask_for_report(&mut self) {
        let state = &mut self.state;
        let Some(source) = state.wanted.clone().filter(|_| state.pending.is_none()) else { return };
        let with_baseline =
            state.shown.as_ref().is_none_or(|shown| !shown.source.input.has_same_network(&source.input));
        let share = self.pool.share_out(&source);
        self.panels
            .post(Request { input: source.input.clone(), task: Task::Report { with_baseline, share } }, &source.blob);
        state.progress = "Computing".into();
        state.pending =
            Some(Pending { source, since: state.wanted_since, is_shared: share != Share::WHOLE, answer: None });
    }

    pub(super) fn ask_for_ties(&mut self) {
        if let Some(node) = self.state.focus().filter(|_| self.state.pending.is_none()) {
            self.ask_about_shown(Task::Ties(node));
        }
    }

    pub(super) fn ask_about_shown(&mut self, task: Task) {
        if let Some(Shown { source, .. }) = &self.state.shown {
            // A download asked for in mid-change is of the settings that the controls show.
            let source = self
                .state
                .wanted
                .as_ref()
                .filter(|wanted| wanted.input.file_id == source.input.file_id)
                .unwrap_or(source);
            self.panels.post(Request { input: source.input.clone(), task }, &source.blob);
        }
    }

    /// Helpers only save time, so the loss of one is no error.
    pub(super) fn go_on_alone(&mut self) -> Redraw {
        self.pool = Pool::default();
        self.idle.interrupt();
        if self.state.pending.take_if(|pending| pending.is_shared).is_some() {
            self.stop_panels();
            self.ask_for_report();
        }
        Redraw::Status
    }

    /// Takes in the pending report if every part of it has come.
    pub(super) fn finish_report(&mut self) -> Redraw {
        let is_whole =
            |pending: &mut Pending| pending.answer.is_some() && (!pending.is_shared || self.pool.has_answered());
        let Some(Pending { source, since, is_shared, answer: Some(mut outcome) }) =
            self.state.pending.take_if(is_whole)
        else {
            return Redraw::Status;
        };
        host::measure_since("answer", since);
        match outcome.as_deref_mut() {
            Ok(Outcome { mapped, .. }) if is_shared => self.pool.complete(mapped),
            // A collection has workers of its own.
            Ok(Outcome { collection: Some(_), .. }) => self.pool = Pool::default(),
            Ok(Outcome { baseline: Some(baseline), .. }) => self.pool.warm_up(&source, baseline),
            _ => {}
        }
        let is_newest = self.state.wanted.as_ref().is_some_and(|wanted| wanted.input == source.input);
        let redraw = match outcome {
            Ok(outcome) => {
                let before = self.state.shown.as_ref().map(|shown| shown.source.input.settings.plateau);
                let is_map_only = outcome.baseline.is_none()
                    && before == Some(source.input.settings.plateau)
                    && self.state.failure.is_none()
                    && source.view.is_none();
                self.show(source, *outcome);
                // A preview of the latest value is nearer the truth than the exact values of an earlier one.
                if is_newest || self.state.preview.is_none() {
                    Redraw::Result { since, is_map_only }
                } else {
                    Redraw::Map
                }
            }
            Err(refusal) if is_newest => {
                self.refuse(source, *refusal);
                Redraw::All
            }
            Err(_) => Redraw::Status,
        };
        if !is_newest {
            self.ask_for_report();
        }
        self.ask_for_ties();
        redraw
    }

    fn show(&mut self, mut source: SourceFile, outcome: Outcome) {
        let Outcome { baseline, mapped, overview, collection, design } = outcome;
        let state = &mut self.state;
        let before = state.shown.take();
        let view = source.view.take();
        if let Some(wanted) = state.wanted.as_mut().filter(|wanted| wanted.view == view) {
            wanted.view = None;
        }
        let edition = before.as_ref().map_or(0, |before| before.edition) + u32::from(baseline.is_some());
        if let Some(baseline) = &baseline {
            let same_file = before.as_ref().filter(|before| before.source.input.file_id == source.input.file_id);
            if same_file.is_none_or(|before| before.report.baseline.labels != baseline.labels) {
                state.forget_nodes();
            }
            if same_file.is_none() {
                dom::set_dialog_open("reading-dialog", !baseline.reading.doubts.is_empty() && view.is_none());
            }
            state.hover = None;
            state.ties = None;
            state.dragging = false;
        }
        let is_new = baseline.is_some()
            && before.as_ref().is_none_or(|before| before.source.input.file_id != source.input.file_id);
        let is_restored = view.is_some();
        let same_reading = before.filter(|before| before.source.input.has_same_reading(&source.input));
        if same_reading.is_none() {
            state.members = Default::default();
        }
        let collection = same_reading.as_ref().and_then(|before| before.collection.clone()).or(collection);
        let kept = baseline.or(same_reading.map(|before| before.report.baseline));
        let report = kept.map(|baseline| Report::new(baseline, mapped));
        state.shown = report.map(|report| Shown { source, report, overview, edition, collection, design });
        state.failure = state.deferred_failure.take();
        state.is_stopped = false;
        if let Some(view) = view {
            state.restore(view);
        }
        state.play.restart();
        Tracks::follow(state);
        if is_new && (!is_restored || state.joined_table().is_some()) {
            state.choose_groups();
            self.choose_member_groups();
        }
    }

    fn refuse(&mut self, source: SourceFile, Refusal { error, reading }: Refusal) {
        let state = &mut self.state;
        state.wanted = state.shown.as_ref().map(|shown| shown.source.clone());
        let is_open = state.wanted.as_ref().is_some_and(|shown| shown.input.file_id == source.input.file_id);
        let is_of_design = state
            .wanted
            .as_ref()
            .is_some_and(|shown| shown.input.settings.collection != source.input.settings.collection);
        let place = if is_of_design { Place::Members } else { Place::Map };
        state.failure = Some(match reading {
            None if is_open => Failure { place, title: "Not applied".into(), error, attempt: None },
            reading => {
                let title = format!("{} could not be opened", quoted(&source.name));
                Failure { place: Place::Page, title, error, attempt: reading.map(|reading| (source, reading)) }
            }
        });
        self.fall_back();
    }

    /// The next request starts a new worker. The one that killed this worker is not sent again.
    pub(super) fn recover(&mut self) {
        self.stop_panels();
        // The stops may be what it died of.
        self.state.tracks = Tracks::default();
        self.idle.interrupt();
        self.state.pending = None;
        self.state.wanted = self.state.shown.as_ref().map(|shown| shown.source.clone());
        let cause =
            "It may have run out of memory. It has been restarted, and your last result and its settings are kept.";
        self.fail(Place::Page, "The background worker stopped".into(), ErrorKind::System.because(cause));
    }
}
