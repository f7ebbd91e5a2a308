//! What runs inside a worker: it reads files and computes, off the page's thread.

mod cache;
mod classify;
mod exports;
mod file;
mod members;
mod monitor;
mod read_ahead;
mod stops;

use self::cache::Cache;
use self::exports::Answer;
use self::stops::UnfinishedStop;
use crate::app::protocol::{FileAndSettings, Outcome, Refusal, Request, Response, Task};
use crate::error::{Error, ErrorKind};
use crate::measures::kernels::triangles::Share;
use crate::study::collection::Design;
use crate::study::collection::engine::{MemberAnswer, MemberTask};
use crate::study::{Step, Study};

pub use self::file::File;
pub use self::monitor::Monitor;
pub use self::read_ahead::ReadAhead;

#[derive(Default)]
pub struct Worker {
    cache: Cache,
    unfinished_stop: Option<UnfinishedStop>,
}

impl Worker {
    /// The response, and the bytes of any file that goes with it.
    pub fn answer(&mut self, Request { input, task }: Request, file: &File, monitor: &Monitor) -> Answer {
        // An unfinished stop holds as much memory as these tasks need.
        if matches!(task, Task::Report { .. } | Task::Triangles(_) | Task::Export(_)) {
            self.unfinished_stop = None;
        }
        let cache = &mut self.cache;
        let response = match task {
            Task::Unwrap(container) => return exports::unwrap(container, file),
            Task::Export(request) => {
                let opened = cache.get(&input, file, monitor).map_err(|refusal| refusal.error);
                let made = opened
                    .and_then(|(loaded, network)| exports::make(*request, &input, file, &network, &mut loaded.stepper));
                return made.unwrap_or_else(|error| (Response::Exported(Err(error)), None));
            }
            Task::Classify(open) => classify::classify(open.as_ref(), file),
            Task::Report { with_baseline, share, studies } => {
                Response::Report(report(cache, &input, file, monitor, with_baseline, share, studies))
            }
            Task::Triangles(share) => Response::Triangles(match cache.get(&input, file, monitor) {
                Ok((_, network)) => network.analysis.clustering.share_of_wedges(&network.probabilities, share).ratio(),
                Err(_) => Vec::new(),
            }),
            Task::Stop(request) => {
                Response::Stop(stops::advance(&mut self.unfinished_stop, request, input, cache, monitor.clock))
            }
            Task::Step(study) => Response::Step(Box::new(step(cache, &input, file, monitor, &study))),
            Task::Members(task) => Response::Members(Box::new(measure_members(cache, &input, file, monitor, *task))),
        };
        (response, None)
    }
}

fn report(
    cache: &mut Cache,
    input: &FileAndSettings,
    file: &File,
    monitor: &Monitor,
    with_baseline: bool,
    share: Share,
    studies: Vec<Study>,
) -> Result<Box<Outcome>, Box<Refusal>> {
    let collection = cache.collection(input, file, monitor)?.map(|loaded| loaded.collection.overview.clone());
    let design = collection.as_ref().map(|overview| Design::new(overview, &input.settings)).transpose();
    let design = design.map_err(|error| Refusal { error, reading: None })?;
    let (loaded, network) = cache.get(input, file, monitor)?;
    let report = monitor.clock.timed("measures", || network.share_of_report(share));
    let with_step = |study: Study| loaded.stepper.step(&study, &network).ok().map(|step| (study, step));
    let studies = studies.into_iter().filter_map(with_step).collect();
    Ok(Box::new(Outcome {
        studies,
        baseline: with_baseline.then_some(report.baseline),
        overview: loaded.overview(&network),
        mapped: report.mapped,
        collection: collection.filter(|_| with_baseline),
        design,
    }))
}

fn step(
    cache: &mut Cache,
    input: &FileAndSettings,
    file: &File,
    monitor: &Monitor,
    study: &Study,
) -> Result<Step, Error> {
    let cause = |refusal: Box<Refusal>| refusal.error;
    let collection = cache.collection(input, file, monitor).map_err(cause)?;
    let is_shared = collection.is_some_and(|loaded| loaded.collection.shares(study));
    let (loaded, network) = cache.get(input, file, monitor).map_err(cause)?;
    if !is_shared {
        return loaded.stepper.step(study, &network);
    }
    let collection = cache.collection(input, file, monitor).map_err(cause)?;
    collection.expect("it has just been read").step_shared(study, &network, monitor.clock)
}

fn measure_members(
    cache: &mut Cache,
    input: &FileAndSettings,
    file: &File,
    monitor: &Monitor,
    task: MemberTask,
) -> Result<MemberAnswer, Error> {
    let loaded = cache.collection(input, file, monitor).map_err(|refusal| refusal.error)?;
    let loaded = loaded.ok_or_else(|| ErrorKind::Setting.because("The file is open as a single network."))?;
    monitor.clock.timed("members", || loaded.collection.carry_out(&task))
}
