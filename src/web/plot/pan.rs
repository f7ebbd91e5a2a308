//! Dragging a picture that has been zoomed into. With Shift, a drag is a box as in any other figure.

use std::cell::Cell;

use web_sys::{Element, Event, MouseEvent, PointerEvent};

use super::drag::is_holding_node;
use super::position::figure_in;
use super::position::{plot_of, shares_at};
use crate::app::message::Message;
use crate::figure::Point;
use crate::web::browser::dom;
use crate::web::inbox::send;

thread_local!(static GRIP: Cell<Option<Point>> = const { Cell::new(None) });

pub fn is_panning(plot: &Element, event: &MouseEvent) -> bool {
    plot.has_attribute("data-pans") && !event.shift_key()
}

pub fn listen() {
    let document = dom::document();
    dom::listen(&document, "pointerdown", |event: PointerEvent| {
        let plot = plot_of(&event).filter(|plot| is_panning(plot, &event) && event.button() == 0 && event.is_primary());
        GRIP.set(plot.and_then(|plot| shares_at(&plot, &event)));
    });
    dom::listen(&document, "pointermove", |event: PointerEvent| {
        let Some((before, plot)) = GRIP.get().zip(plot_of(&event)).filter(|_| event.is_primary() && !is_holding_node())
        else {
            return;
        };
        if let Some(now) = shares_at(&plot, &event) {
            GRIP.set(Some(now));
            send(Message::Pan { plot: figure_in(&plot), by: (before.0 - now.0, before.1 - now.1) });
        }
    });
    for end in ["pointerup", "pointercancel"] {
        dom::listen(&document, end, |_: Event| GRIP.set(None));
    }
}
