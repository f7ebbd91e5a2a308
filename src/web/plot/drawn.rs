//! Draws figures into their elements, and remembers each so that the pointer can find its nodes.

use std::cell::RefCell;
use std::collections::BTreeMap;

use wasm_bindgen::JsCast;

use super::{canvas, printing, size};
use crate::app::state::State;
use crate::figure::{Frame, LogAxes, Point, Scatter, Scene, Size, Theme};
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

/// The figure of this id as `render` draws it for a file, and the key to its marks. `None` if it is not on view.
pub fn print(id: &str, options: printing::PrintOptions, render: impl FnOnce()) -> Option<(Scene, String)> {
    let size = with_drawn(id, |drawn| Some(options.width.size_for(&drawn.scene)))?;
    printing::catch(id, size, options, render)
}

/// A figure's axes, and its CSS pixels to a pixel of the scene.
pub fn frame_of(id: &str) -> Option<(Frame, f64)> {
    with_drawn(id, |drawn| Some((drawn.scene.frame?, drawn.zoom)))
}

/// How much type and marks grow for a projector. On a narrow one, more would leave no room for the points.
fn present_zoom() -> f64 {
    if dom::prefers("(width >= 1200px)") { 1.4 } else { 1.15 }
}

/// Marks every figure as off view, until it is drawn again.
pub fn forget_all() {
    DRAWN.with_borrow_mut(|drawn| drawn.values_mut().for_each(|drawn| drawn.is_current = false));
}

pub fn theme() -> Theme {
    if dom::prefers("(prefers-color-scheme: dark)") { Theme::Dark } else { Theme::Light }
}

/// `description` is the figure's equivalent in words.
pub fn draw(id: &str, description: &str, figure: impl FnOnce(Size) -> Scene) {
    if printing::is_under_way() {
        return printing::offer(id, figure);
    }
    let element = dom::get(id);
    let is_presenting = dom::document().document_element().is_some_and(|page| page.has_attribute("data-present"));
    let zoom = if is_presenting { present_zoom() } else { 1.0 };
    let Some((width, height)) = size::of_plot(&element) else { return };
    if element.first_element_child().is_none() {
        element.add([dom::make("canvas").attr("role", "img"), dom::from_template("marker-template")]);
        size::watch(&element);
    }
    let scene = figure((width / zoom, height / zoom));
    let canvas = element.find("canvas").attr("aria-label", description);
    if !scene.nodes.is_empty() {
        canvas.attr("tabindex", "0").attr("aria-describedby", "plot-keys");
    }
    canvas::show(canvas.unchecked_ref(), &scene, theme(), dom::window().device_pixel_ratio() * zoom);
    DRAWN.with_borrow_mut(|drawn| drawn.insert(id.into(), Drawn { scene, zoom, is_current: true }));
}

/// A scatter plot with the page's labels, selection and axes, which hold still while a slider is dragged.
pub fn draw_scatter(id: &str, description: &str, state: &State, scatter: Scatter) {
    let marked = printing::highlight(state.marked());
    let pinned = [state.pinned(), scatter.pinned.to_vec()].concat();
    let colouring =
        state.groups.as_ref().map(|groups| &groups.colouring).filter(|_| scatter.x.len() == state.node_count());
    let (ringed, _) = state.rings().unwrap_or_default();
    let mut scatter = Scatter { selection: &marked, pinned: &pinned, ringed: &ringed, colouring, ..scatter };
    let held = frame_of(id).map(|(frame, _)| (frame.x, frame.y));
    let held = held
        .filter(|(x, y)| state.is_dragging() && LogAxes { x: x.logarithmic, y: y.logarithmic } == scatter.logarithmic);
    scatter.marks_strays = held.is_some() && state.zoom.is_whole();
    scatter.axes = match held {
        Some(held) if state.zoom.is_whole() => Some(scatter.steady_axes(held)),
        None if !state.zoom.is_whole() => {
            let (x, y) =
                if state.zoom.nodes.is_empty() { scatter.fitted_axes() } else { scatter.axes_round(&state.zoom.nodes) };
            let [across, up] = state.zoom.window(id);
            Some((x.part(across.0, across.1), y.part(up.0, up.1)))
        }
        _ => held.or(scatter.axes),
    };
    draw(id, description, |size| scatter.scene(size));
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
