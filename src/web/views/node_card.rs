//! The node that is hovered or selected: its values and its strongest ties.

use web_sys::Element;

use super::menus;
use crate::analysis::Tie;
use crate::app::action::Action;
use crate::app::state::{Shown, State};
use crate::measures::{Column, GROUP_FIRMNESS};
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, count, number, percent};

const MOST_ATTRIBUTES: usize = 4;
const MOST_LISTED: usize = 24;

pub fn render(state: &State, shown: &Shown) {
    let labels = shown.labels();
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

    let values = node.iter().flat_map(|&node| {
        shown.report.columns.iter().map(move |Column { measure, values, .. }| {
            let entry = [dom::make("dt").text(measure.symbol), dom::make("dd").text(&number(values[node as usize], 4))];
            dom::make("div").attr("tabindex", "0").explains(&menus::explanation(measure)).add(entry)
        })
    });
    let entry = |(name, text): (&str, String)| {
        dom::make("div").add([dom::make("dt").text(&abridged(name, 24)), dom::make("dd").text(&text)])
    };
    dom::get("node-values")
        .fill(values.chain(node.into_iter().flat_map(|node| described(node as usize, state, shown)).map(entry)));

    let ties = state.marks.ties.as_ref().filter(|known| Some(known.node) == node).map(|known| &known.ties);
    let (heading, links): (_, Vec<_>) = match ties {
        Some(ties) if ties.is_empty() => ("It has no edges.", Vec::new()),
        Some(ties) => ("Strongest ties", ties.iter().map(|tie| tie_button(tie, shown)).collect()),
        None if is_group => (
            "They include",
            state.marks.selection.iter().take(MOST_LISTED).map(|&node| node_button(node, labels)).collect(),
        ),
        None => ("Select it to see its strongest ties.", Vec::new()),
    };
    dom::get("node-ties").fill([dom::make("span").text(heading)].into_iter().chain(links));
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

fn tie_button(tie: &Tie, shown: &Shown) -> Element {
    let direction = if !shown.report.baseline.directed {
        ""
    } else if tie.outgoing {
        "out, "
    } else {
        "in, "
    };
    let values = format!(" {direction}weight {}, p {}", number(tie.weight, 4), number(tie.probability, 2));
    node_button(tie.other, shown.labels()).add([dom::make("small").text(&values)])
}
