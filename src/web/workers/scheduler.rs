//! Drives the second worker: a step at a time, only for the view that is open, and never while the panels wait.

use web_sys::Blob;

use crate::api::{Findings, Step, Study};
use crate::error::{Error, ErrorKind};
use crate::web::app::message::{Message, Role, send};
use crate::web::app::state::{State, StudyState};
use crate::web::browser::host;
use crate::web::workers::handle::WorkerHandle;
use crate::web::workers::protocol::{FileAndSettings, Request, Task};

/// An outdated step is left to finish for this long, which is cheaper than reading the file again.
const PATIENCE_MS: f64 = 400.0;

struct InFlight {
    study: Study,
    input: FileAndSettings,
    since: f64,
    has_alarm: bool,
    /// It went to the panels' worker, which cannot be stopped for its sake.
    is_borrowed: bool,
}

pub struct Scheduler {
    worker: WorkerHandle,
    in_flight: Option<InFlight>,
}

impl Scheduler {
    pub fn new() -> Self {
        Self { worker: WorkerHandle::new(Role::Studies), in_flight: None }
    }

    pub fn post(&mut self, request: Request, file: &Blob) {
        self.worker.post(request, file);
    }

    /// Drops what is outdated, and asks for the next step of whichever wanted study is furthest behind.
    /// `borrowed` is the worker to use where there is no room for a second copy of what is open.
    pub fn keep_going(&mut self, state: &mut State, borrowed: Option<&mut WorkerHandle>) {
        let Some(source) = state.shown.as_ref().map(|shown| shown.source.clone()) else { return };
        state.study_states.retain(|study_state| study_state.input == source.input.as_seen_by(&study_state.study));
        let wanted = state.wanted_studies();
        if let Some(flight) = &mut self.in_flight {
            let is_wanted = wanted.contains(&flight.study)
                && flight.input == source.input.as_seen_by(&flight.study)
                && !state.is_busy();
            if is_wanted || flight.is_borrowed {
                return;
            }
            let waited = host::now() - flight.since;
            if waited < PATIENCE_MS {
                if !std::mem::replace(&mut flight.has_alarm, true) {
                    host::after(PATIENCE_MS - waited + 1.0, || send(Message::Wake));
                }
                return;
            }
            self.worker.stop();
            self.in_flight = None;
        }
        state.is_stepping = false;
        let share = |study: &Study| state.study_state(study).map_or(0.0, StudyState::share_done);
        let next = wanted.into_iter().filter(|study| share(study) < 1.0).min_by(|a, b| share(a).total_cmp(&share(b)));
        if let Some(study) = next.filter(|_| !state.is_busy() && !state.is_stopped) {
            let input = source.input.as_seen_by(&study);
            let is_borrowed = borrowed.is_some();
            let request = Request { input: input.clone(), task: Task::Step(study.clone()) };
            borrowed.unwrap_or(&mut self.worker).post(request, &source.blob);
            self.in_flight = Some(InFlight { study, input, since: host::now(), has_alarm: false, is_borrowed });
            state.is_stepping = true;
        }
    }

    /// The panels' worker has been stopped.
    pub fn forget_borrowed(&mut self) {
        self.in_flight.take_if(|flight| flight.is_borrowed);
    }

    pub fn receive(&mut self, state: &mut State, step: Result<Step, Error>) {
        let Some(InFlight { study, input, .. }) = self.in_flight.take() else { return };
        if let Ok(Step { findings: Some(Findings::Shades(Some(index), picture)), .. }) = step {
            if state.shown.as_ref().is_some_and(|shown| shown.source.input == input) {
                state.play.receive(index, picture);
            }
            return;
        }
        let before = state.study_states.extract_if(.., |study_state| study_state.study.name() == study.name()).next();
        let before =
            before.filter(|before| before.study == study && before.input == input).and_then(|before| before.step.ok());
        let step =
            step.map(|step| Step { findings: step.findings.or(before.and_then(|before| before.findings)), ..step });
        state.study_states.push(StudyState { study, input, step });
    }

    pub fn recover(&mut self, state: &mut State) {
        self.worker.stop();
        self.receive(
            state,
            Err(ErrorKind::System.because(
                "The background worker stopped, perhaps for lack of memory. Your network and settings are kept.",
            )),
        );
    }
}
