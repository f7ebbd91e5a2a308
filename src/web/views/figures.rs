//! Puts the figures of the list on the page.
//!
//! A figure's place is the `.plot` whose `data-figure` is its id, and its caption goes where `data-caption` is. A figure
//! that the markup has no place for gets a card at the end of its view. Other elements with `data-figure` show their
//! figures in a form of their own, such as a table or a row of panels.

use web_sys::Element;

use crate::app::state::OnView;
use crate::figure::{Drawing, Figure, Look, list};
use crate::keyword::Keyword;
use crate::project::view::View;
use crate::web::browser::dom::{self, Build};
use crate::web::plot;

fn first(selector: &str) -> Option<Element> {
    dom::document().query_selector(selector).ok().flatten()
}

pub fn build() {
    for figure in list::ALL.iter().filter(|figure| first(&format!("[data-figure~={}]", figure.id)).is_none()) {
        let card = dom::from_template("figure-template").attr("id", figure.id);
        card.find("h3").text(figure.title);
        card.find(".plot").attr("id", &format!("{}-plot", figure.id)).attr("data-figure", figure.id);
        card.find("figcaption").attr("data-caption", figure.id);
        let view = figure.view.map_or("map-more".into(), |view| format!("view-{}", view.word()));
        first(&format!("#{view} [data-cards]")).unwrap_or(dom::get(&view)).add([card]);
    }
}

/// Draws it in its place, if that is on view, and writes its caption.
pub fn draw(figure: &Figure, on_view: &OnView) -> Option<Drawing> {
    let place = first(&format!(".plot[data-figure={}]", figure.id))?;
    let draw = |look: &Look, size| (figure.draw)(&on_view.results, look, size);
    let card = place.closest("[data-card]").ok().flatten();
    // A hidden card has no size to lay a figure out in.
    if let Some(hidden) = card.as_ref().filter(|card| card.has_attribute("hidden")) {
        draw(&on_view.look(), figure.size)?;
        hidden.shown(true);
    }
    let drawing = plot::draw(&place, on_view, draw);
    card.map(|card| card.shown(drawing.is_some()));
    let drawing = drawing?;
    first(&format!("[data-caption={}]", figure.id)).map(|caption| caption.text(&drawing.caption));
    Some(drawing)
}

/// Draws the figures of a view, or with `None` those of the map. A place with `data-own` is drawn by its view's own code.
pub fn render(view: Option<View>, on_view: &OnView) {
    for figure in list::ALL.iter().filter(|figure| figure.is_in(view)) {
        if first(&format!(".plot[data-figure={}]:not([data-own], details:not([open]) *)", figure.id)).is_some() {
            draw(figure, on_view);
        }
    }
}
