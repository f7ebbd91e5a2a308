//! Connectedness, distances and betweenness, sharpening as samples arrive.

use web_sys::Element;

use super::node_card::node_button;
use crate::figure::{HeatMap, Scatter, axis_title, distribution};
use crate::measures::{Measure, estimate_of};
use crate::stats::{Estimate, largest};
use crate::study::{Basis, PairSummary, PathsSummary};
use crate::web::dom::{self, Build};
use crate::web::plot;
use crate::web::protocol::{Findings, Study};
use crate::web::state::{Shown, State};
use crate::words::{count, quoted, shortened};

const TOP_NODES: usize = 10;
const MOST_SUGGESTED: usize = 2000;

pub fn render(state: &State, shown: &Shown) {
    render_pair_fields(state, shown);
    if let Some(Findings::Paths(summary)) = state.findings(&Study::Paths) {
        render_figures(summary, shown);
        render_rankings(summary, state, shown);
        render_plots(summary, state, shown);
    }
    if let Some(Findings::Pair(pair)) =
        state.pair().ok().and_then(|(source, target)| state.findings(&Study::Pair(source, target)))
    {
        render_pair(pair);
    }
}

fn render_figures(summary: &PathsSummary, shown: &Shown) {
    let all = &summary.overall;
    let figure = |id: &str, main: Estimate, aside: Estimate| {
        dom::get(id).find("strong").text(&main.to_string());
        dom::get(id).find("b").text(&aside.to_string());
    };
    figure("paths-distance", all.mean.distance_if_reached, all.mean.distance);
    figure("paths-diameter", all.diameter_if_connected, all.diameter);
    dom::get("paths-connected").find("strong").text(&summary.distance_basis.probability(all.connected));
    dom::get("paths-connected").find("b").text(&summary.distance_basis.probability(all.mean.reach));
    dom::get("paths-longest").find("strong").text(&all.longest_finite_distance.to_string());
    dom::get("connected-word").text(if shown.report.baseline.directed { "strongly connected" } else { "connected" });
    let errors = if summary.distance_basis.exact { "" } else { "; ± is one standard error, and bars span 95%" };
    let unseen =
        if all.connected.value == 0.0 { " No realization was connected, so there is no diameter." } else { "" };
    dom::get("paths-basis").text(&format!(
        "These means are {}{errors}.{unseen} {}",
        summary.distance_basis,
        summary.notices.join(" ")
    ));
    for (selector, basis) in
        [(".distance-basis", summary.distance_basis), (".betweenness-basis", summary.betweenness_basis)]
    {
        dom::all(selector).for_each(|note| drop(note.text(&basis.briefly())));
    }
    dom::get("download-pairs").flag("disabled", summary.heat.is_none());
}

fn chosen_measure(state: &State) -> Measure {
    if state.option("betweenness") == "path_count" { Measure::PathCount } else { Measure::Betweenness }
}

fn ranking_row(names: Vec<Element>, estimate: Estimate) -> Element {
    dom::make("tr").add([dom::make("th").attr("scope", "row").add(names), dom::make("td").text(&estimate.to_string())])
}

fn render_rankings(summary: &PathsSummary, state: &State, shown: &Shown) {
    let (measure, labels) = (chosen_measure(state), shown.labels());
    dom::all(".betweenness-name").for_each(|name| drop(name.text(measure.title())));
    let nodes = largest(summary.columns[&measure].iter().copied(), TOP_NODES).into_iter();
    dom::get("top-nodes").fill(
        nodes.map(|node| {
            ranking_row(vec![node_button(node as u32, labels)], estimate_of(&summary.columns, measure, node))
        }),
    );
    let counts_paths = measure == Measure::PathCount;
    dom::get("top-edges").fill(summary.top_edges[usize::from(counts_paths)].iter().map(|edge| {
        let joiner = dom::make("span").text(&format!(" {} ", shown.report.baseline.joiner()));
        let names = vec![node_button(edge.ends.0, labels), joiner, node_button(edge.ends.1, labels)];
        ranking_row(names, if counts_paths { edge.path_count } else { edge.betweenness })
    }));
}

