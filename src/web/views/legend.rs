//! What the nodes are coloured by, and the legend, from which a group can be selected.

use crate::app::action::Action;
use crate::app::state::State;
use crate::figure::Ink;
use crate::network::Grouping;
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{abridged, grouped};

pub fn css_colour(ink: Ink) -> String {
    let [red, green, blue] = plot::theme().colour(ink);
    format!("rgb({red} {green} {blue})")
}

pub fn render(state: &State) {
    let Some(shown) = &state.shown else { return };
    let columns = &shown.report.baseline.attributes.columns;
    for menu in dom::all("[data-colours]") {
        let fixed = [dom::option("", "nothing"), dom::option(Grouping::Communities.word(), "communities")];
        let options = columns.iter().map(|column| dom::option(&column.name, &abridged(&column.name, 30)));
        menu.fill(fixed.into_iter().chain(options)).with_value(state.grouping().as_ref().map_or("", Grouping::word));
    }
    dom::get("find-communities").shown(state.grouping() != Some(Grouping::Communities));
    let title = state.groups.as_ref().map(|groups| format!("{}:", abridged(&groups.colouring.title, 30)));
    dom::get("legend").attr("data-title", &title.unwrap_or_default());

    let swatches = state.groups.iter().flat_map(|groups| &groups.colouring.swatches);
    let buttons = swatches.enumerate().map(|(index, swatch)| {
        let is_selected = swatch.nodes.len() == state.selection.len()
            && swatch.nodes.iter().all(|node| state.selection.binary_search(node).is_ok());
        dom::button(&abridged(&swatch.name, 28), Action::Swatch, "", &index.to_string())
            .attr("aria-pressed", &is_selected.to_string())
            .style("--swatch", &css_colour(swatch.ink))
            .add([dom::make("small").text(&format!("({})", grouped(swatch.nodes.len())))])
    });
    dom::get("legend").shown(state.groups.is_some()).fill(buttons);
}
