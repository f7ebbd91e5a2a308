//! The studies that the page asks for a step at a time, and what each finds.

use std::any::Any;

use serde::{Deserialize, Serialize};

use super::open::MappedNetwork;
use super::requests::{CompareRequest, NullRequest, SweepRequest};
use crate::analysis::{Analysis, Settings};
use crate::drawing::{Drawing, Excerpt, Picture};
use crate::ensemble::Plan;
use crate::error::Result;
use crate::measures::{Columns, Measure, Scope};
use crate::study::maps::compare::Comparison;
use crate::study::maps::sweep::Sweep;
use crate::study::null::NullSummary;
use crate::study::{MeansRun, PairRun, PairSummary, PathsRun, PathsSummary, Progress, Run, SampleSize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Study {
    Paths,
    Means(Vec<&'static Measure>),
    Pair(u32, u32),
    Compare(CompareRequest),
    Sweep(SweepRequest),
    Null(NullRequest),
    Drawing,
    /// The realization of this number.
    Draw(usize),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Findings {
    Paths(Box<PathsSummary>),
    Means(SampleSize, Columns),
    Pair(PairSummary),
    Compare(Comparison),
    Sweep(Sweep),
    Null(NullSummary),
    Drawing(Drawing),
    Draw(usize, Picture),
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
            Self::Null(_) => "null",
            Self::Drawing => "drawing",
            Self::Draw(_) => "draw",
        }
    }

    pub fn is_sampled(&self) -> bool {
        matches!(self, Self::Paths | Self::Means(_) | Self::Pair(..) | Self::Null(_))
    }

    /// Takes out any setting that makes no difference to this study.
    pub fn drop_unused(&self, settings: &mut Settings) {
        if let Self::Sweep(SweepRequest { over: Some(key), .. }) = self {
            settings.map.parameters.remove(key);
        }
    }

    /// Which realizations it takes, if it is a mean over them.
    pub(super) fn plan(&self, network: &MappedNetwork) -> Option<Plan> {
        match self {
            Self::Paths | Self::Pair(..) => Some(PathsRun::plan(&network.ensemble())),
            Self::Means(measures) => Some(MeansRun::plan(&network.ensemble(), measures)),
            _ => None,
        }
    }

    pub(super) fn start(&self, network: &MappedNetwork, plan: Option<Plan>) -> Result<Box<dyn Underway>> {
        let ensemble = network.ensemble();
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
            Self::Compare(request) => underway(network.compare(request), |run, _| {
                run.is_finished().then(|| Findings::Compare(run.comparison()))
            }),
            Self::Sweep(request) => {
                underway(network.sweep(request)?, |run, _| Some(Findings::Sweep(run.sweep.clone())))
            }
            Self::Null(request) => underway(network.null(request)?, |run, _| Some(Findings::Null(run.summary()))),
            Self::Drawing => underway(AtOnce(()), |_, MappedNetwork { analysis, map, probabilities, .. }| {
                Some(Findings::Drawing(Excerpt::new(analysis, map).drawing(analysis, probabilities)))
            }),
            &Self::Draw(index) => underway(AtOnce(index), |&AtOnce(index), network| {
                let excerpt = Excerpt::new(&network.analysis, &network.map);
                Some(Findings::Draw(index, excerpt.picture(&network.analysis, &network.ensemble().realization(index))))
            }),
        })
    }
}
