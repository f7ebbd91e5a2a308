//! Applies a message to the state.

mod idle;
mod members;
mod opening;
mod outputs;
mod panels;

use web_sys::Blob;

use crate::analysis::Settings;
use crate::api::Findings;
use crate::error::{Error, ErrorKind};
use crate::web::app::history::History;
use crate::web::app::message::{CollectionOutput, Message, Role};
use crate::web::app::publish;
use crate::web::app::source::SourceFile;
use crate::web::app::state::{Failure, Place, Shown, State};
use crate::web::app::zoom::Zoom;
use crate::web::browser::address::Address;
use crate::web::browser::{files, host};
use crate::web::workers::crew::{self, Crew};
use crate::web::workers::handle::WorkerHandle;
use crate::web::workers::pool::Pool;
use crate::web::workers::protocol::{Export, Response};
use crate::web::workers::scheduler::Scheduler;

/// How much of the page a message outdates.
#[derive(Clone, Copy, PartialEq)]
pub enum Redraw {
    Status,
    Hover,
    Tracks,
    Map,
    /// Something new is known of all the members.
    Members,
    /// A frame ahead of the exact values, for an input at the time `since`.
    Preview {
        since: f64,
    },
    All,
    /// It ends the recomputation that was asked for at the time `since`.
    Result {
        since: f64,
        is_map_only: bool,
    },
}

pub struct App {
    pub state: State,
    panels: WorkerHandle,
    pool: Pool,
    idle: idle::Idle,
    studies: Scheduler,
    crew: Crew,
    has_member_alarm: bool,
    owed_output: Option<CollectionOutput>,
    unwrapper: WorkerHandle,
    /// The project or link that is being opened.
    wrapped: Option<SourceFile>,
    history: History,
    /// Where the end of the lesson leads back to.
    before_lesson: Option<Address>,
}

impl App {
    pub fn new() -> Self {
        Self {
            state: State::default(),
            panels: WorkerHandle::new(Role::Panels),
            pool: Pool::default(),
            idle: Default::default(),
            studies: Scheduler::new(),
            crew: Crew::default(),
            has_member_alarm: false,
            owed_output: None,
            unwrapper: WorkerHandle::new(Role::Unwrapping),
            wrapped: None,
            history: History::default(),
            before_lesson: None,
        }
    }

    pub fn update(&mut self, message: Message) -> Redraw {
        let redraw = self.apply(message);
        let borrowed = crew::has_one_worker(&self.state).then_some(&mut self.panels);
        self.studies.keep_going(&mut self.state, borrowed);
        if matches!(redraw, Redraw::All | Redraw::Map | Redraw::Members | Redraw::Result { .. }) {
            self.state.follow_members();
        }
        self.crew.keep_going(&mut self.state, &mut self.panels);
        self.deliver_owed_output();
        if matches!(redraw, Redraw::All | Redraw::Result { .. }) {
            self.state.follow_groups();
        }
        if !self.state.is_busy() {
            self.state.preview = None;
        }
        self.use_idle_time();
        if matches!(redraw, Redraw::All | Redraw::Result { .. }) {
            self.history.follow(&self.state);
        }
        redraw
    }

