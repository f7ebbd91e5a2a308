//! Starts the page: joins events, updates and views, and opens the first network.

use super::message::Message;
use super::painter::Painter;
use super::update::App;
use super::{events, host, message, plot, views};

pub fn start() {
    views::build();
    let mut app = App::new();
    let (mut painter, mut has_drawn) = (Painter::default(), false);
    message::handle_with(move |message| {
        let goes_on = matches!(message, Message::DrawMore);
        let redraw = app.update(message);
        painter.paint(&app.state, redraw, goes_on);
        // Ahead of need, so that a page once loaded opens any file offline.
        if app.state.shown.is_some() && !std::mem::replace(&mut has_drawn, true) {
            drop(host::fetch_guesser());
        }
    });
    events::listen_to_page();
    plot::listen();
    message::send(Message::Navigated);
}
