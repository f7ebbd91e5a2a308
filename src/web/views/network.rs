//! The ensemble as a drawing or a matrix, and realizations whose running means close in on its values.

use super::menus;
use crate::app::state::{OnView, State};
use crate::drawing::Layout;
use crate::figure::list::network;
use crate::stats::mean_of_defined;
use crate::study::{Shades, ShadesRequest};
use crate::web::browser::dom::{self, Build};
use crate::words::{fixed, number, shortened};

pub fn render(OnView { state, choices, results, .. }: &OnView) {
    let play = &state.play;
    let (command, name) = if play.is_playing { ("pause", "Pause") } else { ("play", "Play") };
    dom::get("play").attr("value", command).text(name);
    dom::get("show-ensemble").shown(play.wanted > 0);
    dom::get("running-means").shown(play.wanted > 0);
    menus::fill_with_quantities("sizing", *choices, &choices.sizing());
    let least_p = state.options.picture.least_p.unwrap_or(0.0);
    dom::get("least-p").with_value(&least_p.to_string());
    dom::get("least-p-value").text(&fixed(least_p, 2));
    let Some((layout, shades)) = network::picture(results) else { return };
    let is_matrix = network::is_matrix(*choices, layout);
    dom::get("drawing-kind").with_value(if is_matrix { "matrix" } else { "graph" });
    for control in dom::all("[data-of-graph]") {
        control.shown(!is_matrix);
    }
    dom::get("put-back").shown(!is_matrix && !state.options.picture.moved.is_empty());
    dom::get("drawing-title").text(&network::title(results));
    dom::get("wedge-note").text(&wedge_note(state, layout, shades, results.labels(), is_matrix));
    dom::get("network-plot")
        .flag("data-pans", !is_matrix && state.marks.zoom.window(network::NETWORK.id)[0] != (0.0, 1.0));
    let Some(ensemble) = results.get(&ShadesRequest(None)) else { return };
    let (degrees, triangles): (Vec<_>, Vec<_>) = results.realizations.history.iter().copied().unzip();
    for (id, drawn, expected) in
        [("degree", degrees, ensemble.mean_degree), ("triangles", triangles, ensemble.triangles)]
    {
        dom::get(&format!("running-{id}")).text(&number(mean_of_defined(&drawn), 4));
        dom::get(&format!("expected-{id}")).text(&number(expected, 4));
    }
}

fn wedge_note(state: &State, layout: &Layout, shades: &Shades, labels: &[String], is_matrix: bool) -> String {
    let Some(node) = state.focus() else {
        return format!("Click a node to see its triangles{}.", if is_matrix { "" } else { ", or drag it to move it" });
    };
    let name = shortened(&labels[node as usize], 30);
    let Some(place) = layout.nodes.iter().position(|&drawn| drawn == node) else {
        return format!("{name} is not among the nodes drawn.");
    };
    let (closed, open) = shades.wedges[place];
    let verb = if state.play.drawn.last.is_some() { "has" } else { "expects" };
    let [solid, dashed] = if is_matrix { ["", ""] } else { [" (orange)", " (dashed)"] };
    let clustering = if closed + open > 0.0 { number(closed / (closed + open), 3) } else { "undefined".into() };
    format!(
        "{name} {verb} {} triangles{solid} and {} pairs of neighbours that are not joined{dashed}, so its clustering is {clustering}.",
        number(closed, 4),
        number(open, 4)
    )
}
