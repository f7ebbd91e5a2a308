//! Which studies the open view wants, and what they have found.

use super::quantity::Quantity;
use super::{State, StudyState};
use crate::measures::{self, Columns, Measure, Scope};
use crate::network::Grouping;
use crate::project::view::View;
use crate::stats::largest;
use crate::study::cost::CostRequest;
use crate::study::maps::compare::CompareRequest;
use crate::study::maps::sweep::SweepRequest;
use crate::study::null::degrees::{Degrees, Extent};
use crate::study::null::shuffle::Noise;
use crate::study::null::shuffle::Shuffle;
use crate::study::{
    GroupsRequest, LayoutRequest, Listed, MeansRequest, Measured, PairRequest, PathsRequest, RangesRequest,
    ShadesRequest, Study, Wanted,
};

/// Roughly how many maps a comparison and a sweep go through together.
const MAPS_COMPARED: f64 = 35.0;

pub enum NoPair<'a> {
    Unknown(&'a str),
    SameNode,
}

pub const DEGREE_NULL: Degrees = Degrees(Extent::WithSmallWorld);
pub const DEGREE_CURVE: Degrees = Degrees(Extent::Clustering);

pub fn mean_ratios() -> MeansRequest {
    MeansRequest(vec![&measures::MEAN_CLUSTERING, &measures::MEAN_KNN])
}

fn always(request: impl Listed) -> Option<Study> {
    Some(request.as_study())
}

fn maybe(request: Option<impl Listed>) -> Option<Study> {
    request.and_then(always)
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

    pub fn comparison(&self) -> CompareRequest {
        let (measure, group) = self.followed_names();
        CompareRequest {
            mean_degree: self.options.mean_degree,
            measure,
            group,
            fitted_maps: self.fitted_map().is_some(),
        }
    }

    /// The parameter that the user chose to sweep, if the map has it, and else the map's main one.
    pub fn swept_parameter(&self) -> Option<&'static str> {
        let map = &self.shown.as_ref()?.report.mapped.map;
        let chosen = map.dials().find(|dial| Some(dial.key) == self.options.sweep.as_deref());
        chosen.or(map.dials().next()).map(|dial| dial.key)
    }

    pub fn sweep(&self) -> Option<SweepRequest> {
        let (measure, group) = self.followed_names();
        Some(SweepRequest { over: Some(self.swept_parameter()?.into()), measure, group, ..Default::default() })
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

    pub fn ranges(&self) -> Option<RangesRequest> {
        let measure = self.ranked();
        measure
            .has_range()
            .then(|| RangesRequest { measure, grouping: self.grouping().filter(|_| measure.needs_groups()) })
    }

    fn cost(&self) -> Option<CostRequest> {
        let followed = self.followed().filter(|_| self.view() == View::Compare);
        let followed = followed.map(|measure| Wanted { measures: vec![measure], grouping: None });
        followed.or_else(|| self.wanted_measures()).map(CostRequest)
    }

    /// About how long the open view's measures will take.
    pub fn seconds_needed(&self) -> Option<f64> {
        let seconds = self.findings(&self.cost()?)?;
        let times = match self.view() {
            View::Compare => MAPS_COMPARED,
            View::Ranking => 2.0,
            _ => 1.0,
        };
        Some(seconds * times)
    }

    /// The studies that the open view needs.
    pub fn wanted_studies(&self) -> Vec<Study> {
        let options = &self.options;
        let own = match self.view() {
            _ if self.shown.is_none() => return Vec::new(),
            View::Clustering => vec![
                maybe(options.shows_curve.then_some(DEGREE_CURVE)),
                maybe(options.shows_means.then(mean_ratios)),
                maybe(options.shows_band.then_some(Shuffle)),
            ],
            View::Compare => vec![always(self.comparison()), maybe(self.sweep())],
            View::Chance => vec![Some(self.chance_study()), always(DEGREE_NULL)],
            View::Network => {
                let realization = self.play.owed().map(|index| ShadesRequest(Some(index)));
                vec![always(LayoutRequest), always(ShadesRequest(None)), maybe(realization)]
            }
            View::Bootstrap => vec![always(self.bootstrap_request())],
            View::Neighbours | View::Summary | View::Plot => vec![],
            View::Members | View::MemberEdges if self.design().is_some_and(|design| design.permutes_rows()) => {
                return vec![LayoutRequest.as_study()];
            }
            View::Members | View::MemberNodes | View::Survival => return Vec::new(),
            View::MemberEdges => {
                return self
                    .design()
                    .and_then(|it| it.edge_threshold)
                    .map(|_| LayoutRequest.as_study())
                    .into_iter()
                    .collect();
            }
            View::Paths => vec![always(PathsRequest), maybe(self.pair().ok().map(PairRequest))],
            View::Table => vec![maybe(options.tabulates_sampled.then_some(PathsRequest))],
            View::Ranking => vec![maybe(self.ranges())],
        };
        let communities = self.grouping().filter(Grouping::is_communities).map(GroupsRequest);
        // Dragged nodes go into graph files from any view, among the places of the others.
        let layout = (!options.moved.is_empty() && self.view() != View::Network).then_some(LayoutRequest);
        let shared = [maybe(self.cost()), maybe(communities), maybe(self.wanted_measures()), maybe(layout)];
        let mut studies: Vec<_> = shared.into_iter().chain(own).flatten().collect();
        // The test of the communities is slow, so it waits until all else is on view.
        if self.shows_communities_test() && studies.iter().all(|study| self.is_finished(study)) {
            studies.extend(maybe(self.communities_study()));
        }
        studies
    }

    pub fn shows_communities_test(&self) -> bool {
        let has_communities = self.grouping().is_some_and(|grouping| grouping.is_communities());
        has_communities && matches!(self.view(), View::Network | View::Table | View::Summary)
    }

    /// The further measures of the open view.
    pub fn measured(&self) -> Option<&Measured> {
        self.findings(&self.wanted_measures()?)
    }

    pub fn study_state(&self, study: &Study) -> Option<&StudyState> {
        self.study_states.iter().find(|study_state| study_state.study == *study)
    }

    pub fn findings<R: Listed>(&self, request: &R) -> Option<&R::Findings> {
        R::among(self.study_state(&request.as_study())?.findings()?)
    }

    /// The node measures that studies have found for the map that is shown.
    pub fn sampled_columns(&self) -> Columns {
        let found = [
            self.findings(&mean_ratios()).map(|(_, columns)| columns),
            self.findings(&PathsRequest).map(|summary| &summary.columns),
            self.findings(&Shuffle).or(self.findings(&Noise)).map(|shuffles| &shuffles.columns),
            self.found_groups().map(|measured| &measured.nodes),
            self.measured().map(|measured| &measured.nodes),
        ];
        found.into_iter().flatten().flat_map(Columns::iter).cloned().collect()
    }
}
