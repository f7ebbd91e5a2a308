//! Which requests each worker has in hand.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use crate::app::effect::{Effect, Effects};
use crate::app::protocol::{FileAndSettings, Request, StopRequest, Task, WorkerId};
use crate::app::source::Handle;
use crate::study::Study;
use crate::study::collection::engine::Ticket;

/// Why a request was sent, which says what to do with its response.
pub enum Job {
    Report,
    /// A helper's share of the triangles of the report with this number.
    Triangles {
        report: u32,
    },
    /// A helper reads the file, so as to be ready for work.
    WarmUp,
    Export,
    Open,
    Study(Study),
    Members {
        ticket: Ticket,
        cells: Range<usize>,
    },
    Stop(StopRequest),
}

pub struct Assignment {
    pub job: Job,
    pub input: FileAndSettings,
    /// When it was sent.
    pub since: f64,
}

/// The running workers, each with its unanswered requests in the order that they were sent.
#[derive(Default)]
pub struct Workers(BTreeMap<WorkerId, VecDeque<Assignment>>);

impl Workers {
    pub fn post(&mut self, worker: WorkerId, job: Job, request: Request, file: &Handle, effects: &mut Effects) {
        let assignment = Assignment { job, input: request.input.clone(), since: effects.moment.now };
        self.0.entry(worker).or_default().push_back(assignment);
        effects.push(Effect::Post { worker, request: Box::new(request), file: file.clone() });
    }

    /// Ends a worker, and returns the requests that it will now never answer.
    pub fn stop(&mut self, worker: WorkerId, effects: &mut Effects) -> VecDeque<Assignment> {
        let unanswered = self.0.remove(&worker);
        if unanswered.is_some() {
            effects.push(Effect::StopWorker(worker));
        }
        unanswered.unwrap_or_default()
    }

    /// Takes out the request that a worker has just answered.
    pub fn take_answered(&mut self, worker: WorkerId) -> Option<Assignment> {
        self.0.get_mut(&worker)?.pop_front()
    }

    pub fn of(&self, worker: WorkerId) -> impl Iterator<Item = &Assignment> {
        self.0.get(&worker).into_iter().flatten()
    }

    pub fn is_free(&self, worker: WorkerId) -> bool {
        self.of(worker).next().is_none()
    }

    pub fn all(&self) -> impl Iterator<Item = (WorkerId, &Assignment)> {
        self.0.iter().flat_map(|(&worker, queue)| queue.iter().map(move |assignment| (worker, assignment)))
    }
}

impl Request {
    pub(super) fn new(input: &FileAndSettings, task: Task) -> Self {
        Self { input: input.clone(), task }
    }
}
