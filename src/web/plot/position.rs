//! Which figure an event happened in, and where in it.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, MouseEvent};

use super::drawn::with_drawn;
use crate::figure::{Point, Scene};

pub fn plot_of(event: &Event) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(".plot").ok()?
}

pub fn plot_with_nodes(event: &Event) -> Option<Element> {
    plot_of(event).filter(|plot| with_drawn(&plot.id(), |drawn| drawn.scene.nodes.first().copied()).is_some())
}

/// In pixels of the scene.
pub fn position(plot: &Element, event: &MouseEvent) -> Option<Point> {
    let corner = plot.get_bounding_client_rect();
    let zoom = with_drawn(&plot.id(), |drawn| Some(drawn.zoom))?;
    Some(((f64::from(event.client_x()) - corner.left()) / zoom, (f64::from(event.client_y()) - corner.top()) / zoom))
}

/// How far across and up a pixel lies: along the axes if there are any, else in the whole scene.
pub fn shares(scene: &Scene, at: Point) -> Point {
    scene.frame.map_or((at.0 / scene.size.0, 1.0 - at.1 / scene.size.1), |frame| frame.shares(at))
}

pub fn shares_at(plot: &Element, event: &MouseEvent) -> Option<Point> {
    let at = position(plot, event)?;
    with_drawn(&plot.id(), |drawn| Some(shares(&drawn.scene, at)))
}

/// The node nearest to the pointer, if one is within `reach` pixels.
pub fn nearest_node(plot: &Element, event: &MouseEvent, reach: f64) -> Option<u32> {
    let (x, y) = position(plot, event)?;
    with_drawn(&plot.id(), |drawn| {
        let distances = drawn.scene.nodes.iter().map(|at| (at.0 - x).powi(2) + (at.1 - y).powi(2)).zip(0..);
        let within_reach = distances.filter(|(squared, _)| *squared <= reach * reach);
        within_reach.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, node)| node)
    })
}

/// The id under which the figure in an element is zoomed.
pub fn figure_in(plot: &Element) -> String {
    plot.get_attribute("data-figure").unwrap_or_default()
}
