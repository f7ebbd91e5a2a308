//! The page's end of a worker, which starts when first needed and can be stopped at once.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, Event, MessageEvent, Worker};

use crate::web::app::message::{Message, Role, send};
use crate::web::browser::{dom, files, host};
use crate::web::workers::protocol::{self, Request};

struct Running {
    worker: Worker,
    role: Role,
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
        let (message, transfer) = protocol::pack(request, file);
        if self.worker.post_message_with_transfer(&message, &transfer).is_err() {
            send(Message::WorkerDied(self.role));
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
                    Some(file) => files::bytes_of(&file).await.map_or_else(|| file.into(), JsValue::from),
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

pub struct WorkerHandle {
    role: Role,
    running: Option<Rc<Running>>,
}

impl WorkerHandle {
    pub fn new(role: Role) -> Self {
        Self { role, running: None }
    }

    pub fn post(&mut self, request: Request, file: &Blob) {
        if self.running.is_none() {
            self.running = self.spawn().map(Rc::new);
        }
        let Some(running) = &self.running else { return send(Message::WorkerDied(self.role)) };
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

    /// Drops whatever the worker is doing; no answer to an earlier request will come.
    pub fn stop(&mut self) {
        self.running = None;
    }

    fn spawn(&self) -> Option<Running> {
        let worker = host::spawn_worker().ok()?;
        let role = self.role;
        let on_message = Closure::new(move |event: MessageEvent| match protocol::unpack(event.data()) {
            Some((response, file)) => {
                let bytes = file.dyn_ref::<Uint8Array>();
                let blob = bytes.and_then(|bytes| Blob::new_with_u8_array_sequence(&Array::of1(bytes)).ok());
                send(Message::Answered(role, response, blob));
            }
            None => send(Message::WorkerDied(role)),
        });
        let on_error = Closure::new(move |event: Event| {
            event.prevent_default();
            send(Message::WorkerDied(role));
        });
        worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        let (file, outbox) = Default::default();
        Some(Running { worker, role, file, outbox, _on_message: on_message, _on_error: on_error })
    }
}
