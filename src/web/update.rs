//! Applies a message to the state, and keeps the worker busy with the newest request only.

use web_sys::Blob;

use super::job::Job;
use super::link::Link;
use super::message::{Message, Role};
use super::protocol::{Export, Findings, Order, Outcome, Refusal, Request, Response, Study, Task};
use super::state::{Failure, Pending, Place, Shown, State};
use super::studies::Scheduler;
use super::zoom::Zoom;
use super::{dom, files, host};
use crate::analysis::{Report, Settings};
use crate::error::Error;
use crate::keyword::Keyword;
use crate::words::quoted;

/// How much of the page a message outdates.
#[derive(Clone, Copy, PartialEq)]
pub enum Redraw {
    Status,
    Hover,
    All,
    /// It ends the recomputation that was asked for at the time `since`.
    Result {
        since: f64,
        is_map_only: bool,
    },
}

pub struct App {
    pub state: State,
    panels: Link,
    studies: Scheduler,
}

impl App {
    pub fn new() -> Self {
        Self { state: State::default(), panels: Link::new(Role::Panels), studies: Scheduler::new() }
    }

    pub fn update(&mut self, message: Message) -> Redraw {
        let redraw = self.apply(message);
        self.studies.keep_going(&mut self.state);
        redraw
    }

    fn apply(&mut self, message: Message) -> Redraw {
        let state = &mut self.state;
        match message {
            Message::Opening(file) => {
                (state.newest_file, state.is_fetching, state.wanted_since) = (file, true, host::now());
                state.progress = "Fetching the file".into();
                return Redraw::Status;
            }
            Message::Open(job) if job.subject.file == state.newest_file => {
                let since = state.wanted_since;
                state.is_fetching = false;
                return self.want(job, since);
            }
            Message::Unavailable(file, name, cause) if file == state.newest_file => {
                state.is_fetching = false;
                self.fail(Place::Page, format!("{} could not be opened", quoted(&name)), Error::new(cause));
            }
            Message::Open(_) | Message::Unavailable(..) => return Redraw::Status,
            Message::Set(key, value) => match Settings::default().set(&key, &value) {
                Ok(_) => return self.change(|job, shown| set(job, shown, &key, &value)),
                Err(error) => self.fail(Place::Page, "Not applied".into(), error),
            },
            Message::SetParameter { key, value, dragging } => {
                let is_release = std::mem::replace(&mut state.dragging, dragging) && !dragging;
                let redraw = self.change(|job, _| _ = job.settings().map.parameters.insert(key, value));
                return if is_release && !self.state.is_busy() { Redraw::All } else { redraw };
            }
            Message::ResetParameters => return self.change(|job, _| job.settings().map.parameters.clear()),
            Message::SetReading(key, value) => return self.reread(&key, &value),
            Message::SetOption(key, value) => {
                if key != "page" {
                    state.options.remove("page");
                }
                state.is_stopped &= key != "view";
                state.options.insert(key, value);
                state.hover = None;
            }
            Message::Hover(node) => {
                state.hover = node;
                return Redraw::Hover;
            }
            Message::Magnify { plot, factor, about } => state.zoom.magnify(plot, factor, about),
            Message::Zoom(inwards) => {
                state.zoom = Zoom::to_nodes(if inwards { state.selection.clone() } else { Vec::new() })
            }
            Message::Pin(pins) => {
                state.ghost = state.shown.as_ref().filter(|_| pins).map(|shown| shown.report.tuned.clone())
            }
            Message::Play(command) => state.play.obey(command),
            Message::Adopt(name) => {
                let Some(Findings::Compare(comparison)) = state.findings(&state.comparison()) else {
                    return Redraw::Status;
                };
                let choice = comparison
                    .trials
                    .iter()
                    .find(|trial| trial.map.kind.word() == name)
                    .map(|trial| trial.choice.clone());
                return self.change(|job, _| choice.into_iter().for_each(|choice| job.settings().map = choice));
            }
            Message::Select { nodes, adds } => {
                state.selection =
                    [if adds { std::mem::take(&mut state.selection) } else { Vec::new() }, nodes].concat();
                state.selection.sort_unstable();
                state.selection.dedup();
                self.ask_for_ties();
            }
            Message::SelectPair(source, target) => {
                for (key, node) in [("from", source), ("to", target)] {
                    let label = state.shown.as_ref().and_then(|shown| shown.labels().get(node as usize));
                    state.options.extend(label.map(|label| (key.into(), label.clone())));
                }
                (state.selection, state.is_stopped) = (vec![source, target], false);
            }
            Message::Stop(is_stopped) => {
                state.is_stopped = is_stopped;
                state.inquiries.retain(|inquiry| inquiry.step.is_ok());
                return Redraw::Status;
            }
            Message::Wake | Message::DrawMore => return Redraw::Status,
            Message::Download(export) => self.download(export),
            Message::DismissError => state.failure = None,
            Message::Answered(Role::Studies, Response::Progress(_), _) => return Redraw::Status,
            Message::Answered(_, response, blob) => return self.receive(response, blob),
            Message::WorkerDied(Role::Studies) => self.studies.recover(state),
            Message::WorkerDied(Role::Panels) => self.recover(),
            Message::Redraw => {}
        }
        Redraw::All
    }

    fn fail(&mut self, place: Place, title: String, error: Error) {
        self.state.failure = Some(Failure { place, title, error, attempt: None });
    }

    fn change(&mut self, change: impl FnOnce(&mut Job, Option<&Shown>)) -> Redraw {
        let Some(mut job) = self.state.wanted.clone() else { return Redraw::Status };
        change(&mut job, self.state.shown.as_ref());
        self.want(job, host::input_time())
    }

