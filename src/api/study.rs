//! The studies that the page asks for a step at a time, and what each finds.

use std::any::Any;

use serde::{Deserialize, Serialize};

use super::open::MappedNetwork;
use super::requests::{CompareRequest, NullKind, NullRequest, SweepRequest};
use crate::analysis::{Analysis, Settings};
use crate::drawing::Layout;
use crate::ensemble::Plan;
use crate::error::Result;
use crate::measures::{self, Columns, Measure, Scope};
use crate::network::Grouping;
use crate::study::maps::compare::Comparison;
use crate::study::maps::sweep::Sweep;
use crate::study::null::degrees::{DegreesRun, Extent};
use crate::study::null::{NullRun, NullSummary};
use crate::study::{
    LayoutRun, MeansRun, Measured, MeasuresRun, PairRun, PairSummary, PathsRun, PathsSummary, Progress, Ranges,
    RangesRun, Run, SampleSize, Shades, Wanted,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Study {
    Paths,
    Means(Vec<&'static Measure>),
    Pair(u32, u32),
    Compare(CompareRequest),
    Sweep(SweepRequest),
    Null(NullRequest),
    /// Any node and network measures, and groups. Closed forms come first, and means then sharpen.
    Measures(Wanted),
    /// The groups, and for communities how firmly each node belongs.
    Groups(Grouping),
    /// About how many seconds `Measures` would take.
    Cost(Wanted),
    /// Of a node measure that `has_range`, with the groups that it may need.
    Ranges(&'static Measure, Option<Grouping>),
    /// The degree null without its small-world index, which is most of the work.
    DegreeCurve,
    Layout,
    /// Of the layout's edges: in the ensemble, or in the realization of this number.
    Shades(Option<usize>),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Findings {
    Paths(Box<PathsSummary>),
    Means(SampleSize, Columns),
    Pair(PairSummary),
    Compare(Comparison),
    Sweep(Sweep),
    Null(NullSummary),
    Measures(Measured),
    Cost { seconds: f64 },
    Ranges(Ranges),
    Layout(Layout),
    Shades(Option<usize>, Shades),
}

/// A study's run, with the way to read it.
pub trait Underway: Any {
    fn run(&mut self) -> &mut dyn Run;

    /// `None` where a part of the result could mislead.
    fn findings(&self, network: &MappedNetwork) -> Option<Findings>;
}

pub struct Readable<R> {
    pub run: R,
    read: fn(&R, &MappedNetwork) -> Option<Findings>,
}

impl<R: Run + 'static> Underway for Readable<R> {
    fn run(&mut self) -> &mut dyn Run {
        &mut self.run
    }

    fn findings(&self, network: &MappedNetwork) -> Option<Findings> {
        (self.read)(&self.run, network)
    }
}

fn underway<R: Run + 'static>(run: R, read: fn(&R, &MappedNetwork) -> Option<Findings>) -> Box<dyn Underway> {
    Box::new(Readable { run, read })
}

/// The run of a study whose whole work is the making of its findings.
struct AtOnce<T>(T);

impl<T> Run for AtOnce<T> {
    fn progress(&self) -> Progress {
        Progress { done: 1, total: 1 }
    }

    fn advance(&mut self, _: &Analysis, _: usize) {}
}

impl Study {
    /// As in the markup's `data-study`. The page keeps one study of each name.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Paths => "paths",
            Self::Means(_) => "means",
            Self::Pair(..) => "pair",
            Self::Compare(_) => "compare",
            Self::Sweep(_) => "sweep",
            Self::Null(NullRequest { model: NullKind::Shuffle }) => "null",
            Self::Null(NullRequest { model: NullKind::Degrees }) => "degrees",
            Self::Groups(_) => "groups",
            Self::Measures(_) => "measures",
            Self::Cost(_) => "cost",
            Self::Ranges(..) => "ranges",
            Self::DegreeCurve => "degree-curve",
            Self::Layout => "layout",
            Self::Shades(None) => "shades",
            Self::Shades(Some(_)) => "realization",
        }
    }

    pub fn is_sampled(&self) -> bool {
        let is_sampled = |name: &str| Measure::available(true).any(|it| it.name == name && it.is_sampled());
        match self {
            Self::Paths | Self::Means(_) | Self::Pair(..) | Self::Null(_) | Self::Ranges(..) => true,
            Self::Measures(wanted) => wanted.measures.iter().any(|measure| measure.is_sampled()),
            Self::Compare(CompareRequest { measure, .. }) | Self::Sweep(SweepRequest { measure, .. }) => {
                measure.as_deref().is_some_and(is_sampled)
            }
            _ => false,
        }
    }

    /// Takes out any setting that makes no difference to this study.
    pub fn drop_unused(&self, settings: &mut Settings) {
        match self {
            // A followed measure is set against the user's own value of the parameter.
            Self::Sweep(SweepRequest { over: Some(key), measure: None, .. }) => _ = settings.map.parameters.remove(key),
            // The picture holds still while a slider moves.
            Self::Layout => settings.map.parameters.retain(|_, value| value.parse::<f64>().is_err()),
            _ => {}
        }
    }

    /// Which realizations it takes, if it is a mean over them.
    pub(super) fn plan(&self, network: &MappedNetwork) -> Option<Plan> {
        match self {
            Self::Paths | Self::Pair(..) => Some(PathsRun::plan(&network.ensemble())),
            Self::Means(measures) => Some(MeansRun::plan(&network.ensemble(), measures)),
            Self::Measures(wanted) => MeasuresRun::plan(&network.ensemble(), wanted),
            _ => None,
        }
    }

    pub(super) fn start(&self, network: &MappedNetwork, plan: Option<Plan>) -> Result<Box<dyn Underway>> {
        let ensemble = network.ensemble();
        let analysis = &network.analysis;
        let planned = plan;
        let plan = plan.unwrap_or(ensemble.sampled());
        Ok(match self {
            Self::Paths => {
                underway(PathsRun::new(ensemble, plan), |run, _| Some(Findings::Paths(run.summary().into())))
            }
            Self::Means(measures) => underway(MeansRun::new(ensemble, measures, plan), |run, _| {
                Some(Findings::Means(run.sample_size(), run.columns(Scope::Node)))
            }),
            &Self::Pair(source, target) => {
                underway(PairRun::new(ensemble, plan, (source, target)), |run, _| Some(Findings::Pair(run.summary())))
            }
            Self::Compare(request) => underway(network.compare(request)?, |run, _| {
                run.is_finished().then(|| Findings::Compare(run.comparison()))
            }),
            Self::Sweep(request) => {
                underway(network.sweep(request)?, |run, _| Some(Findings::Sweep(run.sweep.clone())))
            }
            Self::Null(request) => underway(network.null(request)?, |run, _| run.summary().map(Findings::Null)),
            Self::DegreeCurve => {
                let run = DegreesRun::new(ensemble, network.settings.plateau, Extent::Clustering);
                underway(run, |run, _| run.summary().map(Findings::Null))
            }
            Self::Measures(wanted) => {
                underway(MeasuresRun::with_plan(analysis, ensemble, wanted, planned)?, |run, _| {
                    Some(Findings::Measures(run.measured()))
                })
            }
            Self::Cost(wanted) => {
                underway(AtOnce(network.seconds_for(wanted)), |&AtOnce(seconds), _| Some(Findings::Cost { seconds }))
            }
            Self::Ranges(measure, grouping) => {
                let run = RangesRun::new(analysis, ensemble, measure, grouping.as_ref())?;
                underway(run, |run, _| run.ranges().map(Findings::Ranges))
            }
            Self::Layout => underway(LayoutRun::new(network.map.clone()), |run, network| {
                run.layout(&network.analysis).map(Findings::Layout)
            }),
            &Self::Shades(index) => underway(AtOnce(index), |&AtOnce(index), network| {
                let presence = index.map(|index| network.ensemble().realization(index));
                let p = presence.as_ref().unwrap_or(&network.probabilities);
                Some(Findings::Shades(index, Shades::new(&network.analysis, &network.map, p)))
            }),
            Self::Groups(grouping) => {
                let firmness = (*grouping == Grouping::Communities).then_some(&measures::GROUP_FIRMNESS);
                let wanted = Wanted { measures: firmness.into_iter().collect(), grouping: Some(grouping.clone()) };
                underway(network.measures(&wanted)?, |run, _| Some(Findings::Measures(run.measured())))
            }
        })
    }
}
