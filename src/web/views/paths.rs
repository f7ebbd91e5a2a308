//! Connectedness, distances and betweenness, sharpening as samples arrive.

use web_sys::Element;

use super::node_card::node_button;
use crate::app::state::wanted::NoPair;
use crate::app::state::{Shown, State};
use crate::figure::{HeatMap, Scatter, Shading, axis_title, distribution};
use crate::measures::Column;
use crate::measures::{self, Measure};
use crate::project::view::{BetweennessKind, HeatMeasure};
use crate::stats::{Estimate, largest};
use crate::study::{PairRequest, PairSummary, PathsRequest, PathsSummary, SampleSize};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{count, quoted, shortened};

const TOP_NODES: usize = 10;
const MOST_SUGGESTED: usize = 2000;

pub fn render(state: &State, shown: &Shown) {
    render_pair_fields(state, shown);
    if let Some(summary) = state.findings(&PathsRequest) {
        render_figures(summary, shown);
        render_rankings(summary, state, shown);
        render_plots(summary, state, shown);
    }
    if let Some(pair) = state.pair().ok().and_then(|ends| state.findings(&PairRequest(ends))) {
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
        summary.notices.join(" ")
    ));
    for (selector, samples) in
        [(".distance-basis", summary.distance_samples), (".betweenness-basis", summary.betweenness_samples)]
    {
        for note in dom::all(selector) {
            note.text(&samples.briefly());
        }
    }
    dom::get("download-pairs").flag("disabled", summary.heat.is_none());
}

fn chosen_measure(state: &State) -> &'static Measure {
    match state.options.betweenness.unwrap_or_default() {
        BetweennessKind::Freeman => &measures::BETWEENNESS,
        BetweennessKind::PathCount => &measures::PATH_COUNT,
    }
}

fn ranking_row(names: Vec<Element>, value: &str) -> Element {
    dom::make("tr").add([dom::make("th").attr("scope", "row").add(names), dom::make("td").text(value)])
}

fn render_rankings(summary: &PathsSummary, state: &State, shown: &Shown) {
    let measure = chosen_measure(state);
    let labels = shown.labels();
    for name in dom::all(".betweenness-name") {
        name.text(measure.title);
    }
    let Some(column) = summary.columns.get(measure) else { return };
    let write = column.writer();
    let nodes = largest(column.values.iter().copied(), TOP_NODES).into_iter();
    dom::get("top-nodes").fill(nodes.map(|node| ranking_row(vec![node_button(node as u32, labels)], &write(node))));
    let counts_paths = measure == &measures::PATH_COUNT;
    let top_edges = if counts_paths { &summary.top_edges_by_path_count } else { &summary.top_edges_by_betweenness };
    let estimates: Vec<_> =
        top_edges.iter().map(|edge| if counts_paths { edge.path_count } else { edge.betweenness }).collect();
    let of_edges = Column::estimated(measure, column.errors.is_none(), estimates.into_iter());
    let write = of_edges.writer();
    dom::get("top-edges").fill(top_edges.iter().enumerate().map(|(rank, edge)| {
        let joiner = dom::make("span").text(&format!(" {} ", shown.report.baseline.joiner()));
        let names = vec![node_button(edge.ends.0, labels), joiner, node_button(edge.ends.1, labels)];
        ranking_row(names, &write(rank))
    }));
}

fn described(shares: &[Estimate], samples: SampleSize) -> String {
    let parts: Vec<_> = shares
        .iter()
        .zip(1..=12)
        .map(|(share, distance)| format!("distance {distance}: {}", samples.probability(*share)))
        .collect();
    format!("Bar chart of the distribution of distances. {}.", parts.join("; "))
}

fn render_plots(summary: &PathsSummary, state: &State, shown: &Shown) {
    let labels = shown.labels();
    let measure = chosen_measure(state);
    let degree = state.degree(&measures::ENSEMBLE_DEGREE);
    dom::get("heat-missing").shown(summary.heat.is_none());
    dom::get("heat-plot").shown(summary.heat.is_some());
    if let Some(heat) = &summary.heat {
        let shown = state.options.heat.unwrap_or_default();
        let (values, name) = match shown {
            HeatMeasure::Reach => (&heat.reach, "reach"),
            HeatMeasure::Distance => (&heat.distance, "distance"),
            HeatMeasure::DistanceIfReached => (&heat.distance_if_reached, "distance if reached"),
        };
        let blocks = if heat.side < labels.len() { " Each cell is the mean of a block of nodes." } else { "" };
        let note =
            format!("From row to column, with closely tied nodes together. Click a cell to see its pair.{blocks}");
        dom::get("heat-note").text(&note);
        let map = HeatMap {
            order: &heat.order,
            side: heat.side,
            values,
            range: None,
            labels,
            selection: &plot::highlight(state.selection.clone()),
            least_text: plot::least_text(),
            shading: if shown == HeatMeasure::Reach { Shading::Rising } else { Shading::Falling },
        };
        let description =
            format!("Heat map of {name} between {}. The pairs download has every value.", count(labels.len(), "node"));
        plot::draw("heat-plot", &description, |size| map.scene(size));
    }
    let scatter = Scatter {
        x: &shown.report.columns[degree],
        y: &summary.columns[measure],
        errors: summary.columns.errors(measure),
        x_title: axis_title(degree),
        y_title: axis_title(measure),
        labels,
        logarithmic: state.logarithmic(),
        ..Scatter::default()
    };
    let description =
        format!("Scatter plot of {} against {}. The top nodes are listed below.", measure.title, degree.title);
    plot::draw_scatter("betweenness-plot", &description, state, scatter);
    let shares = &summary.overall.distribution;
    plot::draw("distances-plot", &described(shares, summary.distance_samples), |size| {
        distribution::distances(size, shares, "share of pairs")
    });
}

fn render_pair_fields(state: &State, shown: &Shown) {
    let labels = shown.labels();
    let suggestions = dom::get("node-names");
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
    let problem = pair.err().map(|why| match why {
        NoPair::Unknown(name) => format!("No node is called {}.", quoted(name)),
        NoPair::SameNode => "Pick two different nodes.".into(),
    });
    dom::get("pair-problem").shown(problem.is_some()).text(&problem.unwrap_or_default());
}

fn render_pair(pair: &PairSummary) {
    dom::get("pair-distance").text(&pair.separation.distance_if_reached.to_string());
    dom::get("pair-reach").text(&pair.samples.probability(pair.separation.reach));
    dom::get("pair-basis").text(&pair.samples.briefly());
    plot::draw("pair-plot", &described(&pair.distribution, pair.samples), |size| {
        distribution::distances(size, &pair.distribution, "probability")
    });
}
