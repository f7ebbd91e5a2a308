//! What the options of a view come to for one network: the measures that they name, and the studies that they need.

use std::sync::Arc;

use crate::analysis::Report;
use crate::error::Result;
use crate::map::{MapKind, Rivals};
use crate::measures::{self, Measure, Scope};
use crate::network::Grouping;
use crate::project::view::Arrangement;
use crate::project::view::{ChanceModel, Quantity, View, ViewOptions};
use crate::stats::largest;
use crate::study::collection::engine::Asked;
use crate::study::collection::{Design, Overview, with_standard};
use crate::study::maps::compare::CompareRequest;
use crate::study::maps::sweep::SweepRequest;
use crate::study::null::degrees::{Degrees, Extent};
use crate::study::null::rewired::Rewired;
use crate::study::observations::{BootstrapRequest, DEFAULT_RESAMPLES};
use crate::study::{Listed, NullKind, PairRequest, RangesRequest, Study, Wanted};

pub const DEGREE_NULL: Degrees = Degrees(Extent::WithSmallWorld);
pub const DEGREE_CURVE: Degrees = Degrees(Extent::Clustering);

pub fn mean_ratios() -> Wanted {
    Wanted { measures: vec![&measures::MEAN_CLUSTERING, &measures::MEAN_KNN], grouping: None }
}

pub enum NoPair<'a> {
    Unknown(&'a str),
    SameNode,
}

/// An option that does not suit the network, such as in-degree where there is no direction, counts as unset.
#[derive(Clone, Copy)]
pub struct Choices<'a> {
    pub report: &'a Report,
    pub options: &'a ViewOptions,
    /// The first of the nodes that are selected.
    pub selected: Option<u32>,
}

