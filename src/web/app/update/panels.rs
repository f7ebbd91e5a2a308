//! Asks for the three panels, one request at a time and only the newest, and takes in the answers.

use super::{App, Redraw};
use crate::analysis::Report;
use crate::error::ErrorKind;
use crate::measures::kernels::triangles::Share;
use crate::options::Options;
use crate::web::app::source::SourceFile;
use crate::web::app::state::{Failure, Pending, Place, Shown};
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

    pub(super) fn reread(&mut self, changes: &[(String, String)]) -> Redraw {
        let Some((source, _)) = self.state.reading() else { return Redraw::Status };
        let mut source = self
            .state
            .wanted
            .as_ref()
            .filter(|wanted| wanted.input.file_id == source.input.file_id && self.state.is_busy())
            .unwrap_or(source)
            .clone();
        let options = &mut source.settings().import;
        for (key, value) in changes {
            if value.is_empty() || options.assign(key, Some(value)).is_err() {
                let _ = options.assign(key, None);
            }
        }
        // Other weights may not suit the map that suited the last ones.
        source.settings().map = Default::default();
        self.want(source, host::input_time())
    }

    pub(super) fn want(&mut self, mut source: SourceFile, since: f64) -> Redraw {
        let state = &mut self.state;
        let is_shown = state.shown.as_ref().is_some_and(|shown| shown.source.input == source.input);
        // Work on another network is abandoned; work on another map is brief, and worth drawing on the way.
        if state.pending.take_if(|pending| !pending.source.input.has_same_network(&source.input)).is_some() {
            self.panels.stop();
        }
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
        if self.state.pending.take_if(|pending| pending.is_shared).is_some() {
            self.panels.stop();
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
        match outcome.as_deref_mut() {
            Ok(Outcome { mapped, .. }) if is_shared => self.pool.complete(mapped),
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
                Redraw::Result { since, is_map_only }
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

    fn show(&mut self, mut source: SourceFile, Outcome { baseline, mapped, overview }: Outcome) {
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
        let kept = baseline.or(before.map(|before| before.report.baseline));
        state.shown = kept.map(|baseline| Shown { source, report: Report::new(baseline, mapped), overview, edition });
        state.failure = state.deferred_failure.take();
        state.is_stopped = false;
        if let Some(view) = view {
            state.restore(view);
        }
        state.play.restart();
    }

    fn refuse(&mut self, source: SourceFile, Refusal { error, reading }: Refusal) {
        let state = &mut self.state;
        state.wanted = state.shown.as_ref().map(|shown| shown.source.clone());
        let is_open = state.wanted.as_ref().is_some_and(|shown| shown.input.file_id == source.input.file_id);
        state.failure = Some(match reading {
            None if is_open => Failure { place: Place::Map, title: "Not applied".into(), error, attempt: None },
            reading => {
                let title = format!("{} could not be opened", quoted(&source.name));
                Failure { place: Place::Page, title, error, attempt: reading.map(|reading| (source, reading)) }
            }
        });
        self.fall_back();
    }

    /// The next request starts a new worker. The one that killed this worker is not sent again.
    pub(super) fn recover(&mut self) {
        self.panels.stop();
        self.state.pending = None;
        self.state.wanted = self.state.shown.as_ref().map(|shown| shown.source.clone());
        let cause =
            "It may have run out of memory. It has been restarted, and your last result and its settings are kept.";
        self.fail(Place::Page, "The background worker stopped".into(), ErrorKind::System.because(cause));
    }
}