    fn reread(&mut self, key: &str, value: &str) -> Redraw {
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

    fn want(&mut self, job: Job, since: f64) -> Redraw {
        let state = &mut self.state;
        let is_shown = state.shown.as_ref().is_some_and(|shown| shown.job.subject == job.subject);
        // Work on another network is abandoned; work on another map is brief, and worth drawing on the way.
        if state.pending.take_if(|pending| !pending.job.subject.has_same_network(&job.subject)).is_some() {
            self.panels.stop();
        }
        if state.wanted.as_ref().is_none_or(|wanted| wanted.subject != job.subject) {
            state.wanted_since = since;
        }
        state.wanted = Some(job);
        if is_shown && state.pending.is_none() {
            state.failure = None;
            return Redraw::All;
        }
        self.ask_for_report();
        Redraw::Status
    }

    fn ask_for_report(&mut self) {
        let state = &mut self.state;
        let Some(job) = state.wanted.clone().filter(|_| state.pending.is_none()) else { return };
        let with_baseline = state.shown.as_ref().is_none_or(|shown| !shown.job.subject.has_same_network(&job.subject));
        self.panels.post(&Request { subject: job.subject.clone(), task: Task::Report { with_baseline } }, &job.blob);
        state.progress = "Computing".into();
        state.pending = Some(Pending { job, since: state.wanted_since });
    }

    fn download(&mut self, export: Export) {
        let state = &self.state;
        let steps_done =
            state.inquiry(&Study::Paths).and_then(|inquiry| inquiry.step.as_ref().ok()).map_or(0, |step| step.done);
        let sampled = if state.is_busy() { Default::default() } else { state.sampled_columns() };
        let task = Task::Export(Order { export, sampled, steps_done });
        match &state.shown {
            Some(Shown { job, .. }) if export.is_of_paths() => {
                self.studies.post(&Request { subject: job.subject.clone(), task }, &job.blob)
            }
            _ => self.ask_about_shown(task),
        }
    }

    fn ask_for_ties(&mut self) {
        if let Some(node) = self.state.focus().filter(|_| self.state.pending.is_none()) {
            self.ask_about_shown(Task::Ties(node));
        }
    }

    fn ask_about_shown(&mut self, task: Task) {
        if let Some(Shown { job, .. }) = &self.state.shown {
            // A download asked for in mid-change is of the settings that the controls show.
            let job =
                self.state.wanted.as_ref().filter(|wanted| wanted.subject.file == job.subject.file).unwrap_or(job);
            self.panels.post(&Request { subject: job.subject.clone(), task }, &job.blob);
        }
    }

    fn receive(&mut self, response: Response, blob: Option<Blob>) -> Redraw {
        let state = &mut self.state;
        match response {
            Response::Progress(step) => state.progress = step,
            Response::Report(outcome) => return self.receive_report(outcome),
            Response::Ties { file, node, ties } => {
                if state.shown.as_ref().is_some_and(|shown| {
                    shown.job.subject.file == file && ties.iter().all(|tie| (tie.other as usize) < shown.labels().len())
                }) {
                    state.ties = Some((node, ties));
                }
                return Redraw::Hover;
            }
            Response::Stepped(step) => {
                self.studies.receive(state, *step);
                return Redraw::All;
            }
            Response::Exported(Ok(export)) => {
                state
                    .shown
                    .iter()
                    .zip(blob)
                    .for_each(|(shown, blob)| files::save(&shown.job, export.file_ending(), &blob));
            }
            Response::Exported(Err(error)) => self.fail(Place::Page, "The download could not be made".into(), error),
        }
        Redraw::Status
    }

    fn receive_report(&mut self, outcome: Result<Box<Outcome>, Box<Refusal>>) -> Redraw {
        let Some(Pending { job, since }) = self.state.pending.take() else { return Redraw::Status };
        let is_newest = self.state.wanted.as_ref().is_some_and(|wanted| wanted.subject == job.subject);
        let redraw = match outcome {
            Ok(outcome) => {
                let before = self.state.shown.as_ref().map(|shown| shown.job.subject.settings.plateau);
                let is_map_only = outcome.baseline.is_none()
                    && before == Some(job.subject.settings.plateau)
                    && self.state.failure.is_none();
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

    fn show(&mut self, job: Job, Outcome { baseline, tuned, overview }: Outcome) {
        let state = &mut self.state;
        let before = state.shown.take();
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
                dom::set_dialog_open("reading-dialog", !reading.doubts.is_empty());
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
        (state.failure, state.is_stopped) = (None, false);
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
    }

    /// The next request starts a new worker. The one that killed this worker is not sent again.
    fn recover(&mut self) {
        self.panels.stop();
        self.state.pending = None;
        self.state.wanted = self.state.shown.as_ref().map(|shown| shown.job.clone());
        let cause =
            "It may have run out of memory. It has been restarted, and your last result and its settings are kept.";
        self.fail(Place::Page, "The background worker stopped".into(), Error::new(cause));
    }
}

fn set(job: &mut Job, shown: Option<&Shown>, key: &str, value: &str) {
    let settings = job.settings();
    if key == "map" {
        settings.map.parameters.clear();
    } else if !settings.map.parameters.is_empty() {
        // A rule may change what `auto` picks, and the parameters belong to the map they were set for.
        settings.map.kind = settings.map.kind.or(shown.map(|shown| shown.report.tuned.map.kind));
    }
    // The value has been checked.
    let _ = settings.set(key, value);
}
