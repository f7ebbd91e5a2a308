//! The stops along the sliders, which the workers find a few milliseconds at a time while nothing else is asked.

use super::Scheduler;
use super::workers::Job;
use crate::app::effect::Effects;
use crate::app::protocol::{Request, StopRequest, Task, WorkerId};
use crate::app::state::State;
use crate::app::state::tracks::Tracks;

/// Idle work waits this long, since one request is often followed at once by another.
const QUIET_MS: f64 = 250.0;

impl Scheduler {
    /// Returns true while the dragged slider has too few stops for a rough preview.
    pub(super) fn ask_for_rough_stops(&mut self, state: &State, effects: &mut Effects) -> bool {
        let wanted = Tracks::needed_for_drag(state);
        let is_needed = !wanted.is_empty();
        self.hand_out_stops(wanted, state, effects);
        is_needed
    }

    pub(super) fn use_idle_time(&mut self, state: &State, effects: &mut Effects) {
        if state.is_busy() || state.is_dragging() {
            self.last_busy = effects.moment.now;
            return;
        }
        let wanted = Tracks::wanted(state);
        if wanted.is_empty() || state.studies.is_stepping || state.members.is_playing || effects.moment.is_page_hidden {
            return;
        }
        if effects.moment.now < self.last_busy + QUIET_MS {
            self.wake_at(self.last_busy + QUIET_MS, effects);
        } else {
            self.hand_out_stops(wanted, state, effects);
        }
    }

    /// A worker goes on with the stop that it has begun, if that is still wanted.
    fn hand_out_stops(&mut self, mut wanted: Vec<StopRequest>, state: &State, effects: &mut Effects) {
        let Some(source) = state.shown.as_ref().map(|shown| &shown.source).filter(|_| !wanted.is_empty()) else {
            return;
        };
        self.begun_stops.retain(|_, begun| wanted.contains(begun));
        wanted.retain(|request| self.begun_stops.values().all(|begun| begun != request));
        let mut wanted = wanted.into_iter();
        let helpers = if source.input.member.is_none() { self.helpers.ready_for(&source.input) } else { Vec::new() };
        for worker in [WorkerId::Main].into_iter().chain(helpers) {
            if !self.workers.is_free(worker) {
                continue;
            }
            let Some(stop) = self.begun_stops.get(&worker).cloned().or_else(|| wanted.next()) else { continue };
            self.begun_stops.insert(worker, stop.clone());
            let request = Request::new(&source.input, Task::Stop(stop.clone()));
            self.workers.post(worker, Job::Stop(stop), request, &source.content, effects);
        }
    }
}
