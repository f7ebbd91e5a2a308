//! The only code that knows the browser.
//!
//! `browser` turns what the user does into a message, `app` applies it to the state, and `effects` carries out what
//! follows. `views` draw the state.

mod browser;
mod effects;
mod inbox;
mod painter;
mod plot;
mod views;
mod workers;

use self::browser::{address, dom, events, host, storage};
use self::effects::Performer;
use crate::app::App;
use crate::app::effect::{Machine, Moment};
use crate::app::message::Message;

/// The page and its workers are one program, so that what they share is downloaded and compiled once.
pub fn start() {
    host::report_panics();
    if web_sys::window().is_some() { start_page() } else { workers::inside::start() }
}

fn start_page() {
    views::build();
    let mut app = App::new(Machine {
        cores: dom::window().navigator().hardware_concurrency() as usize,
        prefers_reduced_motion: dom::prefers("(prefers-reduced-motion: reduce)"),
        opened_at: js_sys::Date::now() - host::now(),
        tab: (js_sys::Math::random() * 65536.0) as u16,
    });
    let mut performer = Performer::default();
    inbox::handle_with(move |message| {
        if matches!(message, Message::DrawMore) {
            performer.painter.resume();
        }
        for effect in app.update(message, this_moment()) {
            performer.carry_out(effect, &app.state);
        }
    });
    events::listen_to_page();
    plot::listen();
    plot::watch_fitted_rows();
    address::announce();
    // A file may have been chosen or dropped while the program was still being fetched.
    events::open_picked_files();
    wasm_bindgen_futures::spawn_local(async {
        storage::kept::announce().await;
        // If this fails, a later visit will do it.
        let _ = storage::held::clear_expired().await;
    });
}

fn this_moment() -> Moment {
    let frame = plot::frame_of("clustering-ensemble-plot");
    Moment {
        now: host::now(),
        input_time: host::input_time(),
        is_page_hidden: dom::document().hidden(),
        ensemble_axes: frame.map(|(frame, _)| [frame.x, frame.y].map(|axis| (axis.value(0.0), axis.value(1.0)))),
    }
}
