//! Asks for the three panels, one request at a time and only the newest, and takes in the answers.

use super::{App, Redraw};
use crate::analysis::Report;
use crate::error::Error;
use crate::measures::triangles::Share;
use crate::web::job::Job;
use crate::web::pool::Pool;
use crate::web::protocol::{Outcome, Refusal, Request, Task};
use crate::web::state::{Failure, Pending, Place, Shown};
use crate::web::{dom, host};
use crate::words::quoted;

impl App {
    pub(super) fn change(&mut self, change: impl FnOnce(&mut Job, Option<&Shown>)) -> Redraw {
        let Some(mut job) = self.state.wanted.clone() else { return Redraw::Status };
        change(&mut job, self.state.shown.as_ref());
        self.want(job, host::input_time())
    }

    pub(super) fn reread(&mut self, key: &str, value: &str) -> Redraw {
        let Some((job, _)) = self.state.reading() else { return Redraw::Status };
        let mut job = self
            .state
            .wanted
            .as_ref()
            .filter(|wanted| wanted.subject.file == job.subject.file && self.state.is_busy())
            .unwrap_or(job)
            .clone();
        let options = &mut job.settings().import;
        if value.is_empty() || options.set(key, value).is_err() {
            options.unset(key);
        }
        // Other weights may not suit the map that suited the last ones.
        job.settings().map = Default::default();
        self.want(job, host::input_time())
    }

    pub(super) fn want(&mut self, mut job: Job, since: f64) -> Redraw {
        let state = &mut self.state;
        let is_shown = state.shown.as_ref().is_some_and(|shown| shown.job.subject == job.subject);
        // Work on another network is abandoned; work on another map is brief, and worth drawing on the way.
        if state.pending.take_if(|pending| !pending.job.subject.has_same_network(&job.subject)).is_some() {
            self.panels.stop();
        }
        if state.wanted.as_ref().is_none_or(|wanted| wanted.subject != job.subject) {
            state.wanted_since = since;
        }
        let view = job.view.take_if(|_| is_shown && state.pending.is_none());
        state.wanted = Some(job);
        if is_shown && state.pending.is_none() {
            state.failure = None;
            view.into_iter().for_each(|view| state.restore(view));
            self.ask_for_ties();
            return Redraw::All;
        }
        self.ask_for_report();
        Redraw::Status
    }

    fn ask_for_report(&mut self) {
        let state = &mut self.state;
        let Some(job) = state.wanted.clone().filter(|_| state.pending.is_none()) else { return };
        let with_baseline = state.shown.as_ref().is_none_or(|shown| !shown.job.subject.has_same_network(&job.subject));
        let share = self.pool.share_out(&job);
        self.panels
            .post(Request { subject: job.subject.clone(), task: Task::Report { with_baseline, share } }, &job.blob);
        state.progress = "Computing".into();
        state.pending =
            Some(Pending { job, since: state.wanted_since, is_shared: share != Share::WHOLE, answer: None });
    }

    pub(super) fn ask_for_ties(&mut self) {
        if let Some(node) = self.state.focus().filter(|_| self.state.pending.is_none()) {
            self.ask_about_shown(Task::Ties(node));
        }
    }

    pub(super) fn ask_about_shown(&mut self, task: Task) {
        if let Some(Shown { job, .. }) = &self.state.shown {
            // A download asked for in mid-change is of the settings that the controls show.
            let job =
                self.state.wanted.as_ref().filter(|wanted| wanted.subject.file == job.subject.file).unwrap_or(job);
            self.panels.post(Request { subject: job.subject.clone(), task }, &job.blob);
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
        let Some(Pending { job, since, is_shared, answer: Some(mut outcome) }) = self.state.pending.take_if(is_whole)
        else {
            return Redraw::Status;
        };
        match outcome.as_deref_mut() {
            Ok(Outcome { tuned, .. }) if is_shared => self.pool.complete(tuned),
            Ok(Outcome { baseline: Some((baseline, _)), .. }) => self.pool.warm_up(&job, baseline),
            _ => {}
        }
        let is_newest = self.state.wanted.as_ref().is_some_and(|wanted| wanted.subject == job.subject);
        let redraw = match outcome {
            Ok(outcome) => {
                let before = self.state.shown.as_ref().map(|shown| shown.job.subject.settings.plateau);
                let is_map_only = outcome.baseline.is_none()
                    && before == Some(job.subject.settings.plateau)
                    && self.state.failure.is_none()
                    && job.view.is_none();
                self.show(job, *outcome);
                Redraw::Result { since, is_map_only }
            }
            Err(refusal) if is_newest => {
                self.refuse(job, *refusal);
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

    fn show(&mut self, mut job: Job, Outcome { baseline, tuned, overview }: Outcome) {
        let state = &mut self.state;
        let (before, view) = (state.shown.take(), job.view.take());
        state.wanted.iter_mut().filter(|wanted| wanted.view == view).for_each(|wanted| wanted.view = None);
        let edition = before.as_ref().map_or(0, |before| before.edition) + u32::from(baseline.is_some());
        if let Some((baseline, reading)) = &baseline {
            let same_file = before.as_ref().filter(|before| before.job.subject.file == job.subject.file);
            if same_file.is_none_or(|before| before.report.baseline.labels != baseline.labels) {
                (state.selection, state.zoom, state.ghost, state.play) = Default::default();
                state.options.retain(|key, _| {
                    !["search", "page", "from", "to", "mean-degree", "drawing"].contains(&key.as_str())
                });
            }
            if same_file.is_none() {
                dom::set_dialog_open("reading-dialog", !reading.doubts.is_empty() && view.is_none());
            }
            (state.hover, state.ties, state.dragging) = (None, None, false);
        }
        let kept = baseline.or(before.map(|before| (before.report.baseline, before.reading)));
        state.shown = kept.map(|(baseline, reading)| Shown {
            job,
            report: Report::new(baseline, tuned),
            overview,
            reading,
            edition,
        });
        (state.failure, state.is_stopped) = (state.deferred_failure.take(), false);
        view.into_iter().for_each(|view| state.restore(view));
        state.play.restart();
    }

    fn refuse(&mut self, job: Job, Refusal { error, reading }: Refusal) {
        let state = &mut self.state;
        state.wanted = state.shown.as_ref().map(|shown| shown.job.clone());
        let is_open = state.wanted.as_ref().is_some_and(|shown| shown.subject.file == job.subject.file);
        state.failure = Some(match reading {
            None if is_open => Failure { place: Place::Map, title: "Not applied".into(), error, attempt: None },
            reading => {
                let title = format!("{} could not be opened", quoted(&job.name));
                Failure { place: Place::Page, title, error, attempt: reading.map(|reading| (job, reading)) }
            }
        });
        self.fall_back();
    }

    /// The next request starts a new worker. The one that killed this worker is not sent again.
    pub(super) fn recover(&mut self) {
        self.panels.stop();
        self.state.pending = None;
        self.state.wanted = self.state.shown.as_ref().map(|shown| shown.job.clone());
        let cause =
            "It may have run out of memory. It has been restarted, and your last result and its settings are kept.";
        self.fail(Place::Page, "The background worker stopped".into(), Error::new(cause));
    }
}
