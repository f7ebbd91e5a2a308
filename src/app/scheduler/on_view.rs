//! The work for what is on view: the open view's studies, and the members of a collection.

use super::Scheduler;
use super::helpers::needs_single_worker;
use super::workers::{Assignment, Job};
use crate::app::effect::Effects;
use crate::app::protocol::{Request, Task, WorkerId};
use crate::app::state::State;
use crate::app::state::studies::StudyState;
use crate::study::Pace;
use crate::study::Study;
use crate::study::collection::engine::TaskSize;

/// An outdated step of a study is left to finish for this long, which is cheaper than reading the file again.
const PATIENCE_FOR_STUDY_MS: f64 = 400.0;
/// The same for a task on a collection, which takes longer to read.
const PATIENCE_FOR_MEMBERS_MS: f64 = 1500.0;
/// A task on a collection's members is sized to take about this long.
const MEMBER_TASK_MS: f64 = 40.0;

/// For how long an outdated request may run before its worker is stopped. `None` for one that is still wanted.
fn patience_if_outdated(assignment: &Assignment, state: &State) -> Option<f64> {
    match &assignment.job {
        Job::Study(study) => {
            let is_current = state.shown.as_ref()?.source.input.as_seen_by(study) == assignment.input;
            let is_wanted = is_current && !state.is_busy() && state.wanted_studies().contains(study);
            (!is_wanted).then_some(PATIENCE_FOR_STUDY_MS)
        }
        Job::Members { ticket, .. } => {
            (!state.members.engine.awaits(*ticket) || state.studies.is_stopped).then_some(PATIENCE_FOR_MEMBERS_MS)
        }
        _ => None,
    }
}

impl Scheduler {
    pub(super) fn cancel_outdated_work(&mut self, state: &State, effects: &mut Effects) {
        let owes_export = |worker| self.workers.of(worker).any(|assignment| matches!(assignment.job, Job::Export));
        let deadlines: Vec<_> = self
            .workers
            .all()
            .filter(|&(worker, _)| worker != WorkerId::Main && !owes_export(worker))
            .filter_map(|(worker, it)| Some((worker, it.since + patience_if_outdated(it, state)?)))
            .collect();
        for (worker, deadline) in deadlines {
            if effects.moment.now >= deadline {
                self.stop(worker, effects);
            } else {
                self.wake_at(deadline, effects);
            }
        }
    }

    /// Asks for one more step of whichever wanted study is furthest behind.
    pub(super) fn ask_for_study_step(&mut self, state: &mut State, effects: &mut Effects) {
        state.studies.is_stepping = self.workers.all().any(|(_, assignment)| matches!(assignment.job, Job::Study(_)));
        let Some(shown) = &state.shown else { return };
        if state.studies.is_stepping || state.is_busy() || state.studies.is_stopped {
            return;
        }
        let share = |study: &Study| state.studies.get(study).map_or(0.0, StudyState::share_done);
        let unfinished = state.wanted_studies().into_iter().filter(|study| share(study) < 1.0);
        let Some(study) = unfinished.min_by(|a, b| share(a).total_cmp(&share(b))) else { return };
        let worker =
            if needs_single_worker(shown) || study.pace() != Pace::Slow { WorkerId::Main } else { WorkerId::Studies };
        let request = Request { input: shown.source.input.as_seen_by(&study), task: Task::Step(study.clone()) };
        self.workers.post(worker, Job::Study(study), request, &shown.source.content, effects);
        state.studies.is_stepping = true;
    }

    pub(super) fn ask_for_member_tasks(&mut self, state: &mut State, effects: &mut Effects) {
        let in_hand = self.workers.all().filter_map(|(_, assignment)| match &assignment.job {
            Job::Members { ticket, cells } => Some((*ticket, cells.clone())),
            _ => None,
        });
        state.members.engine.set_tasks_in_hand(&in_hand.collect::<Vec<_>>());
        let Some(shown) = state.shown.as_ref().filter(|_| state.can_measure_members()) else { return };
        let uses_main = needs_single_worker(shown) && !state.is_busy();
        for worker in self.helpers.ready_for(&shown.source.input).into_iter().chain(uses_main.then_some(WorkerId::Main))
        {
            let has_task = self.workers.of(worker).any(|assignment| matches!(assignment.job, Job::Members { .. }));
            if !has_task
                && let Some((ticket, cells, task)) =
                    state.members.engine.next_task(TaskSize::Milliseconds(MEMBER_TASK_MS))
            {
                let request = Request::new(&shown.source.input, Task::Members(Box::new(task)));
                self.workers.post(worker, Job::Members { ticket, cells }, request, &shown.source.content, effects);
            }
        }
    }
}
