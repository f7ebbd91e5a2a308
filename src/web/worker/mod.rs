//! The worker: reads files and computes, off the page's thread.

mod cache;

use wasm_bindgen::JsCast;
use web_sys::{Blob, DedicatedWorkerGlobalScope, MessageEvent};

use self::cache::Cache;
use super::protocol::{self, Export, Outcome, Request, Response, Task};
use super::{dom, host};

pub fn start() {
    host::report_panics();
    let mut cache = Cache::default();
    dom::listen(&scope(), "message", move |event: MessageEvent| {
        if let Some((request, Some(file))) = protocol::unpack(event.data()) {
            answer(&mut cache, request, &file);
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

fn answer(cache: &mut Cache, Request { subject, task }: Request, file: &Blob) {
    let current = cache.get(&subject, file, &|step| respond(&Response::Progress(step.into()), None));
    match task {
        Task::Report { with_baseline } => {
            let outcome = current.map(|current| {
                let (analysis, report) = (&current.loaded.analysis, current.report());
                Box::new(Outcome {
                    baseline: with_baseline.then(|| (analysis.baseline.clone(), current.loaded.reading.clone())),
                    overview: analysis.map_overview(
                        current.loaded.histogram.clone(),
                        &report.tuned.map,
                        current.probabilities,
                    ),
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
        Task::Export(export) => match current {
            Ok(current) => {
                let text = match export {
                    Export::Json => current.report().to_json(),
                    // Excel takes a file for UTF-8 only if it has this mark.
                    Export::Csv => mark_if_needed(current.report().to_csv()),
                };
                respond(&Response::Exported(Ok(export)), Some(&protocol::blob_of(text.as_bytes())));
            }
            Err(refusal) => respond(&Response::Exported(Err(refusal.error)), None),
        },
    }
}

fn mark_if_needed(text: String) -> String {
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}
