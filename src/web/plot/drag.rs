//! Moving a node of the network's picture, by mouse, touch or keyboard.

use std::cell::Cell;

use web_sys::{Element, Event, MouseEvent, PointerEvent};

use super::drawn::with_drawn;
use super::position::{nearest_node, plot_of, position};
use crate::app::message::Message;
use crate::figure::{Point, Rect};
use crate::web::browser::dom;
use crate::web::inbox::send;

const PICTURE: &str = "network-plot";
/// How near, in pixels, a press must be to a node to take hold of it.
const MOUSE_REACH: f64 = 9.0;
const FINGER_REACH: f64 = 16.0;
/// A shorter drag is a click.
const LEAST_DRAG: f64 = 4.0;

#[derive(Clone, Copy)]
struct Held {
    node: u32,
    pressed_at: Point,
    has_moved: bool,
}

thread_local!(static HELD: Cell<Option<Held>> = const { Cell::new(None) });

pub fn is_holding_node() -> bool {
    HELD.get().is_some()
}

pub fn has_moved_node() -> bool {
    HELD.get().is_some_and(|held| held.has_moved)
}

pub fn listen() {
    let document = dom::document();
    dom::listen(&document, "pointerdown", |event: PointerEvent| HELD.set(take_hold(&event)));
    dom::listen(&document, "pointermove", |event: MouseEvent| {
        let Some((held, at)) = HELD.get().and_then(|held| Some((held, position(&dom::get(PICTURE), &event)?))) else {
            return;
        };
        if held.has_moved || (at.0 - held.pressed_at.0).hypot(at.1 - held.pressed_at.1) >= LEAST_DRAG {
            HELD.set(Some(Held { has_moved: true, ..held }));
            move_node(held.node, |_| at, true);
        }
    });
    for end in ["pointerup", "pointercancel"] {
        dom::listen(&document, end, |_: Event| {
            if let Some(held) = HELD.take().filter(|held| held.has_moved) {
                move_node(held.node, |at| at, false);
            }
        });
    }
    // A finger on a node moves the node, and does not scroll the page.
    dom::listen_to_prevent(&dom::get(PICTURE), "touchmove", |event: Event| {
        if is_holding_node() {
            event.prevent_default();
        }
    });
}

fn take_hold(event: &PointerEvent) -> Option<Held> {
    let is_plain_press = event.button() == 0 && event.is_primary() && !event.shift_key();
    let plot = plot_of(event).filter(|plot| is_plain_press && has_movable_nodes(plot))?;
    let reach = if event.pointer_type() == "touch" { FINGER_REACH } else { MOUSE_REACH };
    Some(Held { node: nearest_node(&plot, event, reach)?, pressed_at: position(&plot, event)?, has_moved: false })
}

pub fn has_movable_nodes(plot: &Element) -> bool {
    plot.id() == PICTURE && with_drawn(PICTURE, |drawn| drawn.scene.projection).is_some()
}

/// `to` takes the node's pixel to its new one, which is then kept within the picture.
pub fn move_node(node: u32, to: impl FnOnce(Point) -> Point, is_dragged: bool) {
    let place = with_drawn(PICTURE, |drawn| {
        let (width, height) = drawn.scene.size;
        let within = Rect { left: 6.0, top: 6.0, right: width - 6.0, bottom: height - 30.0 };
        let at = *drawn.scene.nodes.get(node as usize).filter(|at| !at.0.is_nan())?;
        Some(drawn.scene.projection?.place(within.clamp(to(at))))
    });
    if let Some(to) = place {
        send(Message::MoveNode { node: node as usize, to, is_dragged });
    }
}
