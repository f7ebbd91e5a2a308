//! Gives out all of the workers' work.
//!
//! After every message, [`Scheduler::give_out_work`] compares what the state wants with what it has, and sends the
//! requests that are missing, in this order of priority:
//!
//! 1. the exact panels for the latest settings, one request at a time;
//! 2. what is on view: the open view's studies, and the members of a collection;
//! 3. idle work: the stops along the sliders.
//!
//! There is one exception. A slider that is dragged before it has any stops gets a few rough ones ahead of the exact
//! panels, since they make every later frame immediate.

mod helpers;
mod idle;
mod on_view;
mod workers;

use std::collections::BTreeMap;

use self::helpers::{Helpers, has_triangles_worth_sharing, needs_single_worker};
use self::workers::Workers;
use super::effect::Effects;
use super::message::Message;
use super::protocol::{Export, Request, StopRequest, Task, WorkerId};
use super::source::SourceFile;
use super::state::{PendingReport, State};
use crate::measures::kernels::triangles::Share;
use crate::study::collection::engine::MemberTask;
use crate::study::{Pace, Study};

pub use self::workers::{Assignment, Job};

pub struct Scheduler {
    cores: usize,
    workers: Workers,
    helpers: Helpers,
    /// The stop along a slider that each worker was last given.
    begun_stops: BTreeMap<WorkerId, StopRequest>,
    /// Counts the reports asked for.
    reports: u32,
    /// When the page last waited for a report, or was being dragged.
    last_busy: f64,
    /// When the earliest timer that has been set will send `Message::Wake`.
    alarm: Option<f64>,
}

impl Scheduler {
    pub fn new(cores: usize) -> Self {
        Self {
            cores,
            workers: Workers::default(),
            helpers: Helpers::default(),
            begun_stops: BTreeMap::new(),
            reports: 0,
            last_busy: 0.0,
            alarm: None,
        }
    }

    pub fn give_out_work(&mut self, state: &mut State, effects: &mut Effects) {
        // A helper that is stopped here starts again in the next line.
        self.cancel_outdated_work(state, effects);
        self.follow_shown_file(state, effects);
        if !self.ask_for_rough_stops(state, effects) {
            self.ask_for_report(state, effects);
        }

        self.ask_for_study_step(state, effects);
        self.ask_for_member_tasks(state, effects);
        self.use_idle_time(state, effects);
    }

    /// Replaces the helpers when another file is shown, and has any that are new read it.
    fn follow_shown_file(&mut self, state: &State, effects: &mut Effects) {
        let Some(shown) = &state.shown else { return };
        let source = &shown.source;
        if !self.helpers.hold(&source.input) {
            // They may be at work on the first report of the file that is to replace this one.
            if state.wanted.as_ref().is_some_and(|wanted| self.helpers.hold(&wanted.input)) {
                return;
            }
            self.stop_helpers(effects);
            self.helpers = Helpers::new(shown, self.cores);
        } else if shown.collection.is_none() && !has_triangles_worth_sharing(shown) && state.pending.is_none() {
            // The file looked dense, and is not.
            self.stop_helpers(effects);
        }
        if shown.collection.is_some() && !state.can_measure_members() {
            return;
        }
        let ready = self.helpers.ready_for(&source.input);
        for helper in self.helpers.ids().filter(|helper| !ready.contains(helper)) {
            if self.workers.is_free(helper) {
                let task = match shown.collection {
                    Some(_) => Task::Members(Box::new(MemberTask::WarmUp)),
                    None => Task::Triangles(self.helpers.triangles_of(helper)),
                };
                self.workers.post(helper, Job::WarmUp, Request::new(&source.input, task), &source.content, effects);
            }
        }
    }

