//! The state as results, and as the way to draw them.

use super::studies::StudyState;
use super::{Shown, State};
use crate::figure::Look;
use crate::measures::Scope;
use crate::results::{Choices, Member, Results};

/// All that a view is drawn from.
pub struct OnView<'a> {
    pub state: &'a State,
    pub shown: &'a Shown,
    pub choices: Choices<'a>,
    pub results: Results,
    /// The nodes that are selected, and those that the search finds.
    pub marked: Vec<u32>,
}

impl OnView<'_> {
    pub fn look(&self) -> Look<'_> {
        let State { marks, slider, members, .. } = self.state;
        Look {
            zoom: &marks.zoom,
            selection: &self.marked,
            has_highlights: true,
            ringed_by: self.state.shows_rings().then(|| self.choices.compared(Scope::Node)),
            kept_points: marks.kept_points.as_ref(),
            preview: slider.preview.as_ref().map(|preview| &preview.columns),
            extents: members.engine.extents(),
            draws_shown: self.state.falling_draws.map(|falling| falling.shown),
            ..Look::new(self.choices, marks.groups.as_ref().map(|groups| &groups.colouring))
        }
    }
}

impl State {
    pub fn choices(&self) -> Option<Choices<'_>> {
        Some(Choices {
            report: &self.shown.as_ref()?.report,
            options: &self.options,
            selected: self.marks.selection.first().copied(),
        })
    }

    fn with_findings<'a>(&self, studies: impl Iterator<Item = &'a StudyState>) -> Option<OnView<'_>> {
        let shown = self.shown.as_ref()?;
        let results = Results {
            found: studies.filter_map(StudyState::found).collect(),
            groups: self.marks.groups.as_ref().map(|shown| shown.groups.clone()),
            map_overview: Some(shown.overview.clone()),

            collection: self.members.engine.results().cloned(),
            member: shown.collection.clone().zip(self.member()).map(|(of, number)| Member { of, number }),
            report: shown.report.clone(),
        };
        Some(OnView { state: self, shown, choices: self.choices()?, results, marked: self.marked() })
    }

    fn studies_on_view(&self) -> impl Iterator<Item = &StudyState> {
        self.wanted_studies().into_iter().filter_map(|study| self.studies.get(&study))
    }

    /// With the studies of the open view.
    pub fn on_view(&self) -> Option<OnView<'_>> {
        self.with_findings(self.studies_on_view())
    }

    /// The same without any first estimate, for the methods.
    pub fn found_on_view(&self) -> Option<OnView<'_>> {
        self.with_findings(self.studies_on_view().filter(|known| !known.is_preview))
    }

    /// With all that any view has found under this map, for a file. The open view's findings come last, and so prevail.
    pub fn all_found(&self) -> Option<OnView<'_>> {
        let wanted = self.wanted_studies();
        let others = self.studies.states.iter().filter(|known| !wanted.contains(&known.study));
        self.with_findings(others.chain(self.studies_on_view()).filter(|known| !known.is_preview))
    }
}
