//! Which connections differ: the linked sets that pass the threshold, on the network, as a matrix and in a table.

use super::{cell, heading};
use crate::api::CollectionResults;
use crate::app::state::State;
use crate::decimals::Decimals;
use crate::drawing::{DrawnEdge, Layout, seriation};
use crate::figure::{HeatMap, NetworkPlot, Scene, Shading};
use crate::stats::{largest, quantile};
use crate::study::LayoutRequest;
use crate::study::collection::{Component, Design, EdgeDifference, EdgeTests, Overview};
use crate::study::level::{LEVEL, p_text};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{abridged, count, fixed, grouped, quoted};

const MOST_ROWS: usize = 200;
const MOST_DRAWN: usize = 20_000;
/// The colours of the matrix reach their full depth at this quantile of the differences' sizes.
const FULL_DEPTH: f64 = 0.99;

/// The sets with p under 0.05, or else the largest.
fn sets_on_view(tests: &EdgeTests) -> &[Component] {
    let significant = tests.components.iter().take_while(|set| set.p_value < LEVEL).count();
    &tests.components[..significant.max(1).min(tests.components.len())]
}

fn colour_key(design: &Design) -> String {
    match (&design.trend, &design.groups[..]) {
        (None, [first, second]) => format!("Blue: higher in {}. Orange: higher in {}.", quoted(first), quoted(second)),
        (None, _) => "Blue: the highest group less the lowest.".into(),
        (Some(trend), _) => format!("Blue: rises with {}. Orange: falls.", quoted(&trend.name)),
    }
}

pub fn render(state: &State, results: &CollectionResults) {
    let (overview, design) = (&results.overview, state.design().unwrap_or(&results.design));
    let can_test = design.trend.is_some() || design.groups.len() == 2;
    let is_asked = design.edge_threshold.is_some();
    dom::get("edges-choice").shown(can_test);
    dom::get("test-edges").shown(!is_asked);
    dom::get("untest-edges").shown(is_asked);
    dom::get("edge-threshold")
        .with_value_unless_focused(&design.edge_threshold.map(|threshold| threshold.to_string()).unwrap_or_default());
    let tests = state.members.edges();
    dom::get("edges-figures").shown(tests.is_some());
    dom::get("edges-listing").shown(tests.is_some_and(|tests| !tests.components.is_empty()));
    dom::get("edges-sentence").text(&match tests {
        Some(tests) => tests.sentence(design),
        None if is_asked => "The test of the connections has not finished.".into(),
        None if can_test => format!("Is there a linked set of connections whose weight {}?", design.effect_in_words()),
        None => "To test the connections, choose two groups or a trend in Compare by.".into(),
    });
    let Some(tests) = tests else { return };
    let sets = sets_on_view(tests);
    let edges: Vec<_> = sets.iter().flat_map(|set| set.edges.iter().map(|edge| (edge, set.p_value))).collect();
    let strongest = largest(edges.iter().map(|(edge, _)| edge.t.abs().min(f64::MAX)), MOST_DRAWN);
    let edges: Vec<_> = strongest.into_iter().map(|at| edges[at]).collect();
    render_table(overview, design, sets, &edges);

    let Some(layout) = state.findings(&LayoutRequest) else { return };
    let which = match sets {
        [] => "No connection passes the threshold.".into(),
        [only] if only.p_value >= LEVEL => "The largest set, which could well be chance.".into(),
        [_] => "The one set with p < 0.05.".into(),
        several => format!("The {} with p < 0.05.", count(several.len(), "set")),
    };
    picture(state, overview, design, layout, &which, edges.iter().rev().map(|(edge, _)| *edge));
    render_matrix(state, overview, design, &tests.differences, layout);
}

