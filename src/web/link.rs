//! The page's end of a worker, which starts when first needed and can be stopped at once.

use wasm_bindgen::prelude::*;
use web_sys::{Blob, Event, MessageEvent, Worker};

use super::host;
use super::message::{Message, Role, send};
use super::protocol::{self, Request};

struct Running {
    worker: Worker,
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

pub struct Link {
    role: Role,
    running: Option<Running>,
}

impl Link {
    pub fn new(role: Role) -> Self {
        Self { role, running: None }
    }

    pub fn post(&mut self, request: &Request, file: &Blob) {
        if self.running.is_none() {
            self.running = self.spawn();
        }
        let (message, transfer) = protocol::pack(request, Some(file));
        if self
            .running
            .as_ref()
            .is_none_or(|running| running.worker.post_message_with_transfer(&message, &transfer).is_err())
        {
            send(Message::WorkerDied(self.role));
        }
    }

    /// Drops whatever the worker is doing; no answer to an earlier request will come.
    pub fn stop(&mut self) {
        self.running = None;
    }

    fn spawn(&self) -> Option<Running> {
        let (worker, role) = (host::spawn_worker().ok()?, self.role);
        let on_message = Closure::new(move |event: MessageEvent| {
            send(
                protocol::unpack(event.data())
                    .map_or(Message::WorkerDied(role), |(response, blob)| Message::Answered(role, response, blob)),
            );
        });
        let on_error = Closure::new(move |event: Event| {
            event.prevent_default();
            send(Message::WorkerDied(role));
        });
        worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        Some(Running { worker, _on_message: on_message, _on_error: on_error })
    }
}
