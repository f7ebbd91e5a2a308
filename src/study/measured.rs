//! Any set of measures for one ensemble: groups, then closed forms, the degree null and the means.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::grouping::{GroupSummary, GroupingRun};
use super::means::MeansRun;
use super::null::degrees::{DegreesRun, Extent};
use super::null::small_world::SmallWorldRun;
use super::run::{Progress, Run, SampleSize};
use crate::analysis::{Analysis, Fitting, MappedNetwork};
use crate::ensemble::{Ensemble, Plan};
use crate::error::Result;
use crate::measures::kernels::triangles::Share;
use crate::measures::{self, Column, Columns, Mapped, Measure, Method, Scope, Weighted};
use crate::network::{Grouping, Groups};
use crate::study::definition::StudyRequest;
use crate::words::{count, listed};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Wanted {
    pub measures: Vec<&'static Measure>,
    /// `None` for communities if a measure needs groups, and else for no groups.
    pub grouping: Option<Grouping>,
}

impl Wanted {
    /// The groups that will be used, if any will.
    pub fn groups(&self) -> Option<Grouping> {
        self.grouping.clone().or(self
            .measures
            .iter()
            .any(|measure| measure.needs_groups())
            .then_some(Grouping::Communities))
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Measured {
    pub nodes: Columns,
    /// Each column has a value for each of `ends`.
    pub edges: Columns,
    /// The source and the target of every edge, where there are measures of edges.
    pub ends: Arc<Vec<[u32; 2]>>,
    /// Each column has one value.
    pub network: Columns,
    pub groups: Option<GroupSummary>,
    /// Behind the means over realizations, if there are any.
    pub samples: Option<SampleSize>,
    /// The realizations behind each mean. They differ only where the run was stopped.
    pub draws: Vec<(&'static Measure, SampleSize)>,
    pub notices: Vec<String>,
}

impl Measured {
    pub fn column(&self, measure: &Measure) -> Option<&Column> {
        [&self.nodes, &self.edges, &self.network].into_iter().find_map(|columns| columns.get(measure))
    }

    pub fn node_groups(&self) -> Option<&Groups> {
        self.groups.as_ref().map(|summary| &*summary.groups)
    }

    pub(super) fn insert(&mut self, column: Column) {
        match column.measure.scope {
            Scope::Node => self.nodes.insert(column),
            Scope::Edge => self.edges.insert(column),
            Scope::Network => self.network.insert(column),
        }
    }

    /// Adds what another run has found for the same ensemble.
    pub fn take_in(&mut self, other: &Self) {
        [&other.nodes, &other.edges, &other.network]
            .into_iter()
            .flat_map(Columns::iter)
            .for_each(|column| self.insert(column.clone()));
        if !other.ends.is_empty() {
            self.ends = other.ends.clone();
        }
        self.groups = self.groups.take().or_else(|| other.groups.clone());
        self.samples = self.samples.into_iter().chain(other.samples).min_by_key(|size| (size.exact, size.realizations));
        self.draws.retain(|(measure, _)| other.column(measure).is_none());
        self.draws.extend(&other.draws);
        let new_notices: Vec<_> = other.notices.iter().filter(|it| !self.notices.contains(it)).cloned().collect();
        self.notices.extend(new_notices);
    }
}

pub struct MeasuresRun {
    ensemble: Ensemble,
    measures: Vec<&'static Measure>,
    grouping: GroupingRun,
    /// The groups and the closed forms, once they are known.
    exact: Option<Measured>,
    null: Option<DegreesRun>,
    small_world: Option<SmallWorldRun>,
    means: Option<MeansRun>,
}

impl MeasuresRun {
    /// Which realizations it would take, if any of the measures is a mean over them.
    pub fn plan(ensemble: &Ensemble, wanted: &Wanted) -> Option<Plan> {
        wanted.measures.iter().any(|measure| measure.is_mean()).then(|| MeansRun::plan(ensemble, &wanted.measures))
    }

    pub fn new(analysis: &Analysis, ensemble: Ensemble, wanted: &Wanted) -> Result<Self> {
        let plan = Self::plan(&ensemble, wanted);
        Self::with_plan(analysis, ensemble, wanted, plan)
    }

    pub fn with_plan(analysis: &Analysis, ensemble: Ensemble, wanted: &Wanted, plan: Option<Plan>) -> Result<Self> {
        let measures = wanted.measures.clone();
        let has = |measure: &'static Measure| measures.contains(&measure);
        Ok(Self {
            grouping: GroupingRun::new(analysis, &ensemble, wanted.grouping.as_ref(), &measures)?,
            exact: None,
            null: has(&measures::EXPECTED_CLUSTERING)
                .then(|| DegreesRun::new(ensemble.clone(), Fitting::default(), Extent::Clustering)),
            small_world: has(&measures::SMALL_WORLD).then(|| SmallWorldRun::new(ensemble.clone())),
            means: plan.map(|plan| MeansRun::new(ensemble.clone(), &measures, plan)),
            measures,
            ensemble,
        })
    }

    fn closed_forms(&self, analysis: &Analysis) -> Measured {
        let groups = &self.grouping.groups;
        let weighted = Weighted::new(&analysis.network, &analysis.clustering);
        let mapped = Mapped::new(&analysis.network, &analysis.clustering, &self.ensemble.probabilities, Share::WHOLE);
        let mut found = Measured {
            groups: groups.clone().map(|groups| GroupSummary::new(groups, &self.ensemble)),
            notices: self.grouping.notices.clone(),
            ..Default::default()
        };
        for &measure in &self.measures {
            if let Some(known) = analysis.baseline.columns.get(measure) {
                found.insert(known.clone());
            } else if let Method::OfWeights(values) = measure.method {
                found.insert(Column::exact(measure, values(&weighted)));
            } else if let Some(values) = measure.of_mapped(&mapped, groups.as_deref()) {
                found.insert(Column::exact(measure, values));
            }
        }
        found.notices.extend(merging_notice(&self.ensemble, &self.measures));
        found
    }

    /// What is known so far: a measure that has not been begun has no column.
    pub fn measured(&self) -> Measured {
        let mut found = self.exact.clone().unwrap_or_default();
        if let Some(null) = self.null.as_ref().and_then(DegreesRun::result) {
            for column in null.columns.iter().cloned() {
                if self.measures.contains(&column.measure) {
                    found.insert(column);
                }
            }
            found.notices.extend(null.notices);
        }
        if let Some(run) = self.small_world.as_ref().filter(|run| run.is_finished()) {
            found.insert(Column::estimated(&measures::SMALL_WORLD, false, [run.summary().index].into_iter()));
        }
        if let Some(means) = &self.means {
            found.take_in(&means.measured());
        }
        if found.edges.iter().len() > 0 {
            found.ends =
                Arc::new(self.ensemble.edges.ends().map(|(source, target)| [source as u32, target as u32]).collect());
        }
        found.notices.extend(undefined_notice(&found.nodes, self.ensemble.edges.directed));
        found
    }
}

pub(super) fn merging_notice(ensemble: &Ensemble, measures: &[&'static Measure]) -> Option<String> {
    let merged: Vec<_> = measures.iter().filter(|it| it.merges_directions).map(|measure| measure.name).collect();
    (ensemble.edges.directed && !merged.is_empty())
        .then(|| format!("The directions were merged for {}: an arrow either way is an edge.", listed(&merged, "and")))
}

/// A report has its own notices for the standard measures.
fn undefined_notice(columns: &Columns, directed: bool) -> Option<String> {
    let gap = |column: &Column| {
        let nodes = column.values.iter().filter(|value| value.is_nan()).count();
        (nodes > 0).then(|| format!("{} for {}", column.measure.name, count(nodes, "node")))
    };
    let gaps: Vec<_> = columns.iter().filter(|column| !column.measure.is_standard(directed)).filter_map(gap).collect();
    (!gaps.is_empty()).then(|| format!("Some values are undefined, being 0 / 0: {}.", listed(&gaps, "and")))
}

impl Run for MeasuresRun {
    fn progress(&self) -> Progress {
        // Closed forms count for one step and groups for little, since the rest takes nearly all of the time.
        let later = [
            self.null.as_ref().map(Run::progress),
            self.small_world.as_ref().map(Run::progress),
            self.means.as_ref().map(Run::progress),
        ];
        let mut progress = Progress {
            done: self.grouping.progress().done / 20 + usize::from(self.exact.is_some()),
            total: Progress::STAGE / 20 + 1,
        };
        for stage in later.into_iter().flatten() {
            progress.done += stage.of_stage();
            progress.total += Progress::STAGE;
        }
        progress
    }

    fn next_work(&self) -> &'static str {
        match (&self.null, &self.means) {
            _ if !self.grouping.is_finished() => "communities",
            _ if self.exact.is_none() => "closed forms",
            (Some(null), _) if !null.is_finished() => null.next_work(),
            _ if self.small_world.as_ref().is_some_and(|run| !run.is_finished()) => "small_world",
            (_, means) => means.as_ref().map_or("study", Run::next_work),
        }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        if !self.grouping.is_finished() {
            self.grouping.advance(analysis, threads);
        } else if self.exact.is_none() {
            self.exact = Some(self.closed_forms(analysis));
            if let Some(means) = &mut self.means {
                means.groups = self.grouping.groups.clone();
            }
        } else if let Some(null) = self.null.as_mut().filter(|null| !null.is_finished()) {
            null.advance(analysis, threads);
        } else if let Some(run) = self.small_world.as_mut().filter(|run| !run.is_finished()) {
            run.advance(analysis, threads);
        } else if let Some(means) = &mut self.means {
            means.advance(analysis, threads);
        }
    }
}

impl Analysis {
    /// The wanted measures of this network under the map that gave `ensemble`, at once and on all cores.
    pub(crate) fn measure(&self, ensemble: Ensemble, wanted: &Wanted) -> Result<Measured> {
        let mut run = MeasuresRun::new(self, ensemble, wanted)?;
        run.finish(self, &mut |_| {});
        Ok(run.measured())
    }
}

impl StudyRequest for Wanted {
    type Run = MeasuresRun;
    type Findings = Measured;

    fn name(&self) -> &'static str {
        "measures"
    }

    fn start(&self, network: &MappedNetwork, plan: Option<Plan>) -> Result<MeasuresRun> {
        MeasuresRun::with_plan(&network.analysis, network.ensemble(), self, plan)
    }

    fn findings(&self, run: &MeasuresRun, _: &MappedNetwork) -> Option<Measured> {
        Some(run.measured())
    }

    fn plan(&self, network: &MappedNetwork) -> Option<Plan> {
        MeasuresRun::plan(&network.ensemble(), self)
    }

    fn is_sampled(&self) -> bool {
        self.measures.iter().any(|measure| measure.is_sampled())
    }
}

/// The groups of the nodes, and for communities how firmly each node belongs to its own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GroupsRequest(pub Grouping);

impl GroupsRequest {
    pub fn wanted(&self) -> Wanted {
        let firmness = self.0.is_communities().then_some(&measures::GROUP_FIRMNESS);
        Wanted { measures: firmness.into_iter().collect(), grouping: Some(self.0.clone()) }
    }
}

impl StudyRequest for GroupsRequest {
    type Run = MeasuresRun;
    type Findings = Measured;

    fn name(&self) -> &'static str {
        "groups"
    }

    fn start(&self, network: &MappedNetwork, plan: Option<Plan>) -> Result<MeasuresRun> {
        MeasuresRun::with_plan(&network.analysis, network.ensemble(), &self.wanted(), plan)
    }

    fn plan(&self, network: &MappedNetwork) -> Option<Plan> {
        self.wanted().plan(network)
    }

    fn findings(&self, run: &MeasuresRun, _: &MappedNetwork) -> Option<Measured> {
        Some(run.measured())
    }
}