/// Draws some connections on the network, the last on top. `which` says which they are.
pub fn picture<'a>(
    state: &State,
    overview: &Overview,
    design: &Design,
    layout: &Layout,
    which: &str,
    edges: impl Iterator<Item = &'a EdgeDifference>,
) {
    let mut degrees = vec![0.0; overview.labels.len()];
    let mut drawn = Vec::new();
    for edge in edges {
        let ends = [edge.source, edge.target];
        ends.iter().for_each(|&node| degrees[node as usize] += 1.0);
        drawn.extend(DrawnEdge::between(layout, ends, edge.difference < 0.0));
    }
    let plot = NetworkPlot {
        shades: &vec![1.0; drawn.len()],
        places: &state.places_in(layout),
        layout: &Layout { edges: drawn, ..layout.clone() },
        least_p: 0.0,
        is_directed: overview.directed,
        labels: &overview.labels,
        sizes: &degrees,
        size_title: "connections drawn",
        colouring: None,
        selection: &[],
        pinned: &state.pinned(),
        ringed: &[],
        window: state.zoom.window("edges-plot"),
    };
    let key = format!("{which} {}", colour_key(design));
    dom::get("edges-key").text(&key);
    // Nodes are moved under Network, and not here.
    plot::draw("edges-plot", &format!("The connections that differ, on the network. {key}"), |size| Scene {
        projection: None,
        ..plot.scene(size)
    });
    plot::set_key_in_print("edges-plot", key);
}

/// `differences` has nodes × nodes cells by rows, or is empty where there are too many nodes.
pub fn render_matrix(state: &State, overview: &Overview, design: &Design, differences: &[f32], layout: &Layout) {
    dom::get("differences-figure").shown(!differences.is_empty());
    if differences.is_empty() {
        return;
    }
    let title = if design.trend.is_some() { "Every pair's slope" } else { "Every pair's difference in weight" };
    let mut key = format!("{} A dark cell need not be a real difference.", colour_key(design));
    let order = match &state.groups {
        Some(shown) => {
            key += &format!(" The nodes are ordered by {}.", quoted(shown.groups.grouping.word()));
            seriation::by_group(&layout.order, &shown.groups)
        }
        None => layout.order.clone(),
    };
    let nodes = overview.labels.len();
    let row = |&row: &u32| order.iter().map(move |&column| differences[row as usize * nodes + column as usize]);
    let values: Vec<_> = order.iter().flat_map(row).collect();
    let mut sizes: Vec<_> = values.iter().map(|value| f64::from(value.abs())).filter(|&size| size > 0.0).collect();
    let reach = if sizes.is_empty() { 1.0 } else { quantile(&mut sizes, FULL_DEPTH) };
    let heat_map = HeatMap {
        order: &order,
        side: order.len(),
        values: &values,
        range: Some((-reach, reach)),
        labels: &overview.labels,
        selection: &[],
        shading: Shading::Diverging,
        least_text: plot::least_text(),
    };
    dom::get("differences-title").text(title);
    dom::get("differences-key").text(&key);
    plot::draw("differences-plot", &format!("{title}, as a matrix. {key}"), |size| heat_map.scene(size));
    plot::set_key_in_print("differences-plot", key);
}

/// Each of `edges` has the p of its set.
fn render_table(overview: &Overview, design: &Design, sets: &[Component], edges: &[(&EdgeDifference, f64)]) {
    let listed = &edges[..edges.len().min(MOST_ROWS)];
    let decimals = Decimals::of(&listed.iter().map(|(edge, _)| edge.difference).collect::<Vec<_>>(), &[]);
    let effect = if design.trend.is_some() { "slope" } else { "difference" };
    dom::get("edges-title").text("The connections that are drawn, the largest |t| first");
    dom::get("edges-head").fill(["connection", effect, "t", "p of its set"].map(heading));
    let joiner = if overview.directed { "→" } else { "–" };
    dom::get("edges-body").fill(listed.iter().map(|&(edge, p)| {
        let [source, target] = [edge.source, edge.target].map(|node| abridged(&overview.labels[node as usize], 30));
        let name = dom::make("th").attr("scope", "row").text(&format!("{source} {joiner} {target}"));
        dom::make("tr").add([name, cell(&decimals.number(edge.difference)), cell(&fixed(edge.t, 2)), cell(&p_text(p))])
    }));
    let all: usize = sets.iter().map(|set| set.edges.len()).sum();
    let mut note = "This test uses the weights themselves, so the map plays no part in it.".to_string();
    if all > listed.len() {
        note += &format!(" The first {} of {} are listed; the CSV has all.", listed.len(), grouped(all));
    }
    if all > edges.len() {
        note += &format!(" The first {} are drawn.", grouped(edges.len()));
    }
    dom::get("edges-note").text(&note);
}
