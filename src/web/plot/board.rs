//! Presses and drags on the board where the user draws a network, by mouse or finger.

use web_sys::{Event, KeyboardEvent, PointerEvent};

use super::drawn::with_drawn;
use super::position::position;
use crate::app::message::{Message, SketchCommand};
use crate::network::Position;
use crate::web::browser::dom;
use crate::web::inbox::send;

const BOARD: &str = "sketch-plot";
/// How near, in pixels, a press must be to a node.
const REACH: f64 = 20.0;

/// Where the pointer is on the board, and its reach there.
fn place_of(event: &PointerEvent) -> Option<(Position, f64)> {
    let at = position(&dom::get(BOARD), event).filter(|_| event.is_primary())?;
    with_drawn(BOARD, |drawn| drawn.scene.projection).map(|projection| (projection.place(at), REACH / projection.scale))
}

pub fn listen() {
    let board = dom::get(BOARD);
    let tell = |command| send(Message::Sketch(command));
    dom::listen(&board, "pointerdown", move |event: PointerEvent| {
        if let Some((at, reach)) = place_of(&event).filter(|_| event.button() == 0) {
            // The drag goes on even if the pointer leaves the board.
            let _ = dom::get(BOARD).set_pointer_capture(event.pointer_id());
            tell(SketchCommand::Press { at, reach });
        }
    });
    dom::listen(&board, "pointermove", move |event: PointerEvent| {
        if let Some((to, _)) = place_of(&event).filter(|_| event.buttons() != 0) {
            tell(SketchCommand::Drag(to));
        }
    });
    dom::listen(&dom::document(), "keydown", move |event: KeyboardEvent| {
        let is_typing =
            dom::event_target(&event).is_some_and(|target| target.matches("input, textarea").unwrap_or(false));
        let is_undo = (event.ctrl_key() || event.meta_key()) && event.key() == "z" && !event.shift_key();
        if is_undo && !is_typing && !dom::get("view-sketch").has_attribute("hidden") {
            tell(SketchCommand::Undo);
        }
    });
    dom::listen(&board, "pointerup", move |_: Event| tell(SketchCommand::Release));
    dom::listen(&board, "pointercancel", move |_: Event| tell(SketchCommand::Cancel));
}
