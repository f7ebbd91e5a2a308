//! What the page's options ask of a collection.

use std::sync::Arc;

use super::State;
use crate::analysis::{ENSEMBLE_PANEL, NEIGHBOUR_PANELS, PANELS, Panel};
use crate::caution::Caution;
use crate::error::Error;
use crate::measures::{self, Measure};
use crate::project::view::{Quantity, View};
use crate::results::Choices;
use crate::study::collection::engine::{Asked, Engine};
use crate::study::collection::{CollectionResults, Design, Overview};

#[derive(Default)]
pub struct Members {
    pub engine: Engine,
    pub error: Option<Error>,
    /// True while the members are shown one after another.
    pub is_playing: bool,
}

impl State {
    pub fn collection(&self) -> Option<&Arc<Overview>> {
        self.shown.as_ref()?.collection.as_ref()
    }

    pub fn design(&self) -> Option<&Design> {
        self.shown.as_ref()?.design.as_ref()
    }

    /// Those of the design, and of its results once they have come.
    pub fn member_cautions(&self) -> &[Caution] {
        let Some(design) = self.design() else { return &[] };
        let results = self.members.engine.results().filter(|results| results.design == *design);
        results.map_or(&design.cautions, |results| &results.cautions)
    }

    /// The number of the member on view.
    pub fn member(&self) -> Option<usize> {
        Some(self.shown.as_ref()?.source.input.member?.min(self.collection()?.names.len() - 1))
    }

    /// The measures whose axes must suit every member.
    fn on_axes(&self, choices: Choices) -> Vec<&'static Measure> {
        let of_panels = |panels: &[Panel]| panels.iter().flat_map(|panel| [choices.degree(panel.x), panel.y]).collect();
        let plotted: Vec<_> = match self.view() {
            View::Clustering => of_panels(&PANELS),
            View::Neighbours => of_panels(&NEIGHBOUR_PANELS),
            View::Chance => of_panels(&[ENSEMBLE_PANEL]),
            View::Plot => choices.plotted().iter().filter_map(Quantity::measure).collect(),
            _ => Vec::new(),
        };
        measures::ALL.iter().copied().filter(|measure| plotted.contains(measure)).collect()
    }

    fn asked(&self) -> Option<Asked> {
        let choices = self.choices()?;
        let mut asked = choices.asked_of(self.collection()?.clone(), self.design()?.clone(), self.view()).ok()?;
        asked.plotted = self.on_axes(choices);
        Some(asked)
    }

    /// During a drag each map's results are finished before the next are begun, and only where they are on view.
    pub fn follow_members(&mut self) {
        let is_live = matches!(self.view(), View::Members | View::MemberNodes) && self.members.engine.is_tested();
        match self.asked() {
            None => self.members = Members::default(),
            Some(asked) if !self.is_dragging() || is_live => {
                if self.members.engine.ask(asked) {
                    (self.members.error, self.studies.is_stopped) = (None, false);
                }
            }
            Some(_) => {}
        }
    }

    /// False while work on the members is stopped, has failed, or is about to be outdated by another file.
    pub fn can_measure_members(&self) -> bool {
        let Some((shown, wanted)) = self.shown.as_ref().zip(self.wanted.as_ref()) else { return false };
        let is_current = shown.collection.is_some() && wanted.input.has_same_reading(&shown.source.input);
        is_current && !self.studies.is_stopped && self.members.error.is_none()
    }

    /// Whether the open view waits for the members.
    pub fn awaits_members(&self) -> bool {
        let is_underway =
            self.members.engine.progress().is_some() && !self.studies.is_stopped && self.members.error.is_none();
        is_underway && self.view().is_of_all_members()
    }

    /// The results that answer what was last asked.
    pub fn tested_members(&self) -> Option<&Arc<CollectionResults>> {
        self.members.engine.results().filter(|_| self.members.engine.is_tested())
    }

    pub fn can_ring_nodes(&self) -> bool {
        matches!(self.view(), View::Clustering | View::Neighbours | View::Network | View::Plot)
    }

    /// Whether the nodes that differ are ringed. That holds for one map, so a drag has no rings.
    pub fn shows_rings(&self) -> bool {
        self.can_ring_nodes()
            && self.tested_members().is_some()
            && !self.options.members.hides_differing
            && !self.is_dragging()
    }
}
