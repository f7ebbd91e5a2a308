//! Draws figures into their elements, and remembers each so that the pointer can find its nodes.

use std::cell::RefCell;
use std::collections::BTreeMap;

use wasm_bindgen::JsCast;
use web_sys::Element;

use super::{canvas, size};
use crate::app::state::OnView;
use crate::figure::{Drawing, Frame, Look, Point, Scene, Size, Theme};
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, count};

pub struct Drawn {
    pub scene: Scene,
    /// CSS pixels to a pixel of the scene.
    pub zoom: f64,
    /// Whether it is in the view that is open.
    pub is_current: bool,
}

thread_local!(static DRAWN: RefCell<BTreeMap<String, Drawn>> = RefCell::default());

pub fn with_drawn<T>(id: &str, read: impl FnOnce(&Drawn) -> Option<T>) -> Option<T> {
    DRAWN.with_borrow(|drawn| drawn.get(id).and_then(read))
}

/// A figure's axes, and its CSS pixels to a pixel of the scene.
pub fn frame_of(id: &str) -> Option<(Frame, f64)> {
    with_drawn(id, |drawn| Some((drawn.scene.frame?, drawn.zoom)))
}

/// How much type and marks grow for a projector. On a narrow one, more would leave no room for the points.
fn zoom_on_stage(width: f64) -> f64 {
    (width / 700.0).clamp(1.0, 1.6)
}

/// Marks every figure as off view, until it is drawn again.
pub fn forget_all() {
    DRAWN.with_borrow_mut(|drawn| drawn.values_mut().for_each(|drawn| drawn.is_current = false));
}

pub fn theme() -> Theme {
    if dom::prefers("(prefers-color-scheme: dark)") { Theme::Dark } else { Theme::Light }
}

/// Lays a figure out to fill an element, and paints it. Returns all that it has but its scene.
/// While a slider is dragged, its axes hold still.
pub fn draw(
    element: &Element,
    on_view: &OnView,
    figure: impl FnOnce(&Look, Size) -> Option<Drawing>,
) -> Option<Drawing> {
    let (id, (width, height)) = (element.id(), size::of_plot(element)?);
    let zoom = if on_view.state.is_on_stage() { zoom_on_stage(width.min(2.0 * height)) } else { 1.0 };
    let held_axes = frame_of(&id).filter(|_| on_view.state.is_dragging()).map(|(frame, _)| (frame.x, frame.y));
    let drawing = figure(&Look { held_axes, ..on_view.look() }, (width / zoom, height / zoom));
    if element.has_attribute("data-follows-slider") {
        element.flag("data-stale", drawing.is_none());
    }
    let mut drawing = drawing?;
    if element.query_selector(".marker").ok().flatten().is_none() {
        element
            .add(element.first_element_child().is_none().then(|| dom::make("canvas")))
            .add([dom::from_template("marker-template")]);
        size::watch(element);
    }
    let scene = std::mem::take(&mut drawing.scene);
    let canvas = element.find("canvas").attr("role", "img").attr("aria-label", &drawing.in_words());
    if !scene.nodes.is_empty() {
        canvas.attr("tabindex", "0").attr("aria-describedby", "plot-keys");
    }
    canvas::show(canvas.unchecked_ref(), &scene, theme(), dom::window().device_pixel_ratio() * zoom);
    DRAWN.with_borrow_mut(|drawn| drawn.insert(id, Drawn { scene, zoom, is_current: true }));
    Some(drawing)
}

/// The height that a figure needs to name all its rows, as it was last drawn.
pub fn least_height(id: &str) -> Option<f64> {
    with_drawn(id, |drawn| Some(drawn.scene.least_height * drawn.zoom))
}

/// Rings the hovered node in every figure on view, without redrawing any.
pub fn mark_hover(hover: Option<u32>, labels: &[String]) {
    DRAWN.with_borrow(|drawn| {
        for (id, Drawn { scene, zoom, .. }) in drawn.iter().filter(|(_, drawn)| drawn.is_current) {
            let node = hover.map(|node| node as usize);
            let found =
                node.and_then(|node| labels.get(node).zip(scene.nodes.get(node))).filter(|(_, at)| !at.0.is_nan());
            let marker = dom::get(id).find(".marker").shown(found.is_some());
            let Some((label, &(x, y))) = found else { continue };
            let is_same = |at: &&Point| (at.0 - x).abs() + (at.1 - y).abs() < 1e-3;
            let company = match scene.nodes.iter().filter(is_same).count() - 1 {
                0 => String::new(),
                others => format!(" and {}", count(others, "other")),
            };
            marker.style("left", &format!("{}px", x * zoom)).style("top", &format!("{}px", y * zoom));
            marker.flag("data-flipped", x > scene.size.0 / 2.0).find("span").text(&(abridged(label, 24) + &company));
        }
    });
}
