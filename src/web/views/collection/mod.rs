//! What the page has only while a collection is open.

pub mod bar;
mod design;
mod edges;
mod networks;
mod nodes;
mod notices;
mod plots;
mod row_groups;
mod survival;

use web_sys::Element;

use crate::app::state::{Shown, State};
use crate::project::view::View;
use crate::web::browser::dom::{self, Build};
use crate::words::abridged;

pub fn render_controls(state: &State) {
    bar::render(state);
    design::render(state);
    notices::render(state);
}

pub fn render_view(state: &State, shown: &Shown) {
    let Some(results) = &state.members.results else { return };
    match state.view() {
        View::MemberNodes => nodes::render(state, shown, results),
        View::MemberEdges => match &results.tests.pairs {
            Some(pairs) => row_groups::render_pairs(state, results, pairs),
            None => edges::render(state, results),
        },
        View::Survival => survival::render(state, results),
        _ => networks::render(state, results),
    }
}

fn heading(text: &str) -> Element {
    dom::make("th").attr("scope", "col").text(&abridged(text, 40))
}

fn cell(text: &str) -> Element {
    dom::make("td").text(text)
}
