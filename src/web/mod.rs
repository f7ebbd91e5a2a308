//! The only code that knows the browser.
//!
//! `events` turns what the user does into a `message`; `update` applies it to the one `state` and asks the
//! `worker` for numbers; `views` draw the state.

mod address;
mod app;
mod dom;
mod events;
mod files;
mod history;
mod host;
mod job;
mod link;
mod message;
mod painter;
mod play;
mod plot;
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

pub use app::start as start_page;
pub use worker::start as start_worker;