fn described(shares: &[Estimate], basis: Basis) -> String {
    let parts: Vec<_> = shares
        .iter()
        .zip(1..=12)
        .map(|(share, distance)| format!("distance {distance}: {}", basis.probability(*share)))
        .collect();
    format!("Bar chart of the distribution of distances. {}.", parts.join("; "))
}

fn render_plots(summary: &PathsSummary, state: &State, shown: &Shown) {
    let (labels, measure, degree) = (shown.labels(), chosen_measure(state), state.degree(Measure::EnsembleDegree));
    dom::get("heat-missing").shown(summary.heat.is_none());
    dom::get("heat-plot").shown(summary.heat.is_some());
    if let Some(heat) = &summary.heat {
        let (values, name) = match state.option("heat") {
            "reach" => (&heat.reach, "reach"),
            "distance" => (&heat.distance, "distance"),
            _ => (&heat.distance_if_reached, "distance if reached"),
        };
        let blocks = if heat.side < labels.len() { " Each cell is the mean of a block of nodes." } else { "" };
        let note =
            format!("From row to column, with closely tied nodes together. Select a cell to see its pair.{blocks}");
        dom::get("heat-note").text(&note);
        let map = HeatMap {
            order: &heat.order,
            side: heat.side,
            values,
            range: None,
            labels,
            selection: &state.selection,
            reversed: name != "reach",
        };
        let description =
            format!("Heat map of {name} between {}. The pairs download has every value.", count(labels.len(), "node"));
        plot::draw("heat-plot", &description, |size| map.scene(size));
    }
    let scatter = Scatter {
        x: &shown.report.columns[&degree],
        y: &summary.columns[&measure],
        errors: measure.error().and_then(|error| summary.columns.get(&error)).map_or(&[], |errors| &errors[..]),
        x_title: axis_title(degree),
        y_title: axis_title(measure),
        labels,
        logarithmic: state.logarithmic(),
        ..Scatter::default()
    };
    let description =
        format!("Scatter plot of {} against {}. The top nodes are listed below.", measure.title(), degree.title());
    plot::draw_scatter("betweenness-plot", &description, state, scatter);
    let shares = &summary.overall.distribution;
    plot::draw("distances-plot", &described(shares, summary.distance_basis), |size| {
        distribution::distances(size, shares, "share of pairs")
    });
}

fn render_pair_fields(state: &State, shown: &Shown) {
    let (labels, suggestions) = (shown.labels(), dom::get("node-names"));
    if suggestions.get_attribute("data-for") != Some(shown.edition.to_string()) {
        suggestions
            .attr("data-for", &shown.edition.to_string())
            .text("")
            .add(labels.iter().take(MOST_SUGGESTED).map(|label| dom::option(label, "")));
    }
    let pair = state.pair();
    if let Ok((source, target)) = pair {
        dom::get("pair-from").attr("placeholder", &shortened(&labels[source as usize], 30));
        dom::get("pair-to").attr("placeholder", &shortened(&labels[target as usize], 30));
    }
    let problem = pair.err().map(|unknown| {
        unknown.map_or("Pick two different nodes.".into(), |name| format!("No node is called {}.", quoted(name)))
    });
    dom::get("pair-problem").shown(problem.is_some()).text(&problem.unwrap_or_default());
}

fn render_pair(pair: &PairSummary) {
    dom::get("pair-distance").text(&pair.separation.distance_if_reached.to_string());
    dom::get("pair-reach").text(&pair.basis.probability(pair.separation.reach));
    dom::get("pair-basis").text(&pair.basis.briefly());
    plot::draw("pair-plot", &described(&pair.distribution, pair.basis), |size| {
        distribution::distances(size, &pair.distribution, "probability")
    });
}
