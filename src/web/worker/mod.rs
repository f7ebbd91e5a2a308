//! The worker: reads files and computes, off the page's thread.

mod cache;
mod code_pages;
mod exports;
mod file;
mod stepper;

use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use self::cache::Cache;
use self::file::File;
use self::stepper::Stepper;
use super::dom;
use super::protocol::{self, Outcome, Request, Response, Task};

pub fn start() {
    let (mut cache, mut stepper) = (Cache::default(), Stepper::default());
    let mut file = None;
    dom::listen(&scope(), "message", move |event: MessageEvent| {
        let Some((request, sent)) = protocol::unpack(event.data()) else { return };
        file = File::from_message(sent).or(file.take());
        if let Some(file) = &file {
            answer(&mut cache, &mut stepper, request, file);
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

fn answer(cache: &mut Cache, stepper: &mut Stepper, Request { subject, task }: Request, file: &File) {
    if let Task::Unwrap(wrapping) = task {
        let (response, bytes) = exports::unwrap(wrapping, file);
        return respond(&response, bytes.as_deref());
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
            let (response, bytes) = made.unwrap_or_else(|error| (Response::Exported(Err(error)), None));
            respond(&response, bytes.as_deref());
        }
        Task::Unwrap(_) => {}
        Task::Step(study) => {
            let step =
                current.map_err(|refusal| refusal.error).and_then(|current| stepper.step(&study, &subject, &current));
            respond(&Response::Stepped(Box::new(step)), None);
        }
    }
}
