//! Dragging a box over a figure to select the nodes in it.

use std::cell::RefCell;

use web_sys::{Element, Event, MouseEvent, PointerEvent};

use super::drag::{has_moved_node, is_holding_node};
use super::drawn::with_drawn;
use super::pan::is_panning;
use super::position::{plot_with_nodes, position};
use crate::app::message::Message;
use crate::figure::{Point, Rect};
use crate::web::browser::dom::{self, Build};
use crate::web::inbox::send;

/// A shorter drag is a click.
const LEAST_DRAG: f64 = 6.0;

thread_local!(static START: RefCell<Option<(Element, Point)>> = RefCell::default());

/// Calls `on_click` where the pointer was released without a drag.
pub fn listen(on_click: fn(&Element, &MouseEvent)) {
    let document = dom::document();
    dom::listen(&document, "pointerdown", |event: PointerEvent| {
        let plot = plot_with_nodes(&event).filter(|_| event.button() == 0);
        START.set(plot.and_then(|plot| Some((plot.clone(), position(&plot, &event)?))));
    });
    dom::listen(&document, "pointermove", |event: MouseEvent| {
        if let Some((plot, area)) = START
            .with_borrow(Clone::clone)
            .filter(|(plot, _)| !is_panning(plot, &event) && !is_holding_node())
            .and_then(|(plot, start)| Some((plot.clone(), dragged(&plot, start, &event)?)))
        {
            let zoom = with_drawn(&plot.id(), |drawn| Some(drawn.zoom)).unwrap_or(1.0);
            let brush = dom::get("brush").shown(true);
            let corner = plot.get_bounding_client_rect();
            let sides = [
                ("left", corner.left() + area.left * zoom),
                ("top", corner.top() + area.top * zoom),
                ("width", area.width() * zoom),
                ("height", area.height() * zoom),
            ];
            for (side, pixels) in sides {
                brush.style(side, &format!("{pixels}px"));
            }
        }
    });
    dom::listen(&document, "pointerup", move |event: MouseEvent| {
        let Some((plot, start)) = finish().filter(|_| !has_moved_node()) else { return };
        let Some(area) = dragged(&plot, start, &event) else { return on_click(&plot, &event) };
        if is_panning(&plot, &event) {
            return;
        }
        let inside = with_drawn(&plot.id(), |drawn| {
            Some((0..).zip(&drawn.scene.nodes).filter(|(_, at)| area.contains(**at)).map(|(node, _)| node).collect())
        });
        send(Message::Select { nodes: inside.unwrap_or_default(), adds: event.shift_key() });
    });
    dom::listen(&document, "pointercancel", |_: Event| drop(finish()));
}

fn finish() -> Option<(Element, Point)> {
    dom::get("brush").shown(false);
    START.take()
}

fn dragged(plot: &Element, start: Point, event: &MouseEvent) -> Option<Rect> {
    let end = position(plot, event)?;
    let area = Rect {
        left: start.0.min(end.0),
        top: start.1.min(end.1),
        right: start.0.max(end.0),
        bottom: start.1.max(end.1),
    };
    (area.width().max(area.height()) >= LEAST_DRAG).then_some(area)
}
