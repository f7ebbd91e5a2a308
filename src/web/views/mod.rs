//! One file a part of the page. Each draws the state; only the view that is open is drawn.

mod header;
mod map_panel;
mod node_card;
mod panels;
mod reading;
pub mod slider;
mod status;
mod table;

pub use status::render as render_status;

use super::dom::{self, Build};
use super::plot;
use super::state::{State, View};
use crate::analysis::PANELS;
use crate::keyword::Keyword;

/// Makes the controls that come from the library's own lists.
pub fn build() {
    header::build();
    map_panel::build();
    panels::build("clustering", &PANELS);
}

pub fn render(state: &State) {
    render_tabs(state);
    status::render_failure(state);
    reading::render(state);
    header::render(state);
    let Some(shown) = &state.shown else { return };
    plot::forget_all();
    map_panel::render(state, shown);
    match state.view() {
        View::Clustering => panels::render("clustering", &PANELS, state, shown),
        View::Table => table::render(state, shown),
    }
    render_hover(state);
}

pub fn render_hover(state: &State) {
    if let Some(shown) = &state.shown {
        plot::mark_hover(state.hover, shown.labels());
        node_card::render(state, shown);
    }
}

fn render_tabs(state: &State) {
    for &view in View::ALL {
        let (name, is_open) = (view.word(), view == state.view());
        dom::get(&format!("tab-{name}"))
            .attr("aria-selected", &is_open.to_string())
            .attr("tabindex", if is_open { "0" } else { "-1" });
        dom::get(&format!("view-{name}")).shown(is_open);
    }
    dom::get("main").attr("data-view", state.view().word());
    for control in dom::all("input[data-action=option], select[data-action=option]") {
        let value = state.option(&control.get_attribute("data-key").unwrap_or_default());
        let first_option = control.first_element_child().filter(|_| value.is_empty()).map(|option| option.value());
        control.with_value(first_option.as_deref().unwrap_or(value));
    }
}
