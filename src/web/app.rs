//! Starts the page: joins events, updates and views, and opens the first network.

use super::message::Message;
use super::painter::Painter;
use super::update::App;
use super::{events, message, plot, views};

pub fn start() {
    views::build();
    let mut app = App::new();
    let mut painter = Painter::default();
    message::handle_with(move |message| {
        let goes_on = matches!(message, Message::DrawMore);
        let redraw = app.update(message);
        painter.paint(&app.state, redraw, goes_on);
    });
    events::listen_to_page();
    plot::listen();
    message::send(Message::Navigated);
}
