//! The groups of rows of one table: their networks side by side, and the correlations that differ between them.

use super::edges::{picture, render_matrix};
use super::{cell, heading};
use crate::api::{CollectionResults, LikelyEdge};
use crate::app::state::State;
use crate::drawing::{DrawnEdge, Layout};
use crate::figure::{NetworkPlot, Scene, Size, side_by_side};
use crate::measures::ENSEMBLE_DEGREE;
use crate::stats::mean_of_defined;
use crate::study::LayoutRequest;
use crate::study::collection::{EdgeDifference, PairTests};
use crate::study::level::{LEVEL, p_text};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{abridged, count, fixed, grouped};

const MOST_PICTURES: usize = 6;
const MOST_ROWS: usize = 200;
/// The matrix of differences is drawn for up to so many variables.
const MOST_IN_MATRIX: usize = 1_000;

pub fn render_pictures(state: &State, results: &CollectionResults) {
    let (design, pictures) = (&results.design, &state.members.pictures);
    let (Some(layout), Some(groups)) = (state.findings(&LayoutRequest), &design.row_groups) else { return };
    if pictures.is_empty() {
        return;
    }
    let degree = |node: usize| {
        mean_of_defined(&results.rows.iter().map(|row| row.nodes[&ENSEMBLE_DEGREE][node]).collect::<Vec<_>>())
    };
    let sizes: Vec<_> = (0..results.overview.labels.len()).map(degree).collect();
    let members: Vec<_> = design.members.concat().into_iter().take(MOST_PICTURES).collect();
    let title = |&member: &usize| {
        format!(
            "{}: {} ({})",
            abridged(&groups.column, 14),
            abridged(&results.overview.names[member], 24),
            count(groups.sizes[member], "row")
        )
    };
    let titles: Vec<_> = members.iter().map(title).collect();
    let mut key = "The stronger an edge's colour, the higher its probability under the map. Orange edges are negative. The nodes have the same places and sizes in every group.".to_string();
    if design.members.len() > members.len() {
        key += &format!(" The first {MOST_PICTURES} groups are drawn.");
    }
    dom::get("side-by-side").find("figcaption").text(&key);
    plot::draw("side-by-side-plot", &format!("The groups' networks, side by side. {key}"), |size| {
        side_by_side(size, &titles, |at, size| {
            one_picture(state, results, layout, &pictures[members[at]], &sizes, size)
        })
    });
    plot::set_key_in_print("side-by-side-plot", key);
}

fn one_picture(
    state: &State,
    results: &CollectionResults,
    layout: &Layout,
    edges: &[LikelyEdge],
    sizes: &[f64],
    size: Size,
) -> Scene {
    let drawn = |edge: &LikelyEdge| Some((DrawnEdge::between(layout, edge.ends, edge.is_negative)?, edge.probability));
    let (edges, shades): (Vec<_>, Vec<_>) = edges.iter().filter_map(drawn).unzip();
    let plot = NetworkPlot {
        places: &state.places_in(layout),
        layout: &Layout { edges, ..layout.clone() },
        shades: &shades,
        least_p: 0.0,
        is_directed: false,
        labels: &results.overview.labels,
        sizes,
        size_title: "mean ensemble degree",
        colouring: None,
        selection: &[],
        pinned: &state.pinned(),
        ringed: &[],
        window: [(0.0, 1.0); 2],
    };
    plot.scene(size)
}

/// Fills the view of the connections, whose markup is shared with the test of linked sets.
pub fn render_pairs(state: &State, results: &CollectionResults, tests: &PairTests) {
    let (overview, design) = (&results.overview, &results.design);
    dom::get("edges-choice").shown(false);
    dom::get("edges-figures").shown(true);
    dom::get("edges-listing").shown(true);
    dom::get("edges-sentence").text(&tests.sentence(overview));
    let pairs = tests.by_size();
    dom::get("edges-title").text("Every pair, the largest difference first");
    dom::get("edges-head").fill(["pair", "difference in correlation", "corrected p"].map(heading));
    dom::get("edges-body").fill(pairs.iter().take(MOST_ROWS).map(|pair| {
        let ends = [pair.source, pair.target].map(|node| abridged(&overview.labels[node as usize], 30));
        let p = cell(&p_text(pair.p_corrected)).flag("data-differs", pair.p_corrected < LEVEL);
        dom::make("tr").add([
            dom::make("th").attr("scope", "row").text(&ends.join(" – ")),
            cell(&fixed(pair.difference, 3)),
            p,
        ])
    }));
    let mut note = "These tests use the correlations themselves, so the map plays no part in them.".to_string();
    if pairs.len() > MOST_ROWS {
        note += &format!(" The first {MOST_ROWS} of {} are listed; the CSV has all.", grouped(pairs.len()));
    }
    dom::get("edges-note").text(&note);

    let Some(layout) = state.findings(&LayoutRequest) else { return };
    let differing = pairs.iter().filter(|pair| pair.p_corrected < LEVEL);
    let differing: Vec<_> = differing
        .map(|it| EdgeDifference { source: it.source, target: it.target, t: f64::NAN, difference: it.difference })
        .collect();
    picture(state, overview, design, layout, "The pairs with a corrected p under 0.05.", differing.iter());
    let nodes = overview.labels.len();
    let mut differences = vec![0.0; if nodes <= MOST_IN_MATRIX { nodes * nodes } else { 0 }];
    for pair in pairs.iter().filter(|_| nodes <= MOST_IN_MATRIX) {
        let [source, target] = [pair.source, pair.target].map(|node| node as usize);
        differences[source * nodes + target] = pair.difference as f32;
        differences[target * nodes + source] = pair.difference as f32;
    }
    render_matrix(state, overview, design, &differences, layout);
}
