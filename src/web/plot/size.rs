//! The sizes of the plots' elements.
//!
//! Measuring an element makes the browser lay out the page there and then, which takes longer than drawing a small
//! network. So each size is remembered, and the page is drawn again if the browser reports that one has changed.

use std::cell::RefCell;
use std::collections::BTreeMap;

use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};

use crate::app::message::Message;
use crate::figure::Size;
use crate::web::browser::dom::{self, Build};
use crate::web::inbox::send;

/// Selects the rows of panels that fill the height left in the window.
const FITTED_ROW: &str = ".fitted";

/// In CSS pixels. Rounding alone can change a size by this much.
const TOLERANCE: f64 = 1.0;

thread_local! {
    /// By id, each plot that has been measured since the sizes were last forgotten.
    static MEASURED: RefCell<BTreeMap<String, (Element, Size)>> = RefCell::default();
    static OBSERVER: ResizeObserver = {
        let on_resize = Closure::<dyn Fn()>::new(redraw_if_resized).into_js_value();
        ResizeObserver::new(on_resize.unchecked_ref()).expect("the browser can observe sizes")
    };
}

/// Has the page drawn again whenever a change in this element's size changes that of a plot.
pub fn watch(element: &Element) {
    OBSERVER.with(|observer| observer.observe(element));
}

pub fn watch_fitted_rows() {
    dom::all(FITTED_ROW).for_each(|row| watch(&row));
}

/// A plot's size in CSS pixels, or `None` if it is hidden.
pub fn of_plot(plot: &Element) -> Option<Size> {
    MEASURED.with_borrow_mut(|measured| {
        let id = plot.id();
        if let Some((_, size)) = measured.get(&id).filter(|(known, _)| known == plot) {
            return Some(*size);
        }
        fitted_row_of(plot).iter().for_each(tell_styles_the_size);
        let size = measure(plot)?;
        measured.insert(id, (plot.clone(), size));
        Some(size)
    })
}

/// To be called before a change that is likely to move the plots, so that they are not drawn twice.
pub fn forget_sizes() {
    MEASURED.with_borrow_mut(BTreeMap::clear);
}

fn measure(plot: &Element) -> Option<Size> {
    let (width, height) = (plot.client_width(), plot.client_height());
    (width > 0 && height > 0).then_some((width.into(), height.into()))
}

fn fitted_row_of(plot: &Element) -> Option<Element> {
    plot.closest(FITTED_ROW).ok().flatten()
}

/// The style sheet sizes a row's plots from these. Container query units would do that with no script, but they make
/// each layout of the page four times as slow, and force one whenever a canvas inside them sets its font.
fn tell_styles_the_size(row: &Element) {
    if let Some((width, height)) = measure(row) {
        row.style("--row-width", &format!("{width}px")).style("--row-height", &format!("{height}px"));
    }
}

fn redraw_if_resized() {
    dom::all(FITTED_ROW).for_each(|row| tell_styles_the_size(&row));
    let has_changed = |(plot, before): &(Element, Size)| {
        measure(plot).is_some_and(|now| (now.0 - before.0).abs().max((now.1 - before.1).abs()) > TOLERANCE)
    };
    if MEASURED.with_borrow(|measured| measured.values().any(has_changed)) {
        send(Message::Redraw);
    }
}
