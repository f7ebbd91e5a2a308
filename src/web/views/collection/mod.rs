//! What the page has only while a collection is open.

pub mod bar;
mod design;
mod edges;
mod networks;
mod nodes;
mod notices;
mod survival;

use web_sys::Element;

use crate::app::state::{OnView, State};
use crate::measures::Scope;
use crate::project::view::View;
use crate::web::browser::dom::{self, Build};
use crate::words::abridged;

pub fn render_controls(state: &State) {
    bar::render(state);
    design::render(state);
    notices::render(state);
}

pub fn render_view(on_view @ OnView { state, .. }: &OnView) {
    let Some(results) = &on_view.results.collection else { return };
    match state.view() {
        View::MemberNodes => nodes::render(on_view, results),
        View::MemberEdges => edges::render(state, results),
        View::Survival => survival::render(results),
        _ => networks::render(state, on_view.choices.compared(Scope::Network), results),
    }
}

fn heading(text: &str) -> Element {
    dom::make("th").attr("scope", "col").text(&abridged(text, 40))
}

fn cell(text: &str) -> Element {
    dom::make("td").text(text)
}
