//! The options of the picture of the network.

use super::menus;
use crate::app::state::OnView;
use crate::drawing::Detail;
use crate::figure::list::network::NETWORK;
use crate::keyword::Keyword;
use crate::project::view::{DrawingKind, ShownEdges};
use crate::web::browser::dom::{self, Build};
use crate::words::fixed;

pub fn render(OnView { state, shown, choices, results, .. }: &OnView) {
    let options = &state.options.picture;
    let is_graph = options.drawing != Some(DrawingKind::Matrix);
    for control in dom::all("[data-of-graph]") {
        control.shown(is_graph);
    }
    menus::fill_with_quantities("sizing", *choices, &choices.sizing());
    dom::get("least-p").with_value(&choices.least_p().to_string());
    dom::get("least-p-value").text(&fixed(choices.least_p(), 2));
    dom::get("arrangement").find("[value=positions]").shown(!shown.report.baseline.attributes.positions.is_empty());
    dom::get("put-back").shown(is_graph && !options.moved.is_empty());
    dom::get("network-plot").flag("data-pans", is_graph && state.marks.zoom.window(NETWORK.id)[0] != (0.0, 1.0));
    let layout = results.layout(Detail::Whole);
    dom::get("least-p-label")
        .shown(is_graph && layout.is_some_and(|layout| choices.shown_edges(layout) == ShownEdges::Likely));
    if let Some(layout) = layout {
        dom::get("shown-edges").with_value(choices.shown_edges(layout).word());
        dom::get("arrangement").with_value(choices.arrangement(layout).word());
    }
}
