//! The workers that share a collection's members. Each holds the whole collection, so a large one has fewer of them,
//! and the largest has only the panels' worker.

use std::ops::Range;

use crate::api::{Chore, Done};
use crate::error::Error;
use crate::study::collection::Overview;
use crate::web::app::members::Ticket;
use crate::web::app::message::{Message, Role, send};
use crate::web::app::state::State;
use crate::web::browser::{dom, host};
use crate::web::workers::handle::WorkerHandle;
use crate::web::workers::protocol::{FileAndSettings, Request, Task};

/// Of all copies together. At up to 20 bytes each, that is 1.5 GB.
const MOST_EDGES_HELD: usize = 75_000_000;
/// The panels' worker and the studies' each have one.
const OTHER_COPIES: usize = 2;
const MOST_WORKERS: usize = 4;
/// A chore is sized to take about this long.
const CHORE_MS: f64 = 40.0;
/// An outdated chore is left to finish for this long, which is cheaper than reading the files again.
const PATIENCE_MS: f64 = 1500.0;

fn room_for_workers(overview: &Overview) -> usize {
    let size = overview.edges.iter().sum::<usize>() + overview.names.len() * overview.labels.len();
    (MOST_EDGES_HELD / size.max(1)).saturating_sub(OTHER_COPIES)
}

/// Whether the panels' worker must do all the work on what is open.
pub fn has_one_worker(state: &State) -> bool {
    state.collection().is_some_and(|overview| room_for_workers(overview) == 0)
}

struct Assignment {
    /// `None` while the worker reads the files.
    ticket: Option<Ticket>,
    cells: Range<usize>,
    since: f64,
    has_alarm: bool,
}

struct Hand {
    role: Role,
    /// `None` for the panels' worker.
    worker: Option<WorkerHandle>,
    is_warm: bool,
    assignment: Option<Assignment>,
}

impl Hand {
    fn stop(&mut self) {
        if let Some(worker) = &mut self.worker {
            worker.stop();
        }
        self.is_warm = self.worker.is_none();
        self.assignment = None;
    }

    fn drop_if_outdated(&mut self, state: &State) {
        let Some(Assignment { ticket: Some(ticket), since, has_alarm, .. }) = &mut self.assignment else { return };
        if self.worker.is_none() || state.members.awaits(*ticket) && !state.is_stopped {
            return;
        }
        let left = *since + PATIENCE_MS - host::now();
        if left <= 0.0 {
            self.stop();
        } else if !std::mem::replace(has_alarm, true) {
            host::after(left + 1.0, || send(Message::Wake));
        }
    }
}

#[derive(Default)]
pub struct Crew {
    /// The collection that the workers hold.
    input: Option<FileAndSettings>,
    hands: Vec<Hand>,
}

impl Crew {
    fn for_collection(input: &FileAndSettings, overview: &Overview) -> Self {
        let cores = dom::window().navigator().hardware_concurrency() as usize;
        let workers = room_for_workers(overview).min(cores.clamp(1, MOST_WORKERS));
        let own = |role| Hand { role, worker: Some(WorkerHandle::new(role)), is_warm: false, assignment: None };
        let mut hands: Vec<_> = (0..workers).map(Role::Crew).map(own).collect();
        if hands.is_empty() {
            hands.push(Hand { role: Role::Panels, worker: None, is_warm: true, assignment: None });
        }
        Self { input: Some(input.clone()), hands }
    }

    /// Gives each free worker the next chore.
    pub fn keep_going(&mut self, state: &mut State, panels: &mut WorkerHandle) {
        let Some((source, overview)) = state.shown.as_ref().map(|shown| shown.source.clone()).zip(state.collection())
        else {
            *self = Self::default();
            return;
        };
        if self.input.as_ref().is_none_or(|input| !input.has_same_reading(&source.input)) {
            *self = Self::for_collection(&source.input, overview);
        }
        let is_replaced = state.wanted.as_ref().is_some_and(|wanted| !wanted.input.has_same_reading(&source.input));
        for hand in &mut self.hands {
            hand.drop_if_outdated(state);
        }
        let held: Vec<_> = self.hands.iter().filter_map(|hand| hand.assignment.as_ref()).collect();
        state.members.keep_out(&held.iter().filter_map(|it| Some((it.ticket?, it.cells.clone()))).collect::<Vec<_>>());
        if state.is_stopped || is_replaced || state.members.error.is_some() {
            return;
        }
        for hand in self.hands.iter_mut().filter(|hand| hand.assignment.is_none()) {
            let (ticket, cells, chore) = match hand.is_warm {
                _ if hand.worker.is_none() && state.is_busy() => continue,
                false => (None, 0..0, Chore::WarmUp),
                true => match state.members.next_chore(CHORE_MS) {
                    Some((ticket, cells, chore)) => (Some(ticket), cells, chore),
                    None => continue,
                },
            };
            let request = Request { input: source.input.clone(), task: Task::Chore(Box::new(chore)) };
            hand.worker.as_mut().unwrap_or(&mut *panels).post(request, &source.blob);
            hand.assignment = Some(Assignment { ticket, cells, since: host::now(), has_alarm: false });
        }
    }

    /// Returns whether there is something new to show.
    pub fn receive(&mut self, state: &mut State, role: Role, done: Result<Done, Error>) -> bool {
        let Some(hand) = self.hands.iter_mut().find(|hand| hand.role == role) else { return false };
        let Some(Assignment { ticket, cells, since, .. }) = hand.assignment.take() else { return false };
        match (done, ticket) {
            (Ok(done), Some(ticket)) => state.members.receive(ticket, cells, done, host::now() - since),
            (Ok(_), None) => {
                hand.is_warm = true;
                false
            }
            (Err(error), ticket) if ticket.is_none_or(|ticket| state.members.awaits(ticket)) => {
                state.members.error = Some(error);
                true
            }
            (Err(_), _) => false,
        }
    }

    /// Its chore will be handed out again.
    pub fn forget(&mut self, role: Role) {
        if let Some(hand) = self.hands.iter_mut().find(|hand| hand.role == role) {
            hand.stop();
        }
    }
}
