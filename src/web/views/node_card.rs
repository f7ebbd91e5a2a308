//! The node that is hovered or selected: three of its values with their ranks, and its attributes.

use web_sys::Element;

use crate::app::action::Action;
use crate::app::state::{Shown, State};
use crate::measures::DEGREE;
use crate::measures::GROUP_FIRMNESS;
use crate::measures::{ENSEMBLE_CLUSTERING, ENSEMBLE_DEGREE, Measure, STRENGTH};
use crate::project::view::View;
use crate::results::rank_among;
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, count, number, percent};
use crate::words::{capitalized, grouped, ordinal};

const MOST_ATTRIBUTES: usize = 4;
const MOST_LISTED: usize = 24;

pub fn render(state: &State, shown: &Shown) {
    let labels = shown.names();
    let node = state.marks.hover.or(state.focus()).filter(|&node| (node as usize) < labels.len());
    if node.is_none() && state.marks.selection.len() < 2 && dom::get("node-details").has_attribute("hidden") {
        return;
    }
    let is_group = node.is_none() && state.marks.selection.len() > 1;
    dom::get("node-hint").shown(node.is_none() && !is_group);
    dom::get("node-details").shown(node.is_some() || is_group);
    dom::get("clear-selection").shown(!state.marks.selection.is_empty());
    let verb = if state.is_selection_pinned() { "Stop showing" } else { "Always show" };
    let noun = if state.marks.selection.len() == 1 { "the name" } else { "the names" };
    dom::get("pin-labels").shown(!state.marks.selection.is_empty()).text(&format!("{verb} {noun}"));
    dom::get("zoom-selection").shown(state.marks.selection.len() > 1);
    let title = node.map_or(format!("{} selected", count(state.marks.selection.len(), "node")), |node| {
        abridged(&labels[node as usize], 60)
    });
    dom::get("node-name").text(&title);

    dom::get("show-partners").shown(node.is_some() && node == state.focus() && state.view() != View::Neighbourhood);
    let partners = node
        .filter(|_| !shown.report.baseline.directed)
        .map(|node| count(shown.report.columns[&DEGREE][node as usize] as usize, "partner"));
    dom::get("show-partners").text(&format!("See its {}", partners.as_deref().unwrap_or("partners")));
    let measures = [&STRENGTH, &ENSEMBLE_DEGREE, &ENSEMBLE_CLUSTERING];
    let rows = node
        .iter()
        .flat_map(|&node| measures.map(|measure| row(measure, &shown.report.columns[measure], node as usize)));
    dom::get("node-values").shown(node.is_some()).fill(rows);
    let entry = |(name, text): (&str, String)| {
        dom::make("div").add([dom::make("dt").text(&abridged(name, 24)), dom::make("dd").text(&text)])
    };
    dom::get("node-attributes")
        .fill(node.into_iter().flat_map(|node| described(node as usize, state, shown)).map(entry));
    let listed = state.marks.selection.iter().take(if is_group { MOST_LISTED } else { 0 });
    dom::get("selected-nodes").fill(listed.map(|&node| node_button(node, labels)));
}

fn row(measure: &Measure, values: &[f64], node: usize) -> Element {
    let rank =
        rank_among(values, node).map_or(String::new(), |(rank, of)| format!("{} of {}", ordinal(rank), grouped(of)));
    let title = dom::make("th")
        .attr("scope", "row")
        .attr("tabindex", "0")
        .text(&capitalized(measure.title))
        .explains(measure.meaning);
    dom::make("tr").add([
        title,
        dom::make("td").text(&number(values[node], 3)),
        dom::make("td").class("note").text(&rank),
    ])
}

/// A node's community, and its first few attributes.
fn described<'a>(node: usize, state: &State, shown: &'a Shown) -> Vec<(&'a str, String)> {
    let community = state.found_groups().and_then(|found| {
        let name = found.node_groups()?.name_of(node)?;
        let firmness = found.column(&GROUP_FIRMNESS).map(|column| column.values[node]).filter(|share| !share.is_nan());
        Some((
            "community",
            firmness.map_or(name.into(), |share| {
                format!("{name} (which suits it best in {} of realizations)", percent(share))
            }),
        ))
    });
    let attributes = shown.report.baseline.attributes.columns.iter();
    let attributes =
        attributes.filter_map(|column| Some((column.name.as_str(), abridged(column.cells[node].as_ref()?, 40))));
    community.into_iter().chain(attributes.take(MOST_ATTRIBUTES)).collect()
}

/// A node's name, which selects it.
pub fn node_button(node: u32, labels: &[String]) -> Element {
    let label = labels
        .get(node as usize)
        .filter(|label| !label.is_empty())
        .map_or("(no name)".into(), |label| abridged(label, 40));
    dom::button(&label, Action::Select, "", &node.to_string()).class("node")
}