    fn ask_for_report(&mut self, state: &mut State, effects: &mut Effects) {
        let Some(source) = state.wanted.clone().filter(|_| state.pending.is_none() && state.lacks_report()) else {
            return;
        };
        let SourceFile { input, content, .. } = &source;
        // Once a file has been read, its last reading says more than the first look at it did.
        let last_reading = state.shown.as_ref().filter(|shown| shown.source.input.file_id == input.file_id);
        let looks_dense = source.looks_dense && last_reading.is_none_or(has_triangles_worth_sharing);
        if looks_dense && input.member.is_none() && !self.helpers.hold(input) {
            // Helpers that only find stops go on to the new file, which saves starting them and their memory afresh.
            let only_find_stops =
                self.helpers.ids().flat_map(|id| self.workers.of(id)).all(|it| matches!(it.job, Job::Stop(_)));
            if !only_find_stops || state.collection().is_some() {
                self.stop_helpers(effects);
            }
            self.helpers = Helpers::for_first_report(input, self.cores);
        }
        self.reports += 1;
        let mut share = Share::WHOLE;
        let mut helper_parts = Vec::new();
        if self.helpers.can_share_triangles(input) {
            share = self.helpers.triangles_of(WorkerId::Main);
            for helper in self.helpers.ids() {
                let request = Request::new(input, Task::Triangles(self.helpers.triangles_of(helper)));
                self.workers.post(helper, Job::Triangles { report: self.reports }, request, content, effects);
                helper_parts.push(None);
            }
        }
        let with_baseline = state.shown.as_ref().is_none_or(|shown| !shown.source.input.has_same_network(input));
        // Those of another network wait, so that nothing delays its first panels.
        let is_instant = |study: &Study| study.pace() == Pace::Instant && !with_baseline;
        let studies = state.wanted_studies().into_iter().filter(is_instant).collect();
        let request = Request::new(input, Task::Report { with_baseline, share, studies });
        self.workers.post(WorkerId::Main, Job::Report, request, content, effects);
        state.progress = "Computing".into();
        let since = state.wanted_since;
        state.pending = Some(PendingReport { number: self.reports, source, since, answer: None, helper_parts });
    }

    /// Has a file unpacked or classified, in place of any earlier one.
    pub fn open(&mut self, source: &SourceFile, task: Task, effects: &mut Effects) {
        self.stop(WorkerId::Opener, effects);
        self.workers.post(WorkerId::Opener, Job::Open, Request::new(&source.input, task), &source.content, effects);
    }

    /// Exports of paths go to the worker that has sampled them, and all others to the main one.
    pub fn export(&mut self, state: &State, export: Export, task: Task, effects: &mut Effects) {
        let Some(shown) = &state.shown else { return };
        let (worker, source) = if export.is_of_paths() && !needs_single_worker(shown) {
            (WorkerId::Studies, &shown.source)
        } else {
            // A download asked for in mid-change is of the settings that the controls show.
            let wanted = state.wanted.as_ref().filter(|wanted| wanted.input.file_id == shown.source.input.file_id);
            (WorkerId::Main, wanted.unwrap_or(&shown.source))
        };
        self.workers.post(worker, Job::Export, Request::new(&source.input, task), &source.content, effects);
    }

    /// The request that a worker has just answered.
    pub fn take_answered(&mut self, worker: WorkerId) -> Option<Assignment> {
        let assignment = self.workers.take_answered(worker)?;
        if let (Job::WarmUp, WorkerId::Helper(index)) = (&assignment.job, worker) {
            self.helpers.is_ready[index] = true;
        }
        Some(assignment)
    }

    /// Ends a worker, and returns the requests that it had in hand. It starts again when it is next needed.
    pub fn stop(&mut self, worker: WorkerId, effects: &mut Effects) -> Vec<Assignment> {
        if let WorkerId::Helper(index) = worker
            && let Some(is_ready) = self.helpers.is_ready.get_mut(index)
        {
            *is_ready = false;
        }
        self.begun_stops.remove(&worker);
        self.workers.stop(worker, effects).into()
    }

    /// Goes on without helpers until another file is shown.
    pub fn stop_helpers(&mut self, effects: &mut Effects) {
        for helper in self.helpers.ids() {
            self.stop(helper, effects);
        }
        self.helpers.is_ready.clear();
    }

    pub fn wake(&mut self) {
        self.alarm = None;
    }

    fn wake_at(&mut self, time: f64, effects: &mut Effects) {
        if self.alarm.is_none_or(|alarm| time < alarm) {
            self.alarm = Some(time);
            effects.send_later(time - effects.moment.now + 1.0, Message::Wake);
        }
    }
}
