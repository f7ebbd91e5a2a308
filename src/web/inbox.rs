//! The queue that takes messages to the page's logic.

use std::cell::RefCell;
use std::collections::VecDeque;

use crate::app::message::Message;

type Handler = Box<dyn FnMut(Message)>;

thread_local! {
    static QUEUE: RefCell<VecDeque<Message>> = RefCell::default();
    static HANDLER: RefCell<Option<Handler>> = RefCell::default();
}

pub fn handle_with(handler: impl FnMut(Message) + 'static) {
    HANDLER.set(Some(Box::new(handler)));
}

/// A message sent while another is being handled waits its turn.
pub fn send(message: Message) {
    QUEUE.with_borrow_mut(|queue| queue.push_back(message));
    if let Some(mut handler) = HANDLER.take() {
        while let Some(message) = QUEUE.with_borrow_mut(VecDeque::pop_front) {
            handler(message);
        }
        HANDLER.set(Some(handler));
    }
}
