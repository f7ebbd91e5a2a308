//! The worker: reads files and computes, off the page's thread.

mod cache;
mod exports;
mod file;
mod members;
mod stops;

use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use self::cache::Cache;
use self::file::File;
use crate::api::{Step, Study};
use crate::error::Error;
use crate::measures::kernels::triangles::Share;
use crate::study::collection::Design;
use crate::web::browser::dom;
use crate::web::browser::host::timed;
use crate::web::workers::protocol::{self, FileAndSettings, Outcome, Refusal, Request, Response, Task};

pub fn start() {
    let mut cache = Cache::default();
    let mut file = None;
    let mut underway = None;
    dom::listen(&scope(), "message", move |event: MessageEvent| {
        let Some((request, sent)) = protocol::unpack(event.data()) else { return };
        file = File::from_message(sent).or(file.take());
        if let Some(file) = &file {
            answer(&mut cache, &mut underway, request, file);
        }
    });
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn respond(response: &Response, file: Option<&[u8]>) {
    let (message, transfer) = protocol::pack(response, &file.map(js_sys::Uint8Array::from).into());
    let _ = scope().post_message_with_transfer(&message, &transfer);
}

fn answer(cache: &mut Cache, underway: &mut Option<stops::Underway>, Request { input, task }: Request, file: &File) {
    // An unfinished stop holds as much memory as a report needs.
    underway.take_if(|_| !matches!(task, Task::Stop(_) | Task::Ties(_) | Task::Chore(_) | Task::Step(_)));
    let open = |cache| Cache::get(cache, &input, file, &tell_progress);
    let (response, bytes) = match task {
        Task::Unwrap(container) => exports::unwrap(container, file),
        Task::Classify(open) => (exports::classify(open.as_ref(), file), None),
        Task::Stop(request) => match stops::advance(underway, &request, &input, cache) {
            Ok(stop) => (Response::Stopped(request, stop), None),
            Err(()) => return,
        },
        Task::Help(share) => {
            let part = open(cache)
                .map(|(_, network)| network.analysis.clustering.share_of_wedges(&network.probabilities, share).ratio());
            (Response::Helped(part.unwrap_or_default()), None)
        }
        Task::Report { with_baseline, share } => {
            (Response::Report(report(cache, &input, file, with_baseline, share)), None)
        }
        Task::Ties(node) => match open(cache) {
            Ok((_, network)) if (node as usize) < network.analysis.network.labels.len() => {
                let ties = network.analysis.strongest_ties(node as usize, &network.probabilities);
                (Response::Ties { file: input.file_id, node, ties }, None)
            }
            _ => return,
        },
        Task::Export(request) => open(cache)
            .map_err(|refusal| refusal.error)
            .and_then(|(loaded, network)| exports::make(*request, file, &network, &mut loaded.stepper))
            .unwrap_or_else(|error| (Response::Exported(Err(error)), None)),
        Task::Step(study) => (Response::Stepped(Box::new(step(cache, &input, file, &study))), None),
        Task::Chore(chore) => {
            let done = match cache.collection(&input, file, &tell_progress) {
                Ok(Some(loaded)) => timed("chore", || loaded.collection.carry_out(*chore)),
                Ok(None) => return,
                Err(refusal) => Err(refusal.error),
            };
            (Response::Done(Box::new(done)), None)
        }
    };
    respond(&response, bytes.as_deref());
}

fn tell_progress(step: &str) {
    respond(&Response::Progress(step.into()), None);
}

fn report(
    cache: &mut Cache,
    input: &FileAndSettings,
    file: &File,
    with_baseline: bool,
    share: Share,
) -> Result<Box<Outcome>, Box<Refusal>> {
    let collection = cache.collection(input, file, &tell_progress)?.map(|loaded| loaded.collection.overview.clone());
    let design = collection.as_ref().map(|overview| Design::new(overview, &input.settings)).transpose();
    let design = design.map_err(|error| Refusal { error, reading: None })?;
    let (loaded, network) = cache.get(input, file, &tell_progress)?;
    let report = timed("measures", || network.share_of_report(share));
    Ok(Box::new(Outcome {
        baseline: with_baseline.then_some(report.baseline),
        overview: loaded.overview(&network),
        mapped: report.mapped,
        collection: collection.filter(|_| with_baseline),
        design,
    }))
}

fn step(cache: &mut Cache, input: &FileAndSettings, file: &File, study: &Study) -> Result<Step, Error> {
    let cause = |refusal: Box<Refusal>| refusal.error;
    let collection = cache.collection(input, file, &tell_progress).map_err(cause)?;
    let shares_layout = *study == Study::Layout && collection.is_some_and(|loaded| loaded.has_one_layout());
    let (loaded, network) = cache.get(input, file, &tell_progress).map_err(cause)?;
    if !shares_layout {
        return loaded.stepper.step(study, &network);
    }
    let collection = cache.collection(input, file, &tell_progress).map_err(cause)?;
    collection.expect("it has just been read").step_layout(&network)
}