impl<'a> Choices<'a> {
    /// The measures of this scope that the network can have.
    pub fn measures_of(self, scope: Scope) -> impl Iterator<Item = &'static Measure> + use<> {
        Measure::available(self.report.baseline.directed).filter(move |measure| measure.scope == scope)
    }

    pub(super) fn suitable(self, chosen: Option<&'static Measure>, scope: Scope) -> Option<&'static Measure> {
        self.measures_of(scope).find(|measure| Some(*measure) == chosen)
    }

    /// A total degree or strength, or the incoming or outgoing one where the user has chosen that.
    pub fn degree(self, total: &'static Measure) -> &'static Measure {
        self.report.mapped.settings.fitting.side.of(total, self.report.baseline.directed)
    }

    pub fn grouping(self) -> Option<Grouping> {
        let exists = |grouping: &Grouping| {
            grouping.is_communities() || self.report.baseline.attributes.column(grouping.name()).is_some()
        };
        let sets_groups_apart = self.options.picture.arrangement == Some(Arrangement::Groups);
        self.options.nodes.group.clone().filter(exists).or(sets_groups_apart.then_some(Grouping::Communities))
    }

    /// These measures, with the groups if any of them uses groups.
    pub fn wanted(self, measures: impl IntoIterator<Item = &'static Measure>) -> Wanted {
        let measures: Vec<_> = measures.into_iter().collect();
        Wanted { grouping: self.grouping().filter(|_| measures.iter().any(|it| it.needs_groups())), measures }
    }

    /// The study that finds those of these measures that the report lacks.
    pub fn further(self, measures: impl IntoIterator<Item = &'static Measure>) -> Option<Study> {
        let asked: Vec<_> = measures.into_iter().collect();
        let available = Measure::available(self.report.baseline.directed);
        let wanted = self.wanted(available.filter(|it| asked.contains(it) && self.report.columns.get(it).is_none()));
        (!wanted.measures.is_empty()).then(|| wanted.as_study())
    }

    /// Every node measure, and every attribute that is a number.
    pub fn quantities(self) -> Vec<Quantity> {
        let numeric = self.report.baseline.attributes.columns.iter().filter(|column| column.numbers().is_some());
        let attributes = numeric.map(|column| Quantity::Attribute(column.name.clone()));
        self.measures_of(Scope::Node).map(Quantity::Measure).chain(attributes).collect()
    }

    pub(super) fn quantity(self, chosen: &Option<Quantity>, default: &'static Measure) -> Quantity {
        let exists = |quantity: &Quantity| match quantity {
            Quantity::Measure(measure) => self.suitable(Some(measure), Scope::Node).is_some(),
            Quantity::Attribute(name) => self.report.baseline.attributes.column(name).is_some(),
        };
        chosen.clone().filter(exists).unwrap_or(Quantity::Measure(default))
    }

    /// Across and up, in the plot of any two.
    pub fn plotted(self) -> [Quantity; 2] {
        let options = &self.options.measures;
        [
            self.quantity(&options.plot_x, &measures::ENSEMBLE_DEGREE),
            self.quantity(&options.plot_y, &measures::HARMONIC_CLOSENESS),
        ]
    }

    pub fn ranked(self) -> &'static Measure {
        self.suitable(self.options.measures.ranked, Scope::Node).unwrap_or(&measures::ENSEMBLE_DEGREE)
    }

    pub fn ranges(self) -> Option<RangesRequest> {
        let measure = self.ranked();
        measure.has_range().then(|| RangesRequest { measure, grouping: self.wanted([measure]).grouping })
    }

    pub fn bootstrap(self) -> BootstrapRequest {
        let further = Some(self.ranked()).filter(|&measure| measure != &measures::ENSEMBLE_DEGREE);
        BootstrapRequest {
            resamples: self.options.chance.resamples.unwrap_or(DEFAULT_RESAMPLES),
            wanted: self.wanted(further),
        }
    }

    pub fn betweenness(self) -> &'static Measure {
        self.options
            .paths
            .betweenness
            .filter(|&measure| measure == &measures::PATH_COUNT)
            .unwrap_or(&measures::BETWEENNESS)
    }

    /// The two nodes whose distance is shown: as named, else the best connected and the worst.
    pub fn pair(self) -> std::result::Result<PairRequest, NoPair<'a>> {
        let strength = &self.report.columns[&measures::STRENGTH];
        let named =
            |name| self.report.baseline.node_called(name).map(|node| node as usize).map_err(|_| NoPair::Unknown(name));
        let extremes = |sign: f64| largest(strength.iter().map(|strength| strength * sign), 2).into_iter();
        let source = match self.options.paths.from.as_deref() {
            Some(name) => named(name)?,
            None => extremes(1.0).next().ok_or(NoPair::SameNode)?,
        };
        let target = match self.options.paths.to.as_deref() {
            Some(name) => named(name)?,
            None => extremes(-1.0).find(|&node| node != source).unwrap_or(source),
        };
        if source == target { Err(NoPair::SameNode) } else { Ok(PairRequest((source as u32, target as u32))) }
    }

    /// The map that can be fitted to these weights, unless it fits them poorly.
    pub fn fitted_map(self) -> Option<&'static MapKind> {
        MapKind::fitted_for(&self.report.baseline.weights)
    }

    /// The measure that is compared and swept, if it is not the clustering trend.
    pub fn followed(self) -> Option<&'static Measure> {
        let chosen = self.options.compare.followed;
        self.suitable(chosen, Scope::Node).or(self.suitable(chosen, Scope::Network))
    }

    pub fn comparison(self) -> CompareRequest {
        CompareRequest {
            mean_degree: self.options.compare.mean_degree,
            measure: self.followed().map(|measure| measure.name.into()),
            group: self.wanted(self.followed()).grouping.map(|grouping| grouping.word().into()),
            fitted_maps: self.fitted_map().is_some(),
        }
    }

    /// Along the parameter that the user chose, if the map has it, and else along the map's main one.
    pub fn sweep(self) -> Option<SweepRequest> {
        let map = &self.report.mapped.map;
        let chosen = map.dials().find(|dial| Some(dial.key) == self.options.compare.sweep.as_deref());
        let CompareRequest { measure, group, .. } = self.comparison();
        Some(SweepRequest {
            over: Some(chosen.or(map.dials().next())?.key.into()),
            measure,
            group,
            ..Default::default()
        })
    }

    /// The user's choice, if the network can have it, and else the default.
    pub fn null_model(self) -> NullKind {
        let Report { baseline, mapped, .. } = self.report;
        match self.options.chance.model {
            Some(ChanceModel::Shuffle) => NullKind::Shuffle,
            Some(ChanceModel::Rewired) => NullKind::Rewired,
            Some(ChanceModel::Noise) if baseline.origin.is_some() => NullKind::Noise,
            Some(ChanceModel::Noise) | None => NullKind::default_for(baseline, &mapped.settings),
        }
    }

    /// The whole-network measure that is tested, if it is not the trend of clustering with degree.
    pub fn null_measure(self) -> Option<&'static Measure> {
        self.suitable(self.options.chance.null_measure, Scope::Network)
    }

    pub fn chance(self) -> Study {
        self.null_model().study(self.wanted(self.null_measure()))
    }

    /// The test of the communities that colour the nodes. `None` for other groups, and in too large a network.
    pub fn communities_test(self) -> Option<Rewired> {
        Rewired::of_communities(&self.grouping()?, self.report.baseline.edges)
    }

    /// The measure of this scope that the views of a whole collection show.
    pub fn compared(self, scope: Scope) -> &'static Measure {
        let standard =
            if scope == Scope::Node { &measures::ENSEMBLE_DEGREE } else { &measures::MEAN_ENSEMBLE_CLUSTERING };
        self.options
            .members
            .tested
            .iter()
            .rev()
            .find_map(|&measure| self.suitable(Some(measure), scope))
            .unwrap_or(standard)
    }

    /// The members' measures beyond the standard ones. Their order is fixed, so that putting another on view outdates nothing.
    pub fn wanted_of_members(self) -> Wanted {
        let directed = self.report.baseline.directed;
        let by_column = self.grouping().filter(|grouping| !grouping.is_communities());
        let standard = with_standard(&Wanted::default(), directed).measures;
        let is_further = |measure: &&Measure| {
            measure.scope != Scope::Edge && self.options.members.tested.contains(measure) && !standard.contains(measure)
        };
        let mut measures: Vec<_> = Measure::available(directed).filter(is_further).collect();
        if by_column.is_some() && measures == [&measures::BETWEEN_GROUPS] {
            measures.clear();
        }
        Wanted { measures, grouping: by_column }
    }

    /// What a view needs of the collection that the network belongs to.
    pub fn asked_of(self, overview: Arc<Overview>, design: Design, view: View) -> Result<Asked> {
        let wants_pictures = design.permutes_rows() && view == View::Members;
        let mut asked = Asked::new(overview, self.report.mapped.settings.clone(), design, self.wanted_of_members())?;
        asked.wants_pictures = wants_pictures;
        if view == View::Survival {
            // It fails only for a design with no effect to follow, and the view says that itself.
            let _ = asked.follow(self.compared(Scope::Network), Rivals::asked(self.fitted_map().is_some()));
        }
        Ok(asked)
    }
}
