//! Pointing at nodes in a figure, by mouse, touch or keyboard.

use std::cell::Cell;

use web_sys::{Element, Event, KeyboardEvent, MouseEvent, WheelEvent};

use super::board;
use super::drawn::with_drawn;
use super::position::figure_in;
use super::position::{nearest_node, plot_of, plot_with_nodes, position, shares, shares_at};
use super::{brush, drag, pan};
use crate::app::message::Message;
use crate::figure::Point;
use crate::web::browser::dom;
use crate::web::inbox::send;
use crate::words::plain;

/// How near, in pixels, the pointer must come to a node.
const REACH: f64 = 18.0;
const KEY_MAGNIFICATION: f64 = 1.6;
/// How far, in pixels, Shift and an arrow key move a node of the picture.
const KEY_MOVE: f64 = 12.0;

thread_local!(static HOVERED: Cell<Option<u32>> = const { Cell::new(None) });

pub fn listen() {
    let document = dom::document();
    dom::listen(&document, "pointermove", |event: MouseEvent| {
        hover(plot_with_nodes(&event).and_then(|plot| nearest_node(&plot, &event, REACH)))
    });
    dom::listen(&document, "click", |event: MouseEvent| {
        if let Some(message) = plot_of(&event).and_then(|plot| click_on_values(&plot, &event)) {
            send(message);
        }
    });
    dom::listen(&document, "focusout", |event: Event| {
        if plot_with_nodes(&event).is_some() {
            hover(None)
        }
    });
    dom::listen(&document, "keydown", on_key);
    brush::listen(click_on_nodes);
    pan::listen();
    board::listen();
    // After the brush, which asks on release whether a node was moved.
    drag::listen();
    dom::listen_to_prevent(&dom::get("results"), "wheel", on_wheel);
}

fn hover(node: Option<u32>) {
    if HOVERED.replace(node) != node {
        send(Message::Hover(node));
    }
}

fn click_on_nodes(plot: &Element, event: &MouseEvent) {
    let button = plot.closest(".multiple").ok().flatten().and_then(|card| card.query_selector("button").ok().flatten());
    send(match button.and_then(|button| button.get_attribute("value")) {
        Some(map) => Message::AdoptMap(map),
        None => {
            Message::Select { nodes: nearest_node(plot, event, REACH).into_iter().collect(), adds: event.shift_key() }
        }
    });
}

/// A cell of a heat map picks its pair, and a place on a sweep sets its parameter.
fn click_on_values(plot: &Element, event: &MouseEvent) -> Option<Message> {
    let at = position(plot, event)?;
    with_drawn(&plot.id(), |drawn| match plot.get_attribute("data-sets").zip(drawn.scene.frame) {
        Some((key, frame)) => {
            let value = frame.x.value(frame.shares(at).0.clamp(0.0, 1.0));
            Some(Message::SetParameter { key, value: plain(value, 3), is_dragged: false })
        }
        None => match drawn.scene.grid.as_ref()?.pair_at(at)? {
            (row, column) if row == column || plot.id() != "heat-plot" => {
                Some(Message::Select { nodes: vec![row], adds: event.shift_key() })
            }
            (row, column) => Some(Message::SelectPair(row, column)),
        },
    })
}

/// A pinch on a trackpad comes as the wheel with Ctrl.
fn on_wheel(event: WheelEvent) {
    let plot = plot_with_nodes(&event).filter(|_| event.ctrl_key() || event.meta_key());
    if let Some((about, plot)) = plot.and_then(|plot| Some((shares_at(&plot, &event)?, figure_in(&plot)))) {
        event.prevent_default();
        send(Message::Magnify { plot, factor: (-event.delta_y().clamp(-40.0, 40.0) / 100.0).exp(), about });
    }
}

fn on_key(event: KeyboardEvent) {
    let Some(plot) = plot_with_nodes(&event).filter(|_| !event.ctrl_key() && !event.meta_key() && !event.alt_key())
    else {
        return;
    };
    let magnify = |factor| {
        let hovered = with_drawn(&plot.id(), |drawn| {
            Some(shares(&drawn.scene, *drawn.scene.nodes.get(HOVERED.get()? as usize)?))
        });
        send(Message::Magnify {
            plot: figure_in(&plot),
            factor,
            about: hovered.filter(|at| !at.0.is_nan()).unwrap_or((0.5, 0.5)),
        });
    };
    // It is always sent, since the page forgets the hovered node when the network changes.
    let step = |order: fn(Point) -> Point, from: Option<u32>| {
        HOVERED.set(next_node(&plot.id(), order, from).or(from));
        send(Message::Hover(HOVERED.get()));
    };
    let moves_node = event.shift_key() && drag::has_movable_nodes(&plot);
    let nudge = |across: f64, down: f64| {
        if let Some(node) = HOVERED.get() {
            drag::move_node(node, |(x, y)| (x + across * KEY_MOVE, y + down * KEY_MOVE), false);
        }
    };
    match event.key().as_str() {
        "ArrowRight" if moves_node => nudge(1.0, 0.0),
        "ArrowLeft" if moves_node => nudge(-1.0, 0.0),
        "ArrowUp" if moves_node => nudge(0.0, -1.0),
        "ArrowDown" if moves_node => nudge(0.0, 1.0),
        "ArrowRight" => step(|(x, y)| (x, y), HOVERED.get()),
        "ArrowLeft" => step(|(x, y)| (-x, -y), HOVERED.get()),
        "ArrowUp" => step(|(x, y)| (-y, -x), HOVERED.get()),
        "ArrowDown" => step(|(x, y)| (y, x), HOVERED.get()),
        "Home" => step(|(x, y)| (x, y), None),
        "End" => step(|(x, y)| (-x, -y), None),
        "Enter" | " " => send(Message::Select { nodes: HOVERED.get().into_iter().collect(), adds: event.shift_key() }),
        "+" | "=" => magnify(KEY_MAGNIFICATION),
        "-" => magnify(1.0 / KEY_MAGNIFICATION),
        "0" => send(Message::ResetZoom),
        "Escape" => send(Message::Select { nodes: Vec::new(), adds: false }),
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
