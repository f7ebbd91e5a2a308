//! The only code that knows the browser.
//!
//! `browser` turns what the user does into a message; `app` applies it to the one state and asks the `workers`
//! for numbers; `views` draw the state.

mod app;
mod browser;
mod plot;
mod views;
mod workers;

/// The page and its workers are one program, so that what they share is downloaded and compiled once.
pub fn start() {
    browser::host::report_panics();
    if web_sys::window().is_some() { app::start() } else { workers::inside::start() }
}
