//! The start of a worker, which hands each request to `app::worker` and sends back its response.

use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{file, packing};
use crate::app::protocol::Response;
use crate::app::worker::{File, Monitor, Worker};
use crate::study::Clock;
use crate::web::browser::{dom, host};

pub fn start() {
    let mut worker = Worker::default();
    let mut file = None;
    dom::listen(&scope(), "message", move |event: MessageEvent| {
        let Some((request, sent)) = packing::unpack(event.data()) else { return };
        // A request comes without a file if it is about the same one as the last.
        file = file::from_message(sent).map(File).or(file.take());
        let Some(file) = &file else { return };
        let clock = Clock { now: host::now, record: host::measure_since };
        let tell = |step: &str| respond(&Response::Progress(step.into()), None);
        let (response, bytes) = worker.answer(request, file, &Monitor { clock, tell: &tell });
        respond(&response, bytes.as_deref());
    });
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn respond(response: &Response, file: Option<&[u8]>) {
    let (message, transfer) = packing::pack(response, &file.map(js_sys::Uint8Array::from).into());
    let _ = scope().post_message_with_transfer(&message, &transfer);
}
