//! While nothing else is asked of them, the panels' workers find the stops along the sliders, a moment at a time.

use super::{App, Redraw};
use crate::study::maps::track::Stop;
use crate::web::app::message::{Message, Role, send};
use crate::web::app::tracks::Tracks;
use crate::web::browser::{dom, host};
use crate::web::workers::protocol::{FileAndSettings, Request, StopRequest, Task};

/// One request is often followed at once by another.
const QUIET_MS: f64 = 250.0;

struct Assignment {
    worker: Role,
    request: StopRequest,
    input: FileAndSettings,
    is_awaited: bool,
}

#[derive(Default)]
pub struct Idle {
    assignments: Vec<Assignment>,
    last_busy: f64,
    has_alarm: bool,
}

impl Idle {
    pub fn wake(&mut self) {
        self.has_alarm = false;
    }

    /// A worker drops its stop when it is asked anything else, or is stopped.
    pub fn interrupt(&mut self) {
        self.assignments.clear();
        self.last_busy = host::now();
    }
}

impl App {
    pub(super) fn use_idle_time(&mut self) {
        let state = &self.state;
        if state.is_busy() || state.dragging {
            return self.idle.interrupt();
        }
        let Some(source) = state.shown.as_ref().map(|shown| &shown.source) else { return };
        let mut wanted = Tracks::wanted(state);
        if wanted.is_empty() || state.is_stepping || state.members.is_playing || dom::document().hidden() {
            return;
        }
        let left = self.idle.last_busy + QUIET_MS - host::now();
        if left > 0.0 {
            if !std::mem::replace(&mut self.idle.has_alarm, true) {
                host::after(left, || send(Message::Wake));
            }
            return;
        }
        let assignments = &mut self.idle.assignments;
        wanted.retain(|request| assignments.iter().all(|assigned| assigned.request != *request));
        let workers = [Role::Panels].into_iter().chain((0..self.pool.idle_helpers(source)).map(Role::Helper));
        let free: Vec<_> =
            workers.filter(|&worker| assignments.iter().all(|assigned| assigned.worker != worker)).collect();
        let assign = |(worker, request)| Assignment { worker, request, input: source.input.clone(), is_awaited: false };
        assignments.extend(free.into_iter().zip(wanted).map(assign));
        for assigned in assignments.iter_mut().filter(|assigned| !assigned.is_awaited) {
            let request = Request { input: assigned.input.clone(), task: Task::Stop(assigned.request.clone()) };
            assigned.is_awaited = true;
            match assigned.worker {
                Role::Helper(helper) => self.pool.post_to(helper, request, &source.blob),
                _ => self.panels.post(request, &source.blob),
            }
        }
    }

    /// `stop` is `None` while it is unfinished.
    pub(super) fn receive_stop(&mut self, worker: Role, request: &StopRequest, stop: Option<Stop>) -> Redraw {
        let assignments = &mut self.idle.assignments;
        let Some(at) =
            assignments.iter().position(|assigned| assigned.worker == worker && assigned.request == *request)
        else {
            return Redraw::Status;
        };
        assignments[at].is_awaited = false;
        let Some(stop) = stop else { return Redraw::Status };
        assignments.remove(at);
        self.state.tracks.add(request, stop);
        Redraw::Tracks
    }
}
