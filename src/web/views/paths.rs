//! Connectedness, distances and betweenness, sharpening as samples arrive.

use web_sys::Element;

use super::node_card::node_button;
use crate::app::state::{OnView, Shown};
use crate::measures::{Column, Measure};
use crate::results::NoPair;
use crate::stats::largest;
use crate::study::{PairRequest, PathsRequest, PathsSummary};
use crate::web::browser::dom::{self, Build};
use crate::words::{quoted, shortened};

const TOP_NODES: usize = 10;
const MOST_SUGGESTED: usize = 2000;

pub fn render(on_view @ OnView { shown, choices, results, .. }: &OnView) {
    render_pair_fields(on_view);
    if let Some(summary) = results.get(&PathsRequest) {
        render_figures(summary, shown);
        render_rankings(summary, choices.betweenness(), shown);
    }
    if let Some(pair) = choices.pair().ok().and_then(|request| results.get(&request)) {
        dom::get("pair-distance").text(&pair.separation.distance_if_reached.to_string());
        dom::get("pair-reach").text(&pair.samples.probability(pair.separation.reach));
        dom::get("pair-basis").text(&pair.samples.briefly());
    }
}

fn render_figures(summary: &PathsSummary, shown: &Shown) {
    let all = &summary.overall;
    dom::get("paths-distance").find("strong").text(&all.mean.distance_if_reached.to_string());
    dom::get("paths-diameter").find("strong").text(&all.diameter_if_connected.to_string());
    dom::get("distance-with-zeros").text(&all.mean.distance.to_string());
    dom::get("diameter-with-zeros").text(&all.diameter.to_string());
    dom::get("paths-connected").find("strong").text(&summary.distance_samples.probability(all.connected));
    dom::get("paths-connected").find("b").text(&summary.distance_samples.probability(all.mean.reach));
    dom::get("paths-longest").find("strong").text(&all.longest_finite_distance.to_string());
    dom::get("connected-word").text(if shown.report.baseline.directed { "strongly connected" } else { "connected" });
    let errors = if summary.distance_samples.exact {
        ""
    } else {
        ". The figure after ± is the sampling error, and bars span 95% of that error"
    };
    let unseen =
        if all.connected.value == 0.0 { " No realization was connected, so there is no diameter." } else { "" };
    dom::get("paths-basis").text(&format!(
        "These means are {}{errors}.{unseen} {}",
        summary.distance_samples,
        summary.measured.notices.join(" ")
    ));
    for (selector, samples) in
        [(".distance-basis", summary.distance_samples), (".betweenness-basis", summary.betweenness_samples)]
    {
        for note in dom::all(selector) {
            note.text(&samples.briefly());
        }
    }
    dom::get("download-pairs").flag("disabled", summary.heat.is_none());
    dom::get("heat-missing").shown(summary.heat.is_none());
    for id in ["heat-plot", "heat-note"] {
        dom::get(id).shown(summary.heat.is_some());
    }
}

fn ranking_row(names: Vec<Element>, value: &str) -> Element {
    dom::make("tr").add([dom::make("th").attr("scope", "row").add(names), dom::make("td").text(value)])
}

fn render_rankings(summary: &PathsSummary, measure: &Measure, shown: &Shown) {
    let labels = shown.names();
    for name in dom::all(".betweenness-name") {
        name.text(measure.title);
    }
    let Some(column) = summary.measured.column(measure) else { return };
    let write = column.writer();
    let nodes = largest(column.values.iter().copied(), TOP_NODES).into_iter();
    dom::get("top-nodes").fill(nodes.map(|node| ranking_row(vec![node_button(node as u32, labels)], &write(node))));
    let Some(top) = summary.top_edges.iter().find(|top| top.by.heading() == measure.name) else { return };
    let Some(write) = top.columns.get(top.by).map(Column::writer) else { return };
    dom::get("top-edges").fill(top.ends.iter().enumerate().map(|(rank, &(source, target))| {
        let joiner = dom::make("span").text(&format!(" {} ", shown.report.baseline.joiner()));
        ranking_row(vec![node_button(source, labels), joiner, node_button(target, labels)], &write(rank))
    }));
}

fn render_pair_fields(OnView { shown, choices, .. }: &OnView) {
    let labels = shown.names();
    let suggestions = dom::get("node-names");
    if suggestions.get_attribute("data-for") != Some(shown.edition.to_string()) {
        suggestions
            .attr("data-for", &shown.edition.to_string())
            .text("")
            .add(labels.iter().take(MOST_SUGGESTED).map(|label| dom::option(label, "")));
    }
    let pair = choices.pair();
    if let Ok(PairRequest((source, target))) = pair {
        dom::get("pair-from").attr("placeholder", &shortened(&labels[source as usize], 30));
        dom::get("pair-to").attr("placeholder", &shortened(&labels[target as usize], 30));
    }
    let problem = pair.err().map(|why| match why {
        NoPair::Unknown(name) => format!("No node is called {}.", quoted(name)),
        NoPair::SameNode => "Pick two different nodes.".into(),
    });
    dom::get("pair-problem").shown(problem.is_some()).text(&problem.unwrap_or_default());
}
