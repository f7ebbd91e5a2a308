//! The points of a custom map, as handles over its curve, moved by mouse, touch or keyboard.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, PointerEvent};

use crate::app::message::Message;
use crate::app::state::State;
use crate::map::{Curve, Direction, Map};
use crate::web::browser::dom::{self, Build};
use crate::web::inbox::send;
use crate::web::plot;
use crate::words::{number, percent};

const KEY_STEP: f64 = 0.02;

/// The handles hold the curve being edited, which runs ahead of the result while a worker catches up.
fn handles() -> Element {
    dom::get("curve-handles")
}

fn mirrored(position: f64) -> f64 {
    if handles().has_attribute("data-inverted") { 1.0 - position } else { position }
}

pub fn render(state: &State, map: &Map) {
    let curve = map.formula.curve();
    handles().shown(curve.is_some()).flag("data-inverted", map.formula.direction() == Direction::Falling);
    if let Some(curve) = curve.filter(|_| !state.is_busy()) {
        show(curve);
    }
}

fn show(curve: &Curve) {
    let Some((area, zoom)) = plot::frame_of("map-curve").map(|(frame, zoom)| (frame.area, zoom)) else { return };
    let handles = handles().attr("data-points", &curve.to_string());
    for spare in dom::all("#curve-handles > *").skip(curve.points().len()) {
        spare.remove();
    }
    handles.add(
        (handles.child_element_count() as usize..curve.points().len()).map(|_| dom::from_template("handle-template")),
    );
    for ((handle, &(position, p)), index) in dom::all("#curve-handles > *").zip(curve.points()).zip(0..) {
        let left = area.left + mirrored(position) * area.width();
        let top = area.bottom - p * area.height();
        handle.style("left", &format!("{}px", left * zoom)).style("top", &format!("{}px", top * zoom));
        handle
            .attr("data-index", &index.to_string())
            .attr("aria-label", &format!("Point {}", index + 1))
            .attr("aria-valuenow", &p.to_string());
        handle
            .attr("aria-valuetext", &format!("p = {}, {} of the way along", number(p, 3), percent(mirrored(position))));
    }
}

fn edit(is_dragged: bool, change: impl FnOnce(&mut Curve)) {
    let Ok(mut curve) = Curve::parse(&handles().get_attribute("data-points").unwrap_or_default()) else { return };
    change(&mut curve);
    show(&curve);
    send(Message::SetParameter { key: "points".into(), value: curve.to_string(), is_dragged });
}

pub fn add_point() {
    edit(false, Curve::add_point);
}

fn handle_of(event: &Event) -> Option<(Element, usize)> {
    let handle: Element = event.target()?.dyn_into().ok()?;
    Some((handle.clone(), handle.get_attribute("data-index")?.parse().ok()?))
}

pub fn listen() {
    let handles = handles();
    dom::listen(&handles, "pointerdown", |event: PointerEvent| {
        if let Some((handle, _)) = handle_of(&event) {
            let _ = handle.set_pointer_capture(event.pointer_id());
        }
    });
    dom::listen(&handles, "pointermove", |event: PointerEvent| {
        let held = handle_of(&event).filter(|(handle, _)| handle.has_pointer_capture(event.pointer_id()));
        if let Some(((_, index), (position, p))) = held.zip(plot::shares_at(&dom::get("map-curve"), &event)) {
            edit(true, |curve| curve.move_point(index, (mirrored(position), p)));
        }
    });
    dom::listen(&handles, "lostpointercapture", |_: Event| edit(false, |_| {}));
    dom::listen(&handles, "dblclick", |event: Event| {
        if let Some((_, index)) = handle_of(&event) {
            edit(false, |curve| curve.remove_point(index));
        }
    });
    dom::listen(&handles, "keydown", |event: KeyboardEvent| {
        let Some((_, index)) = handle_of(&event) else { return };
        let nudge = |across: f64, up: f64| {
            edit(false, |curve| {
                let (position, p) = curve.points()[index];
                curve.move_point(index, (mirrored(mirrored(position) + across * KEY_STEP), p + up * KEY_STEP));
            })
        };
        match event.key().as_str() {
            "ArrowUp" => nudge(0.0, 1.0),
            "ArrowDown" => nudge(0.0, -1.0),
            "ArrowRight" => nudge(1.0, 0.0),
            "ArrowLeft" => nudge(-1.0, 0.0),
            "Delete" | "Backspace" => edit(false, |curve| curve.remove_point(index)),
            _ => return,
        }
        event.prevent_default();
    });
}
