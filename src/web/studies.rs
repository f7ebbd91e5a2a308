//! Drives the second worker: a step at a time, only for the view that is open, and never while the panels wait.

use web_sys::Blob;

use super::host;
use super::link::Link;
use super::message::{Message, Role, send};
use super::protocol::{Findings, Request, Step, Study, Subject, Task};
use super::state::{Inquiry, State};
use crate::error::Error;

/// An outdated step is left to finish for this long, which is cheaper than reading the file again.
const PATIENCE_MS: f64 = 400.0;

struct InFlight {
    study: Study,
    subject: Subject,
    since: f64,
    has_alarm: bool,
}

pub struct Scheduler {
    link: Link,
    in_flight: Option<InFlight>,
}

impl Scheduler {
    pub fn new() -> Self {
        Self { link: Link::new(Role::Studies), in_flight: None }
    }

    pub fn post(&mut self, request: Request, file: &Blob) {
        self.link.post(request, file);
    }

    /// Drops what is outdated, and asks for the next step of whichever wanted study is furthest behind.
    pub fn keep_going(&mut self, state: &mut State) {
        let Some(job) = state.shown.as_ref().map(|shown| shown.job.clone()) else { return };
        state.inquiries.retain(|inquiry| inquiry.subject == inquiry.study.basis(&job.subject));
        let wanted = state.wanted_studies();
        if let Some(flight) = &mut self.in_flight {
            let is_wanted = wanted.contains(&flight.study)
                && flight.subject == flight.study.basis(&job.subject)
                && !state.is_busy();
            if is_wanted {
                return;
            }
            let waited = host::now() - flight.since;
            if waited < PATIENCE_MS {
                if !std::mem::replace(&mut flight.has_alarm, true) {
                    host::after(PATIENCE_MS - waited + 1.0, || send(Message::Wake));
                }
                return;
            }
            self.link.stop();
            self.in_flight = None;
        }
        state.is_stepping = false;
        let share = |study: &Study| state.inquiry(study).map_or(0.0, Inquiry::share_done);
        let next = wanted.into_iter().filter(|study| share(study) < 1.0).min_by(|a, b| share(a).total_cmp(&share(b)));
        if let Some(study) = next.filter(|_| !state.is_busy() && !state.is_stopped) {
            let subject = study.basis(&job.subject);
            self.link.post(Request { subject: subject.clone(), task: Task::Step(study.clone()) }, &job.blob);
            self.in_flight = Some(InFlight { study, subject, since: host::now(), has_alarm: false });
            state.is_stepping = true;
        }
    }

    pub fn receive(&mut self, state: &mut State, step: Result<Step, Error>) {
        let Some(InFlight { study, subject, .. }) = self.in_flight.take() else { return };
        if let Ok(Step { findings: Some(Findings::Draw(index, picture)), .. }) = step {
            if state.shown.as_ref().is_some_and(|shown| shown.job.subject == subject) {
                state.play.receive(index, picture);
            }
            return;
        }
        let before = state.inquiries.extract_if(.., |inquiry| inquiry.study.is_same_kind(&study)).next();
        let before = before
            .filter(|before| before.study == study && before.subject == subject)
            .and_then(|before| before.step.ok());
        let step =
            step.map(|step| Step { findings: step.findings.or(before.and_then(|before| before.findings)), ..step });
        state.inquiries.push(Inquiry { study, subject, step });
    }

    pub fn recover(&mut self, state: &mut State) {
        self.link.stop();
        self.receive(
            state,
            Err(Error::new(
                "The background worker stopped, perhaps for lack of memory. Your network and settings are kept.",
            )),
        );
    }
}
