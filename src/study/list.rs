//! The list of studies and null models. A line names a variant of [`Study`] and the type of its request.

use std::any::Any;

use serde::{Deserialize, Serialize};

use super::definition::Pace;
use super::definition::StudyRequest;
use super::run::Progress;
use super::run::Run;
use crate::analysis::{MappedNetwork, Settings};
use crate::ensemble::Plan;
use crate::error::Result;

/// A request that is in the list, so that it can be sent to a worker and its findings told from the others'.
pub trait Listed: StudyRequest {
    fn as_study(&self) -> Study;

    fn among(findings: &Findings) -> Option<&Self::Findings>;

    fn wrap(findings: Self::Findings) -> Findings;
}

/// The run of any study.
pub trait Underway: Any {
    fn run(&mut self) -> &mut dyn Run;

    fn findings(&self, network: &MappedNetwork) -> Option<Findings>;
}

pub struct Started<R: StudyRequest> {
    request: R,
    pub run: R::Run,
}

impl<R: Listed> Underway for Started<R> {
    fn run(&mut self) -> &mut dyn Run {
        &mut self.run
    }

    fn findings(&self, network: &MappedNetwork) -> Option<Findings> {
        self.request.findings(&self.run, network).map(R::wrap)
    }
}

macro_rules! studies {
    ($($variant:ident($request:ty),)+) => {
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        pub enum Study {
            $($variant($request),)+
        }

        #[derive(Debug, Serialize, Deserialize)]
        pub enum Findings {
            $($variant(Box<<$request as StudyRequest>::Findings>),)+
        }

        $(impl Listed for $request {
            fn as_study(&self) -> Study {
                Study::$variant(self.clone())
            }

            fn among(findings: &Findings) -> Option<&Self::Findings> {
                if let Findings::$variant(own) = findings { Some(own) } else { None }
            }

            fn wrap(findings: Self::Findings) -> Findings {
                Findings::$variant(Box::new(findings))
            }
        })+

        /// Each of these passes the call on to the request.
        impl Study {
            pub fn name(&self) -> &'static str {
                match self { $(Self::$variant(request) => request.name(),)+ }
            }

            pub fn is_sampled(&self) -> bool {
                match self { $(Self::$variant(request) => request.is_sampled(),)+ }
            }

            pub fn pace(&self) -> Pace {
                match self { $(Self::$variant(request) => request.pace(),)+ }
            }

            pub fn drop_unused(&self, settings: &mut Settings) {
                if !match self { $(Self::$variant(request) => request.fits_lines(),)+ } {
                    settings.fitting = Default::default();
                }
                match self { $(Self::$variant(request) => request.drop_unused(settings),)+ }
            }

            /// Runs it to its end on all cores, telling `watch` the progress.
            pub fn carry_out(&self, network: &MappedNetwork, watch: &mut dyn FnMut(Progress)) -> Result<Findings> {
                match self { $(Self::$variant(request) => request.carry_out(network, watch).map(<$request>::wrap),)+ }
            }

            pub(super) fn plan(&self, network: &MappedNetwork) -> Option<Plan> {
                match self { $(Self::$variant(request) => request.plan(network),)+ }
            }

            pub(super) fn start(&self, network: &MappedNetwork, plan: Option<Plan>) -> Result<Box<dyn Underway>> {
                match self {
                    $(Self::$variant(request) => {
                        Ok(Box::new(Started { request: request.clone(), run: request.start(network, plan)? }))
                    })+
                }
            }
        }
    };
}

studies! {
    Paths(super::paths::PathsRequest),
    Pair(super::pair::PairRequest),
    Compare(super::maps::compare::CompareRequest),
    Sweep(super::maps::sweep::SweepRequest),
    Measures(super::measured::Wanted),
    Groups(super::measured::GroupsRequest),
    Ranges(super::ranges::RangesRequest),
    Layout(super::layout::LayoutRequest),
    Shades(super::layout::ShadesRequest),
    Explain(super::explain::ExplainRequest),
    Draws(super::draws::DrawsRequest),
    Shuffle(super::null::shuffle::Shuffle),
    Degrees(super::null::degrees::Degrees),
    Noise(super::null::shuffle::Noise),
    MeasureNull(super::null::measure::MeasureNull),
    Rewired(super::null::rewired::Rewired),
    Bootstrap(super::observations::BootstrapRequest),
}
