//! Applies a message to the state.

mod opening;
mod outputs;
mod panels;

use web_sys::Blob;

use super::address::Address;
use super::history::History;
use super::job::Job;
use super::link::Link;
use super::message::{Message, Role};
use super::pool::Pool;
use super::protocol::{Findings, Response};
use super::state::{Failure, Place, Shown, State};
use super::studies::Scheduler;
use super::zoom::Zoom;
use super::{files, host, publish};
use crate::analysis::Settings;
use crate::error::Error;
use crate::keyword::Keyword;
use crate::stats::sort_by_number;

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
    pool: Pool,
    studies: Scheduler,
    unwrapper: Link,
    /// The project or link that is being opened.
    wrapped: Option<Job>,
    history: History,
    /// Where the end of the lesson leads back to.
    before_lesson: Option<Address>,
}

impl App {
    pub fn new() -> Self {
        Self {
            state: State::default(),
            panels: Link::new(Role::Panels),
            pool: Pool::default(),
            studies: Scheduler::new(),
            unwrapper: Link::new(Role::Unwrapping),
            wrapped: None,
            history: History::default(),
            before_lesson: None,
        }
    }

    pub fn update(&mut self, message: Message) -> Redraw {
        let redraw = self.apply(message);
        self.studies.keep_going(&mut self.state);
        if !matches!(redraw, Redraw::Status | Redraw::Hover) {
            self.history.follow(&self.state);
        }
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
            Message::Open(job, wrapping) => return self.open(job, wrapping),
            Message::Unavailable(file, cause) => return self.unavailable(file, "The file", Error::new(cause)),
            Message::Navigated => {
                self.history.arrive();
                return self.go_to(Address::current());
            }
            Message::Consent(agrees) => self.consent(agrees),
            Message::Kept(key, is_kept) => {
                state.kept = Some((key, is_kept));
                return Redraw::Status;
            }
            Message::Forget => {
                self.forget();
                return Redraw::Status;
            }
            Message::Lesson(step) => return self.teach(step),
            Message::FiveWeights(weights) => return self.edit_five(weights),
            Message::Publish(publication) => {
                self.publish(publication);
                return Redraw::Status;
            }
            Message::Set(key, value) => match Settings::default().set(&key, &value) {
                Ok(_) => return self.change(|job, shown| set(job, shown, &key, &value)),
                Err(error) => self.fail(Place::Page, "Not applied".into(), error),
            },
            Message::SetParameter { key, value, dragging } => {
                let is_release = std::mem::replace(&mut state.dragging, dragging) && !dragging;
                let redraw = self.change(|job, _| _ = job.settings().map.parameters.insert(key, value));
                return if is_release && !self.state.is_busy() { Redraw::All } else { redraw };
            }
            Message::KeyReleased => state.dragging = false,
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
                sort_by_number(&mut state.selection, |&node| node.into());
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
            Message::Answered(Role::Studies | Role::Helper(_), Response::Progress(_), _) => return Redraw::Status,
            Message::Answered(Role::Helper(helper), Response::Helped(part), _) => {
                self.pool.receive(helper, part);
                return self.finish_report();
            }
            Message::WorkerDied(Role::Helper(_)) => return self.go_on_alone(),
            Message::Answered(_, response, blob) => return self.receive(response, blob),
            Message::WorkerDied(Role::Unwrapping) => {
                return self
                    .unwrapped(Err(Error::new("The background worker stopped, perhaps for lack of memory.")), None);
            }
            Message::WorkerDied(Role::Studies) => self.studies.recover(state),
            Message::WorkerDied(Role::Panels) => self.recover(),
            Message::Redraw => {}
        }
        Redraw::All
    }

    fn fail(&mut self, place: Place, title: String, error: Error) {
        self.state.failure = Some(Failure { place, title, error, attempt: None });
    }

    fn receive(&mut self, response: Response, blob: Option<Blob>) -> Redraw {
        let state = &mut self.state;
        match response {
            Response::Progress(step) => state.progress = step,
            Response::Report(answer) => {
                state.pending.iter_mut().zip([answer]).for_each(|(pending, answer)| pending.answer = Some(answer));
                return self.finish_report();
            }
            Response::Helped(_) => {}
            Response::Ties { file, node, ties } => {
                if state.shown.as_ref().is_some_and(|shown| {
                    shown.job.subject.file == file && ties.iter().all(|tie| (tie.other as usize) < shown.labels().len())
                }) {
                    state.ties = Some((node, ties));
                }
                return Redraw::Hover;
            }
            Response::Unwrapped(about) => return self.unwrapped(*about, blob),
            Response::Encoded(encoded) => {
                state.shown.iter().for_each(|shown| publish::copy_link(state, shown, encoded.clone()))
            }
            Response::Stepped(step) => {
                self.studies.receive(state, *step);
                return Redraw::All;
            }
            Response::Exported(Ok(export)) => {
                state.shown.iter().zip(blob).for_each(|(shown, blob)| {
                    files::save(&format!("{}{}", shown.job.stem(), export.file_ending()), &blob)
                });
            }
            Response::Exported(Err(error)) => self.fail(Place::Page, "The download could not be made".into(), error),
        }
        Redraw::Status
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
