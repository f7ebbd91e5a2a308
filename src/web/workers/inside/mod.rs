//! The worker: reads files and computes, off the page's thread.

mod cache;
mod exports;
mod file;
mod stops;

use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use self::cache::Cache;
use self::file::File;
use crate::web::browser::dom;
use crate::web::browser::host::timed;
use crate::web::workers::protocol::{self, Outcome, Request, Response, Task};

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
    underway.take_if(|_| !matches!(task, Task::Stop(_) | Task::Ties(_)));
    let open = |cache| Cache::get(cache, &input, file, &|step| respond(&Response::Progress(step.into()), None));
    let (response, bytes) = match task {
        Task::Unwrap(container) => exports::unwrap(container, file),
        Task::Classify(open) => (Response::Classified(exports::classify(&open, file)), None),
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
            let outcome = open(cache).map(|(loaded, network)| {
                let report = timed("measures", || network.share_of_report(share));
                Box::new(Outcome {
                    baseline: with_baseline.then_some(report.baseline),
                    overview: loaded.overview(&network),
                    mapped: report.mapped,
                })
            });
            (Response::Report(outcome), None)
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
        Task::Step(study) => {
            let step = open(cache)
                .map_err(|refusal| refusal.error)
                .and_then(|(loaded, network)| loaded.stepper.step(&study, &network));
            (Response::Stepped(Box::new(step)), None)
        }
    };
    respond(&response, bytes.as_deref());
}
