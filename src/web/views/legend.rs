//! What the nodes are coloured by, and the legend, from which a group can be selected.

use crate::app::action::Action;
use crate::app::state::State;
use crate::figure::Ink;
use crate::network::Grouping;
use crate::study::level::LEVEL;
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
    let has_communities = state.grouping().is_some_and(|grouping| grouping.is_communities());
    dom::get("find-communities").shown(!has_communities);
    dom::get("communities-note").shown(state.shows_communities_test()).text(&communities_note(state));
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

/// Whether the communities are more than a random network would have.
fn communities_note(state: &State) -> String {
    const EVEN_RANDOM: &str = "Even a random network has communities";
    let tab = if state.has_observations() { "“How sure?”, in “Is it more than chance?”" } else { "Chance" };
    let sentences = match (state.communities_study(), state.communities_test()) {
        (_, Some(test)) if test.objection.is_some() => vec![format!(
            "{EVEN_RANDOM}, and so do the correlations of pure noise. To test these, choose modularity under {tab}."
        )],
        (_, Some(test)) => {
            let are_clear = test.p_value < LEVEL && test.observed > test.null_mean;
            let verdict = if are_clear {
                "are clearer than chance would give"
            } else {
                "have not been shown to be more than chance"
            };
            [vec![format!("These communities {verdict}."), test.sentence()], test.notices.clone()].concat()
        }
        (Some(_), None) => {
            vec![format!("{EVEN_RANDOM}, so these are tested against rewired networks. The test has not finished.")]
        }
        (None, None) => {
            vec![format!("{EVEN_RANDOM}. To test these, choose modularity and rewired networks under {tab}.")]
        }
    };
    sentences.join(" ")
}
