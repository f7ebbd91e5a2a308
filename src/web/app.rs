//! Starts the page: joins events, updates and views, and opens the first network.

use super::samples::SAMPLES;
use super::update::{App, Redraw};
use super::{events, files, host, message, plot, views};

pub fn start() {
    host::report_panics();
    views::build();
    let mut app = App::new();
    message::handle_with(move |message| {
        let redraw = app.update(message);
        match redraw {
            Redraw::Status => {}
            Redraw::Hover => views::render_hover(&app.state),
            Redraw::All | Redraw::Result(_) => host::timed("draw", || views::render(&app.state)),
        }
        if let Redraw::Result(since) = redraw {
            host::measure_since("update", since);
        }
        views::render_status(&app.state);
    });
    events::listen_to_page();
    plot::listen();
    files::open_sample(&SAMPLES[0], SAMPLES[0].settings());
}
