//! What the nodes are coloured by, and the legend, from which a group can be selected.

use super::menus;
use crate::app::action::Action;
use crate::app::action::MEASURE_PREFIX;
use crate::app::state::State;
use crate::figure::Ink;
use crate::measures::{Measure, Scope};
use crate::network::Grouping;
use crate::project::view::View;
use crate::results::communities;
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{abridged, grouped};

pub fn css_colour(ink: Ink) -> String {
    let [red, green, blue] = plot::theme().colour(ink);
    format!("rgb({red} {green} {blue})")
}

pub fn render(state: &State) {
    let Some((shown, choices)) = state.shown.as_ref().zip(state.choices()) else { return };
    let columns = &shown.report.baseline.attributes.columns;
    for menu in dom::all("[data-colours]") {
        let fixed = [dom::option("", "nothing"), dom::option(Grouping::Communities.word(), "communities")];
        let options = columns.iter().map(|column| {
            let remark = if Grouping::from_word(&column.name).is_communities() { " (the column)" } else { "" };
            dom::option(Grouping::Column(column.name.clone()).word(), &(abridged(&column.name, 30) + remark))
        });
        let takes_measures = menu.get_attribute("data-colours").is_some_and(|kinds| kinds == "and-measures");
        let value_of = |measure: &Measure| format!("{MEASURE_PREFIX}{}", measure.name);
        let measures = choices
            .measures_of(Scope::Node)
            .filter(|_| takes_measures)
            .map(|measure| menus::option(measure).attr("value", &value_of(measure)));
        let chosen = choices.colouring_measure().filter(|_| takes_measures).map(value_of);
        menu.fill(fixed.into_iter().chain(options).chain(measures));
        menu.with_value(&chosen.or(state.grouping().map(|grouping| grouping.word().into())).unwrap_or_default());
    }
    let note = state
        .shows_communities_test()
        .then(|| state.on_view())
        .flatten()
        .map(|on_view| communities::note(&on_view.results));
    dom::get("communities-note").shown(note.is_some()).text(&note.unwrap_or_default());
    let title = state.marks.groups.as_ref().map(|groups| format!("{}:", abridged(&groups.colouring.title, 30)));
    dom::get("legend").attr("data-title", &title.unwrap_or_default());

    let swatches = state.marks.groups.iter().flat_map(|groups| &groups.colouring.swatches);
    let buttons = swatches.enumerate().map(|(index, swatch)| {
        let is_selected = swatch.nodes.len() == state.marks.selection.len()
            && swatch.nodes.iter().all(|node| state.marks.selection.binary_search(node).is_ok());
        dom::button(&abridged(&swatch.name, 28), Action::Swatch, "", &index.to_string())
            .attr("aria-pressed", &is_selected.to_string())
            .style("--swatch", &css_colour(swatch.ink))
            .add([dom::make("small").text(&format!("({})", grouped(swatch.nodes.len())))])
    });
    // These have colours of their own.
    let has_other_colours = matches!(state.view(), View::Neighbourhood | View::Sketch)
        || state.view() == View::Network && choices.colouring_measure().is_some();
    dom::get("legend").shown(state.marks.groups.is_some() && !has_other_colours).fill(buttons);
}
