//! The page's end of a worker.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, Event, MessageEvent, Worker};

use super::packing;
use crate::app::message::Message;
use crate::app::protocol::{Request, WorkerId};
use crate::app::source::Handle;
use crate::web::browser::{blobs, dom, host};
use crate::web::inbox::send;

struct Running {
    worker: Worker,
    id: WorkerId,
    /// The file that the worker holds, or will once the outbox is empty.
    file: RefCell<Option<Blob>>,
    /// Requests that wait, in order, for a file's bytes.
    outbox: RefCell<VecDeque<(Request, Option<Blob>)>>,
    _on_message: Closure<dyn Fn(MessageEvent)>,
    _on_error: Closure<dyn Fn(Event)>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

impl Running {
    fn deliver(&self, request: &Request, file: &JsValue) {
        let (message, transfer) = packing::pack(request, file);
        if self.worker.post_message_with_transfer(&message, &transfer).is_err() {
            send(Message::WorkerDied(self.id));
        }
    }

    /// Sends each waiting request with its file's bytes, unless the worker is stopped meanwhile.
    fn empty_outbox(self: &Rc<Self>) {
        let running = Rc::downgrade(self);
        spawn_local(async move {
            while let Some(file) =
                running.upgrade().and_then(|running| Some(running.outbox.borrow().front()?.1.clone()))
            {
                let bytes = match file {
                    Some(file) => blobs::bytes_of(&file).await.map_or_else(|| file.into(), JsValue::from),
                    None => JsValue::NULL,
                };
                let Some(running) = running.upgrade() else { return };
                let next = running.outbox.borrow_mut().pop_front();
                if let Some((request, _)) = next {
                    running.deliver(&request, &bytes);
                }
            }
        });
    }
}

/// Dropping it ends the worker, and no answer to an earlier request will come.
pub struct RunningWorker(Rc<Running>);

impl RunningWorker {
    pub fn post(&self, request: Request, file: &Blob) {
        let running = &self.0;
        let is_new = running.file.replace(Some(file.clone())).as_ref() != Some(file);
        let file = is_new.then(|| file.clone());
        // A `Blob` is shared without a copy, but in WebKit the worker of a page opened from disk cannot read one.
        if dom::window().location().protocol().is_ok_and(|protocol| protocol.starts_with("http")) {
            return running.deliver(&request, &file.into());
        }
        running.outbox.borrow_mut().push_back((request, file));
        if running.outbox.borrow().len() == 1 {
            running.empty_outbox();
        }
    }

    pub fn start(id: WorkerId) -> Option<Self> {
        let worker = host::spawn_worker().ok()?;

        let on_message = Closure::new(move |event: MessageEvent| match packing::unpack(event.data()) {
            Some((response, file)) => {
                let bytes = file.dyn_ref::<Uint8Array>();
                let blob = bytes.and_then(|bytes| Blob::new_with_u8_array_sequence(&Array::of1(bytes)).ok());
                send(Message::Answered(id, response, blob.map(Handle::new)));
            }
            None => send(Message::WorkerDied(id)),
        });
        let on_error = Closure::new(move |event: Event| {
            event.prevent_default();
            send(Message::WorkerDied(id));
        });
        worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        let (file, outbox) = Default::default();
        Some(Self(Rc::new(Running { worker, id, file, outbox, _on_message: on_message, _on_error: on_error })))
    }
}
