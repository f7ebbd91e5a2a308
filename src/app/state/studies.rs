//! Which studies the open view wants, and how far each has come.

use std::sync::Arc;

use super::State;
use crate::app::protocol::FileAndSettings;
use crate::drawing::StrengthOrder;
use crate::error::Result;
use crate::figure::list;
use crate::measures::Scope;
use crate::network::Grouping;
use crate::project::view::View;
use crate::results::{Choices, Found};
use crate::study::{Findings, GroupsRequest, LayoutRequest, Listed, PathsRequest, Progress, Step, Study};

/// A study's latest step.
pub struct StudyState {
    pub study: Study,
    pub input: FileAndSettings,
    pub progress: Result<Progress>,
    pub findings: Option<Arc<Findings>>,
    /// True where the findings are a first estimate, which no command gives and no file holds.
    pub is_preview: bool,
    /// How long a worker has spent on it.
    pub milliseconds: f64,
}

impl StudyState {
    /// From 0 to 1. A study that failed counts as done.
    pub fn share_done(&self) -> f64 {
        match self.progress {
            Ok(Progress { done, total }) if done < total => done as f64 / total as f64,
            _ => 1.0,
        }
    }

    /// At the rate so far. It is 0 until that has been measured for a second.
    pub fn seconds_left(&self) -> f64 {
        let share = self.share_done();
        if share > 0.0 && self.milliseconds > 1e3 { self.milliseconds / 1e3 * (1.0 - share) / share } else { 0.0 }
    }

    pub fn found(&self) -> Option<Found> {
        Some(Found { study: self.study.clone(), findings: self.findings.clone()? })
    }

    /// Of each kind of study only the latest is kept. But measures that are done stay, so that all can be exported.
    fn is_replaced_by(&self, later: &Study) -> bool {
        match (&self.study, later) {
            (Study::Measures(own), Study::Measures(later)) if self.share_done() >= 1.0 => {
                own.measures.iter().all(|measure| later.measures.contains(measure))
            }
            (own, later) => own.name() == later.name(),
        }
    }
}

#[derive(Default)]
pub struct Studies {
    /// Only for the network and the map that are shown, the latest last.
    pub states: Vec<StudyState>,
    /// True while a worker has a step in hand.
    pub is_stepping: bool,
    /// True if the user has stopped the open view's work.
    pub is_stopped: bool,
    /// What was wanted then. To want anything else is to start again.
    pub stopped: Vec<Study>,
}

impl Studies {
    pub fn get(&self, study: &Study) -> Option<&StudyState> {
        self.states.iter().find(|known| known.study == *study)
    }

    /// A step with nothing new to show keeps the findings of the step before.
    pub fn receive(&mut self, study: Study, input: FileAndSettings, step: Result<Step>, milliseconds: f64) {
        let before = self.states.extract_if(.., |known| known.study == study).next();
        self.states.retain(|known| !known.is_replaced_by(&study));
        let milliseconds = milliseconds + before.as_ref().map_or(0.0, |before| before.milliseconds);
        let (progress, findings, is_preview) = match step {
            Ok(step) => {
                (Ok(step.progress), step.findings.map(Arc::new).or(before.and_then(|it| it.findings)), step.is_preview)
            }
            Err(error) => (Err(error), None, false),
        };
        self.states.push(StudyState { study, input, progress, findings, is_preview, milliseconds });
    }
}

impl State {
    /// The measures that the open view lists in a table.
    fn tabulated(&self, choices: Choices) -> Vec<Study> {
        let options = &self.options.measures;
        let studies = match self.view() {
            View::Table => [
                choices.further(options.columns.iter().copied()),
                options.tabulates_sampled.then(|| PathsRequest.as_study()),
            ],
            View::Summary => [choices.further(choices.measures_of(Scope::Network)), None],
            _ => [None, None],
        };
        studies.into_iter().flatten().collect()
    }

    /// Those that the open view's figures and tables need.
    pub fn wanted_studies(&self) -> Vec<Study> {
        let (Some(choices), view) = (self.choices(), self.view()) else { return Vec::new() };
        let mut wanted = Vec::new();
        if !view.is_of_all_members() {
            wanted.extend(choices.grouping().filter(Grouping::is_communities).map(|it| GroupsRequest(it).as_study()));
            // Dragged nodes go into graph files from any view, among the places of the others.
            wanted.extend((!self.options.picture.moved.is_empty()).then(|| choices.layout().as_study()));
        }
        let of_figures =
            list::ALL.iter().filter(|figure| figure.is_in(Some(view))).flat_map(|figure| (figure.needs)(choices));
        for study in of_figures.chain(self.tabulated(choices)) {
            if !wanted.contains(&study) {
                wanted.push(study);
            }
        }
        // The test of the communities is slow, so it waits until all else is on view.
        if self.shows_communities_test() && wanted.iter().all(|study| self.is_finished(study)) {
            wanted.extend(choices.communities_test().map(|test| test.as_study()));
        }
        wanted
    }

    pub fn shows_communities_test(&self) -> bool {
        self.grouping() == Some(Grouping::Communities)
            && matches!(self.view(), View::Network | View::Table | View::Summary)
    }

    pub(super) fn is_finished(&self, study: &Study) -> bool {
        self.studies.get(study).is_some_and(|known| known.share_done() >= 1.0)
    }

    pub fn findings<R: Listed>(&self, request: &R) -> Option<&R::Findings> {
        R::among(self.studies.get(&request.as_study())?.findings.as_ref()?)
    }

    /// Drops the findings that were made under other settings or groups than those shown, and any preview of stopped work.
    pub fn drop_outdated_findings(&mut self) {
        let Some(shown) = &self.shown else { return };
        let grouping = self.grouping();
        let has_groups_on_view = |study: &Study| match study {
            Study::Measures(wanted) => wanted.groups().is_none() || wanted.grouping == grouping,
            Study::Groups(request) => Some(&request.0) == grouping.as_ref(),
            _ => true,
        };
        let Studies { states, is_stopped, .. } = &mut self.studies;
        // A layout outlasts any change of map that keeps the order of the weights. A collection's is made from probabilities.
        let order = StrengthOrder::of(&shown.report.mapped.map);
        for known in states
            .iter_mut()
            .filter(|known| shown.collection.is_none() && known.input.has_same_network(&shown.source.input))
        {
            if known
                .findings
                .as_deref()
                .and_then(LayoutRequest::among)
                .is_some_and(|layout| layout.strength_order == order)
            {
                known.input = shown.source.input.as_seen_by(&known.study);
            }
        }
        states.retain(|known| {
            known.input == shown.source.input.as_seen_by(&known.study) && has_groups_on_view(&known.study)
        });
        states.iter_mut().filter(|known| *is_stopped && known.is_preview).for_each(|known| known.findings = None);
    }

    pub fn resume_for_new_studies(&mut self) {
        if self.studies.is_stopped && self.wanted_studies().iter().any(|study| !self.studies.stopped.contains(study)) {
            self.studies.is_stopped = false;
        }
    }
}
