//! Which studies the open view wants, and what they have found.

use super::state::{State, StudyState};
use crate::api::{CompareRequest, Findings, NullKind, NullRequest, Study, SweepRequest};
use crate::measures::{self, Columns};
use crate::project::view::View;
use crate::stats::largest;
use crate::study::null::NullSummary;
use crate::study::null::shuffle::Shuffles;

pub enum NoPair<'a> {
    Unknown(&'a str),
    SameNode,
}

pub const SHUFFLES: Study = Study::Null(NullRequest { model: NullKind::Shuffle });

pub fn mean_ratios() -> Study {
    Study::Means(vec![&measures::MEAN_CLUSTERING, &measures::MEAN_KNN])
}

impl State {
    /// The two nodes whose distance is shown: as named, else the best connected and the worst.
    pub fn pair(&self) -> Result<(u32, u32), NoPair<'_>> {
        let shown = self.shown.as_ref().ok_or(NoPair::SameNode)?;
        let strength = &shown.report.columns[&measures::STRENGTH];
        let named = |name| {
            let find =
                |same: fn(&str, &str) -> bool| shown.labels().iter().position(|label| same(label, str::trim(name)));
            find(str::eq).or_else(|| find(str::eq_ignore_ascii_case)).ok_or(NoPair::Unknown(name))
        };
        let extremes = |sign: f64| largest(strength.iter().map(|strength| strength * sign), 2).into_iter();
        let source = match self.options.from.as_deref() {
            Some(name) => named(name)?,
            None => extremes(1.0).next().ok_or(NoPair::SameNode)?,
        };
        let target = match self.options.to.as_deref() {
            Some(name) => named(name)?,
            None => extremes(-1.0).find(|&node| node != source).unwrap_or(source),
        };
        if source == target { Err(NoPair::SameNode) } else { Ok((source as u32, target as u32)) }
    }

    pub fn comparison(&self) -> Study {
        Study::Compare(CompareRequest { mean_degree: self.options.mean_degree, ..Default::default() })
    }

    /// The one chosen, if the map has it, else the map's main one.
    pub fn swept_parameter(&self) -> Option<&'static str> {
        let map = &self.shown.as_ref()?.report.mapped.map;
        let chosen = map.dials().find(|dial| Some(dial.key) == self.options.sweep.as_deref());
        chosen.or(map.dials().next()).map(|dial| dial.key)
    }

    pub fn sweep(&self) -> Option<Study> {
        Some(Study::Sweep(SweepRequest { over: Some(self.swept_parameter()?.into()), ..Default::default() }))
    }

    /// What the open view needs.
    pub fn wanted_studies(&self) -> Vec<Study> {
        let options = &self.options;
        let wanted = match self.view() {
            _ if self.shown.is_none() => vec![],
            View::Clustering => vec![options.shows_means.then(mean_ratios), options.shows_band.then_some(SHUFFLES)],
            View::Compare => vec![Some(self.comparison()), self.sweep()],
            View::Chance => vec![Some(SHUFFLES)],
            View::Network => vec![Some(Study::Drawing), self.play.owed().map(Study::Draw)],
            View::Neighbours => vec![],
            View::Paths => {
                vec![Some(Study::Paths), self.pair().ok().map(|(source, target)| Study::Pair(source, target))]
            }
            View::Table => vec![options.tabulates_sampled.then_some(Study::Paths)],
        };
        wanted.into_iter().flatten().collect()
    }

    pub fn study_state(&self, study: &Study) -> Option<&StudyState> {
        self.study_states.iter().find(|study_state| study_state.study == *study)
    }

    pub fn findings(&self, study: &Study) -> Option<&Findings> {
        self.study_state(study)?.findings()
    }

    pub fn shuffles(&self) -> Option<&Shuffles> {
        let Findings::Null(NullSummary::Shuffle(shuffles)) = self.findings(&SHUFFLES)? else { return None };
        Some(shuffles)
    }

    /// The node measures that studies have found for the map that is shown.
    pub fn sampled_columns(&self) -> Columns {
        let columns_of = |study| match self.findings(study)? {
            Findings::Means(_, columns) => Some(columns),
            Findings::Paths(summary) => Some(&summary.columns),
            Findings::Null(NullSummary::Shuffle(shuffles)) => Some(&shuffles.columns),
            _ => None,
        };
        let studies = [mean_ratios(), Study::Paths, SHUFFLES];
        studies.iter().filter_map(columns_of).flat_map(Columns::iter).cloned().collect()
    }
}
