//! The state, the messages that change it, and the start that joins them to events and views.

mod groups;
mod history;
mod marking;
pub mod members;
pub mod message;
mod painter;
mod play;
mod publish;
pub mod quantity;
pub mod samples;
pub mod source;
pub mod state;
pub mod tracks;
mod update;
pub mod wanted;
mod zoom;

use self::message::Message;
use self::painter::Painter;
use self::update::App;
use super::browser::events;
use super::{plot, views};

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
