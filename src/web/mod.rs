//! The only code that knows the browser.
//!
//! `events` turns what the user does into a `message`; `update` applies it to the one `state` and asks the
//! `worker` for numbers; `views` draw the state.

mod address;
mod app;
mod dom;
mod events;
mod fetch;
mod files;
mod gesture;
mod history;
mod host;
mod inquiries;
mod job;
mod link;
mod message;
mod painter;
mod play;
mod plot;
mod pool;
mod protocol;
mod publish;
mod samples;
mod state;
mod storage;
mod studies;
mod update;
mod views;
mod worker;
mod zoom;

pub use crate::import::code_pages::guess_code_page;

/// The page and its workers are one program, so that what they share is downloaded and compiled once.
pub fn start() {
    host::report_panics();
    if web_sys::window().is_some() { app::start() } else { worker::start() }
}
