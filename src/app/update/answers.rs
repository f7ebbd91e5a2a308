//! Takes in the workers' responses, and recovers from a worker that has died.

use super::App;
use crate::app::effect::Redraw;
use crate::app::protocol::{FileAndSettings, Response, StopProgress, StopRequest, WorkerId};
use crate::app::scheduler::{Assignment, Job};
use crate::app::source::Handle;
use crate::app::state::Place;
use crate::app::state::tracks::Tracks;
use crate::error::{Error, ErrorKind};
use crate::study::collection::engine::{MemberAnswer, Ticket};
use crate::study::{Step, Study};

fn worker_stopped() -> Error {
    ErrorKind::System
        .because("A background worker stopped, perhaps for lack of memory. Your network and settings are kept.")
}

impl App {
    pub(super) fn receive(&mut self, worker: WorkerId, response: Response, file: Option<Handle>) -> Redraw {
        if let Response::Progress(step) = response {
            if matches!(worker, WorkerId::Main | WorkerId::Opener) {
                self.state.progress = step;
            }
            return Redraw::Status;
        }
        let Some(Assignment { job, input, since }) = self.scheduler.take_answered(worker) else {
            return Redraw::Status;
        };
        match (job, response) {
            (Job::Report, Response::Report(answer)) => {
                if let Some(pending) = &mut self.state.pending {
                    pending.answer = Some(answer);
                }
                self.finish_report()
            }
            (Job::Triangles { report }, Response::Triangles(part)) => {
                let pending = self.state.pending.as_mut().filter(|pending| pending.number == report);
                if let (Some(pending), WorkerId::Helper(helper)) = (pending, worker) {
                    pending.helper_parts[helper] = Some(part);
                }
                self.finish_report()
            }
            (Job::Study(study), Response::Step(step)) => {
                self.receive_step(study, input, *step, self.effects.moment.now - since)
            }
            (Job::Members { ticket, cells }, Response::Members(answer)) => {
                self.receive_members(ticket, cells, *answer, self.effects.moment.now - since)
            }
            (Job::Stop(request), Response::Stop(progress)) => self.receive_stop(&request, &input, progress),
            (Job::Open, Response::Unwrapped(about)) => self.receive_unwrapped(*about, file),
            (Job::Open, Response::Classified { kind, is_collection, looks_dense }) => {
                self.receive_kind(kind, is_collection, looks_dense)
            }
            (Job::Export, Response::Exported(export)) => self.save_export(export, file),
            (Job::Export, Response::Encoded(data)) => {
                self.copy_link_with(data);
                Redraw::Status
            }
            // A helper that has warmed up has nothing to tell. If it could not read the file, its first task fails.
            _ => Redraw::Status,
        }
    }

    fn receive_step(
        &mut self,
        study: Study,
        input: FileAndSettings,
        step: Result<Step, Error>,
        milliseconds: f64,
    ) -> Redraw {
        let state = &mut self.state;
        if state.shown.as_ref().is_none_or(|shown| shown.source.input.as_seen_by(&study) != input) {
            return Redraw::Findings;
        }
        state.studies.receive(study, input, step, milliseconds);
        Redraw::Findings
    }

    fn receive_members(
        &mut self,
        ticket: Ticket,
        cells: std::ops::Range<usize>,
        answer: Result<MemberAnswer, Error>,
        milliseconds: f64,
    ) -> Redraw {
        let members = &mut self.state.members;
        if !members.engine.awaits(ticket) {
            return Redraw::Status;
        }
        let is_news = match answer {
            Ok(answer) => members.engine.receive(ticket, cells, answer, milliseconds),
            Err(error) => members.error.replace(error).is_none(),
        };
        if is_news { Redraw::Members } else { Redraw::Status }
    }

    fn receive_stop(&mut self, request: &StopRequest, input: &FileAndSettings, progress: StopProgress) -> Redraw {
        match progress {
            StopProgress::Unfinished => return Redraw::Status,
            StopProgress::Found(stop) => Tracks::add(&mut self.state, request, input, stop),
            // The next result that is shown starts the tracks again.
            StopProgress::Impossible => self.state.slider.tracks = Tracks::default(),
        }
        // The slider may have moved while there were too few stops for a preview.
        let waiting_drag = self.state.slider.dragged.clone().filter(|_| self.state.slider.preview.is_none());
        waiting_drag.and_then(|key| self.preview(&key, self.state.wanted_since)).unwrap_or(Redraw::Tracks)
    }

    /// The request that killed a worker is not sent again unless the user asks.
    pub(super) fn recover(&mut self, worker: WorkerId) -> Redraw {
        let unanswered = self.scheduler.stop(worker, &mut self.effects);
        match worker {
            WorkerId::Opener => return self.receive_unwrapped(Err(worker_stopped()), None),
            WorkerId::Helper(_) if self.state.collection().is_some() => {
                self.state.members.error = Some(worker_stopped())
            }
            WorkerId::Helper(_) => {
                // Such helpers only save time, so the main worker does the report again by itself.
                self.scheduler.stop_helpers(&mut self.effects);
                if self.state.pending.take_if(|pending| !pending.helper_parts.is_empty()).is_some() {
                    self.scheduler.stop(WorkerId::Main, &mut self.effects);
                }
                return Redraw::Status;
            }
            WorkerId::Studies => {}
            WorkerId::Main => {
                let state = &mut self.state;
                // It may have died of a stop along a slider.
                state.slider.tracks = Tracks::default();
                state.pending = None;
                state.wanted = state.shown.as_ref().map(|shown| shown.source.clone());
                let cause = "It may have run out of memory. It has been restarted, and your last result and its settings are kept.";
                self.fail(Place::Page, "The background worker stopped".into(), ErrorKind::System.because(cause));
            }
        }
        for Assignment { job, input, .. } in unanswered {
            match job {
                Job::Study(study) => _ = self.receive_step(study, input, Err(worker_stopped()), 0.0),
                Job::Members { .. } => self.state.members.error = Some(worker_stopped()),

                Job::Export if worker != WorkerId::Main => _ = self.save_export(Err(worker_stopped()), None),
                _ => {}
            }
        }
        Redraw::All
    }
}