    fn apply(&mut self, message: Message) -> Redraw {
        let state = &mut self.state;
        match message {
            Message::Opening(file) => {
                state.newest_file = file;
                state.is_fetching = true;
                state.wanted_since = host::now();
                state.progress = "Fetching the file".into();
                return Redraw::Status;
            }
            Message::Open(source, container) => return self.open(*source, container),
            Message::Unavailable(file, cause) => {
                return self.unavailable(file, "The file", ErrorKind::System.because(cause));
            }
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
            Message::OpenTableAlone => self.open_table_alone(),
            Message::Lesson(step) => return self.teach(step),
            Message::FiveWeights(weights) => return self.edit_five(weights),
            Message::Publish(publication) => {
                self.publish(publication);
                return Redraw::Status;
            }
            Message::Set(key, value) => match Settings::default().set(&key, &value) {
                Ok(_) => return self.change(|source, shown| set(source, shown, &key, &value)),
                Err(error) => self.fail(Place::Page, "Not applied".into(), error),
            },
            Message::SetParameter { key, value, dragging } => return self.set_parameter(key, value, dragging),
            Message::KeyReleased => state.dragging = false,
            Message::ResetParameters => return self.change(|source, _| source.settings().map.parameters.clear()),
            Message::SetReading(changes) => return self.reread(&changes),
            Message::TakeAdvice => {
                let advice = state.shown.as_ref().and_then(|shown| shown.report.mapped.advice.clone());
                return advice
                    .map_or(Redraw::Status, |advice| self.change(|source, _| source.settings().map = advice.better));
            }
            Message::SetOption(key, value) => {
                let view_before = state.view();
                state.set_option(&key, &value);
                state.is_stopped &= state.view() == view_before;
                state.hover = None;
            }
            Message::Hover(node) => {
                state.hover = node;
                return Redraw::Hover;
            }
            Message::Magnify { plot, factor, about } => state.zoom.magnify(plot, factor, about),
            Message::Pan { plot, by } => state.zoom.pan(plot, by),
            Message::SelectSwatch(index) => {
                let swatch = state.groups.as_ref().and_then(|groups| groups.colouring.swatches.get(index));
                let mut nodes = swatch.map(|swatch| swatch.nodes.clone()).unwrap_or_default();
                nodes.sort_unstable();
                state.selection = if nodes == state.selection { Vec::new() } else { nodes };
                self.ask_for_ties();
            }
            Message::Zoom(inwards) => {
                state.zoom = Zoom::to_nodes(if inwards { state.selection.clone() } else { Vec::new() })
            }
            Message::Pin(pins) => {
                state.ghost = state.shown.as_ref().filter(|_| pins).map(|shown| shown.report.mapped.clone())
            }
            Message::Play(command) => state.play.obey(command),
            Message::Adopt(name) => {
                let Some(Findings::Compare(comparison)) = state.findings(&state.comparison()) else {
                    return Redraw::Status;
                };
                let Some(trial) = comparison.trials.iter().find(|trial| trial.map.kind.name == name) else {
                    return Redraw::Status;
                };
                let choice = trial.map.choice();
                return self.change(|source, _| source.settings().map = choice);
            }
            Message::Select { nodes, adds } => {
                if !adds {
                    state.selection.clear();
                }
                state.selection.extend(nodes);
                state.selection.sort_unstable();
                state.selection.dedup();
                self.ask_for_ties();
            }
            Message::Toggle(node) => match state.selection.binary_search(&node) {
                Ok(at) => _ = state.selection.remove(at),
                Err(_) => return self.apply(Message::Select { nodes: vec![node], adds: true }),
            },
            Message::SelectPair(from, to) => {
                let label = |node: u32| state.shown.as_ref()?.labels().get(node as usize).cloned();
                state.options.from = label(from);
                state.options.to = label(to);
                state.selection = vec![from, to];
                state.is_stopped = false;
            }
            Message::Stop(is_stopped) => {
                state.is_stopped = is_stopped;
                state.study_states.retain(|study_state| study_state.step.is_ok());
                state.members.error = None;
                self.owed_output = None;
                return Redraw::Status;
            }
            Message::Wake => {
                self.idle.wake();
                return Redraw::Status;
            }
            Message::DrawMore => return Redraw::Status,
            Message::PinLabels => state.toggle_pins(),
            Message::Answered(worker, Response::Stopped(request, stop), _) => {
                return self.receive_stop(worker, &request, stop);
            }
            Message::Download(export) => self.download(export),
            Message::DismissError => state.failure = None,
            Message::Members(command) => return self.obey_members(command),
            Message::Answered(worker, Response::Done(done), _) => return self.receive_chore(worker, *done),
            Message::WorkerDied(worker @ Role::Crew(_)) => {
                self.crew.forget(worker);
                state.members.error =
                    Some(ErrorKind::System.because("A background worker stopped, perhaps for lack of memory."));
            }
            Message::Answered(Role::Studies | Role::Helper(_) | Role::Crew(_), Response::Progress(_), _) => {
                return Redraw::Status;
            }
            Message::Answered(Role::Helper(helper), Response::Helped(part), _) => {
                self.pool.receive(helper, part);
                return self.finish_report();
            }
            Message::WorkerDied(Role::Helper(_)) => return self.go_on_alone(),
            Message::Answered(_, response, blob) => return self.receive(response, blob),
            Message::WorkerDied(Role::Unwrapping) => {
                return self.unwrapped(
                    Err(ErrorKind::System.because("The background worker stopped, perhaps for lack of memory.")),
                    None,
                );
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
                if let Some(pending) = &mut state.pending {
                    pending.answer = Some(answer);
                }
                return self.finish_report();
            }
            Response::Helped(_) | Response::Stopped(..) | Response::Done(_) => {}
            Response::Ties { file, node, ties } => {
                if state.shown.as_ref().is_some_and(|shown| {
                    shown.source.input.file_id == file
                        && ties.iter().all(|tie| (tie.other as usize) < shown.labels().len())
                }) {
                    state.ties = Some((node, ties));
                }
                return Redraw::Hover;
            }
            Response::Unwrapped(about) => return self.unwrapped(*about, blob),
            Response::Classified { kind, is_collection } => return self.classified(kind, is_collection),
            Response::Encoded(encoded) => {
                if let Some(shown) = &state.shown {
                    publish::copy_link(state, shown, encoded);
                }
            }
            Response::Stepped(step) => {
                self.studies.receive(state, *step);
                return Redraw::All;
            }
            Response::Exported(Ok(export)) => {
                if let (Some(shown), Some(blob)) = (&state.shown, blob) {
                    let stem = if export == Export::Project { shown.source.stem().into() } else { state.stem(shown) };
                    files::save(&format!("{stem}{}", export.file_ending()), &blob);
                }
            }
            Response::Exported(Err(error)) => self.fail(Place::Page, "The download could not be made".into(), error),
        }
        Redraw::Status
    }
}

fn set(source: &mut SourceFile, shown: Option<&Shown>, key: &str, value: &str) {
    let settings = source.settings();
    if key == "map" {
        settings.map.parameters.clear();
    } else if !settings.map.parameters.is_empty() {
        // A rule may change what `auto` picks, and the parameters belong to the map they were set for.
        settings.map.kind = settings.map.kind.or(shown.map(|shown| shown.report.mapped.map.kind));
    }
    if key == "by" {
        // These name groups of the column before.
        settings.collection.groups = Default::default();
        settings.collection.assigned = Default::default();
        settings.collection.paired = None;
    }
    // The value has been checked.
    let _ = settings.set(key, value);
}
