//! Pointing at nodes in a figure, by mouse, touch or keyboard.

use std::cell::Cell;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, MouseEvent};

use super::drawn::with_drawn;
use crate::figure::Point;
use crate::web::dom;
use crate::web::message::{Message, send};

/// How near, in pixels, the pointer must come to a node.
const REACH: f64 = 18.0;

thread_local!(static HOVERED: Cell<Option<u32>> = const { Cell::new(None) });

pub fn listen() {
    let document = dom::document();
    dom::listen(&document, "pointermove", |event: MouseEvent| {
        hover(plot_of(&event).and_then(|plot| nearest(&plot, &event)))
    });
    dom::listen(&document, "click", |event: MouseEvent| {
        if let Some(plot) = plot_of(&event) {
            send(Message::Select(nearest(&plot, &event).into_iter().collect()));
        }
    });
    dom::listen(&document, "click", |event: MouseEvent| {
        if let Some((source, target)) = pair_under(&event).filter(|(source, target)| source != target) {
            send(Message::SelectPair(source, target));
        }
    });
    dom::listen(&document, "focusout", |event: Event| plot_of(&event).iter().for_each(|_| hover(None)));
    dom::listen(&document, "keydown", on_key);
}

fn hover(node: Option<u32>) {
    if HOVERED.replace(node) != node {
        send(Message::Hover(node));
    }
}

fn any_plot_of(event: &Event) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(".plot").ok()?
}

/// The figure that an event happened in, if it has nodes.
fn plot_of(event: &Event) -> Option<Element> {
    any_plot_of(event).filter(|plot| with_drawn(&plot.id(), |drawn| drawn.scene.nodes.first().copied()).is_some())
}

fn pair_under(event: &MouseEvent) -> Option<(u32, u32)> {
    let plot = any_plot_of(event)?;
    let at = position(&plot, event)?;
    with_drawn(&plot.id(), |drawn| drawn.scene.grid.as_ref()?.pair_at(at))
}

/// Where the pointer is, in pixels of the scene.
fn position(plot: &Element, event: &MouseEvent) -> Option<Point> {
    let (corner, zoom) = (plot.get_bounding_client_rect(), with_drawn(&plot.id(), |drawn| Some(drawn.zoom))?);
    Some(((f64::from(event.client_x()) - corner.left()) / zoom, (f64::from(event.client_y()) - corner.top()) / zoom))
}

fn nearest(plot: &Element, event: &MouseEvent) -> Option<u32> {
    let (x, y) = position(plot, event)?;
    with_drawn(&plot.id(), |drawn| {
        let distances = drawn.scene.nodes.iter().map(|at| (at.0 - x).powi(2) + (at.1 - y).powi(2)).zip(0..);
        distances
            .filter(|(squared, _)| *squared <= REACH * REACH)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, node)| node)
    })
}

fn on_key(event: KeyboardEvent) {
    let Some(plot) = plot_of(&event) else { return };
    let step = |order: fn(Point) -> Point, from: Option<u32>| hover(next_node(&plot.id(), order, from).or(from));
    match event.key().as_str() {
        "ArrowRight" => step(|(x, y)| (x, y), HOVERED.get()),
        "ArrowLeft" => step(|(x, y)| (-x, -y), HOVERED.get()),
        "ArrowUp" => step(|(x, y)| (-y, -x), HOVERED.get()),
        "ArrowDown" => step(|(x, y)| (y, x), HOVERED.get()),
        "Home" => step(|(x, y)| (x, y), None),
        "End" => step(|(x, y)| (-x, -y), None),
        "Enter" | " " => send(Message::Select(HOVERED.get().into_iter().collect())),
        "Escape" => send(Message::Select(Vec::new())),
        _ => return,
    }
    event.prevent_default();
}

/// The node that follows `from` in an order of the figure's points. Coinciding nodes are visited in turn.
fn next_node(id: &str, order: fn(Point) -> Point, from: Option<u32>) -> Option<u32> {
    with_drawn(id, |drawn| {
        let keys = drawn.scene.nodes.iter().zip(0..).filter(|(at, _)| !at.0.is_nan());
        let keys = keys.map(|(&at, node): (_, u32)| ((order(at), order((1.0, 1.0)).0 * f64::from(node)), node));
        let current = keys.clone().find(|&(_, node)| Some(node) == from).map(|(key, _)| key);
        let ahead = keys.filter(|(key, _)| current.is_none_or(|current| *key > current));
        ahead.reduce(|best, other| if other.0 < best.0 { other } else { best }).map(|(_, node)| node)
    })
}
