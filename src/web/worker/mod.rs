//! The worker: reads files and computes, off the page's thread.

mod cache;
mod code_pages;
mod exports;
mod stepper;

use wasm_bindgen::JsCast;
use web_sys::{Blob, DedicatedWorkerGlobalScope, MessageEvent};

use self::cache::Cache;
use self::stepper::Stepper;
use super::dom;
use super::protocol::{self, Outcome, Request, Response, Task};

pub fn start() {
    let (mut cache, mut stepper) = (Cache::default(), Stepper::default());
    dom::listen(&scope(), "message", move |event: MessageEvent| {
        if let Some((request, Some(file))) = protocol::unpack(event.data()) {
            answer(&mut cache, &mut stepper, request, &file);
        }
    });
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn respond(response: &Response, blob: Option<&Blob>) {
    let (message, transfer) = protocol::pack(response, blob);
    let _ = scope().post_message_with_transfer(&message, &transfer);
}

fn answer(cache: &mut Cache, stepper: &mut Stepper, Request { subject, task }: Request, file: &Blob) {
    if let Task::Unwrap(wrapping) = task {
        let (response, blob) = exports::unwrap(wrapping, file);
        return respond(&response, blob.as_ref());
    }
    let current = cache.get(&subject, file, &|step| respond(&Response::Progress(step.into()), None));
    match task {
        Task::Help(share) => {
            let part = current.map(|current| {
                current.loaded.analysis.clustering.share_of_wedges(current.probabilities, share).ratio()
            });
            respond(&Response::Helped(part.unwrap_or_default()), None);
        }
        Task::Report { with_baseline, share } => {
            let outcome = current.map(|current| {
                let (analysis, report) = (&current.loaded.analysis, current.share_of_report(share));
                Box::new(Outcome {
                    baseline: with_baseline.then(|| (analysis.baseline.clone(), current.loaded.reading.clone())),
                    overview: current.overview(),
                    tuned: report.tuned,
                })
            });
            respond(&Response::Report(outcome), None);
        }
        Task::Ties(node) => {
            let Ok(current) = current else { return };
            if (node as usize) < current.loaded.analysis.network.labels.len() {
                let ties = current.loaded.analysis.strongest_ties(node as usize, current.probabilities);
                respond(&Response::Ties { file: subject.file, node, ties }, None);
            }
        }
        Task::Export(order) => {
            let made = current
                .map_err(|refusal| refusal.error)
                .and_then(|current| exports::make(*order, &subject, file, &current, stepper));
            let (response, blob) = made.unwrap_or_else(|error| (Response::Exported(Err(error)), None));
            respond(&response, blob.as_ref());
        }
        Task::Unwrap(_) => {}
        Task::Step(study) => {
            let step =
                current.map_err(|refusal| refusal.error).and_then(|current| stepper.step(&study, &subject, &current));
            respond(&Response::Stepped(Box::new(step)), None);
        }
    }
}
