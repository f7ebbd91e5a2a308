//! Which studies the open view wants, and what they have found.

use super::quantity::Quantity;
use super::{State, StudyState};
use crate::api::{CompareRequest, Findings, NullKind, NullRequest, Study, SweepRequest};
use crate::measures::{self, Columns, Measure, Scope};
use crate::network::Grouping;
use crate::project::view::View;
use crate::stats::largest;
use crate::study::null::NullSummary;
use crate::study::null::degrees::DegreeNull;
use crate::study::null::shuffle::Shuffles;
use crate::study::{Measured, Wanted};

/// The ones that a comparison and a sweep go through, roughly.
const MAPS_COMPARED: f64 = 35.0;

pub enum NoPair<'a> {
    Unknown(&'a str),
    SameNode,
}

pub const SHUFFLES: Study = Study::Null(NullRequest { model: NullKind::Shuffle });

pub const DEGREE_NULL: Study = Study::Null(NullRequest { model: NullKind::Degrees });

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

    /// The measure that is compared and swept, if it is not the clustering trend.
    pub fn followed(&self) -> Option<&'static Measure> {
        let name = self.options.followed.as_deref()?;
        self.measures_of(Scope::Node).chain(self.measures_of(Scope::Network)).find(|measure| measure.name == name)
    }

    fn followed_names(&self) -> (Option<String>, Option<String>) {
        let grouping = self.grouping().filter(|_| self.followed().is_some_and(Measure::needs_groups));
        (self.followed().map(|measure| measure.name.into()), grouping.map(|grouping| grouping.word().into()))
    }

    pub fn comparison(&self) -> Study {
        let (measure, group) = self.followed_names();
        Study::Compare(CompareRequest { mean_degree: self.options.mean_degree, measure, group })
    }

    /// The one chosen, if the map has it, else the map's main one.
    pub fn swept_parameter(&self) -> Option<&'static str> {
        let map = &self.shown.as_ref()?.report.mapped.map;
        let chosen = map.dials().find(|dial| Some(dial.key) == self.options.sweep.as_deref());
        chosen.or(map.dials().next()).map(|dial| dial.key)
    }

    pub fn sweep(&self) -> Option<Study> {
        let (measure, group) = self.followed_names();
        Some(Study::Sweep(SweepRequest {
            over: Some(self.swept_parameter()?.into()),
            measure,
            group,
            ..Default::default()
        }))
    }

    /// The measures beyond the report's that the open view shows.
    pub fn wanted_measures(&self) -> Option<Wanted> {
        let mut measures: Vec<_> = match self.view() {
            View::Table => self.options.measures.iter().filter_map(|name| self.node_measure(name)).collect(),
            View::Summary => self.measures_of(Scope::Network).collect(),
            View::Plot => self.plotted().into_iter().filter_map(Quantity::measure).collect(),
            View::Ranking => vec![self.ranked()],
            View::Network => self.sizing().measure().into_iter().collect(),
            _ => Vec::new(),
        };
        let columns = &self.shown.as_ref()?.report.columns;
        measures.retain(|measure| columns.get(measure).is_none());
        measures.dedup();
        let grouping = self.grouping().filter(|_| measures.iter().any(|measure| measure.needs_groups()));
        (!measures.is_empty()).then_some(Wanted { measures, grouping })
    }

    pub fn ranges(&self) -> Option<Study> {
        let measure = self.ranked();
        measure.has_range().then(|| Study::Ranges(measure, self.grouping().filter(|_| measure.needs_groups())))
    }

    fn cost(&self) -> Option<Study> {
        let followed = self.followed().filter(|_| self.view() == View::Compare);
        let followed = followed.map(|measure| Wanted { measures: vec![measure], grouping: None });
        followed.or_else(|| self.wanted_measures()).map(Study::Cost)
    }

    /// For the measures that the open view wants.
    pub fn seconds_needed(&self) -> Option<f64> {
        let Findings::Cost { seconds } = self.findings(&self.cost()?)? else { return None };
        let times = match self.view() {
            View::Compare => MAPS_COMPARED,
            View::Ranking => 2.0,
            _ => 1.0,
        };
        Some(seconds * times)
    }

    /// What the open view needs.
    pub fn wanted_studies(&self) -> Vec<Study> {
        let options = &self.options;
        let own = match self.view() {
            _ if self.shown.is_none() => return Vec::new(),
            View::Clustering => vec![
                options.shows_curve.then_some(Study::DegreeCurve),
                options.shows_means.then(mean_ratios),
                options.shows_band.then_some(SHUFFLES),
            ],
            View::Compare => vec![Some(self.comparison()), self.sweep()],
            View::Chance => vec![Some(SHUFFLES), Some(DEGREE_NULL)],
            View::Network => {
                vec![
                    Some(Study::Layout),
                    Some(Study::Shades(None)),
                    self.play.owed().map(|index| Study::Shades(Some(index))),
                ]
            }
            View::Neighbours | View::Summary | View::Plot => vec![],
            View::Members | View::MemberNodes | View::Survival => return Vec::new(),
            View::Paths => {
                vec![Some(Study::Paths), self.pair().ok().map(|(source, target)| Study::Pair(source, target))]
            }
            View::Table => vec![options.tabulates_sampled.then_some(Study::Paths)],
            View::Ranking => vec![self.ranges()],
        };
        let communities = self.grouping().filter(|grouping| *grouping == Grouping::Communities).map(Study::Groups);
        let shared = [self.cost(), communities, self.wanted_measures().map(Study::Measures)];
        shared.into_iter().chain(own).flatten().collect()
    }

    /// The further measures of the open view.
    pub fn measured(&self) -> Option<&Measured> {
        let Findings::Measures(measured) = self.findings(&Study::Measures(self.wanted_measures()?))? else {
            return None;
        };
        Some(measured)
    }

    pub fn degree_null(&self, study: &Study) -> Option<&DegreeNull> {
        let Findings::Null(NullSummary::Degrees(null)) = self.findings(study)? else { return None };
        Some(null)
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
        let further = self.found_groups().into_iter().chain(self.measured()).map(|measured| &measured.nodes);
        studies.iter().filter_map(columns_of).chain(further).flat_map(Columns::iter).cloned().collect()
    }
}
