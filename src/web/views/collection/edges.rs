//! Which connections differ: the verdict, and a table of them.

use super::{cell, heading};
use crate::app::state::State;
use crate::decimals::Decimals;
use crate::figure::list::connections;
use crate::study::collection::{CollectionResults, Design, EdgeDifference, Overview, PairTests};
use crate::study::level::{LEVEL, p_text};
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, fixed, grouped};

const MOST_ROWS: usize = 200;

pub fn render(state: &State, results: &CollectionResults) {
    dom::get("differences-figure").shown(connections::has_matrix(results));
    dom::get("differences-title").text(connections::matrix_title(&results.design));
    match &results.tests.pairs {
        Some(pairs) => render_pairs(&results.overview, pairs),
        None => render_sets(state, results),
    }
}

/// Between groups of rows, every pair has a test of its own.
fn render_pairs(overview: &Overview, tests: &PairTests) {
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
}

fn render_sets(state: &State, results: &CollectionResults) {
    let (overview, design) = (&results.overview, state.design().unwrap_or(&results.design));
    let can_test = design.trend.is_some() || design.groups.len() == 2;
    let is_asked = design.edge_threshold.is_some();
    dom::get("edges-choice").shown(can_test);
    dom::get("test-edges").shown(!is_asked);
    dom::get("untest-edges").shown(is_asked);
    dom::get("edge-threshold")
        .with_value_unless_focused(&design.edge_threshold.map(|threshold| threshold.to_string()).unwrap_or_default());
    let tests = results.tests.edges.as_ref().filter(|_| is_asked && !state.members.engine.lacks_edges());
    dom::get("edges-figures").shown(tests.is_some());
    dom::get("edges-listing").shown(tests.is_some_and(|tests| !tests.components.is_empty()));
    dom::get("edges-sentence").text(&match tests {
        Some(tests) => tests.sentence(design),
        None if is_asked => "The test of the connections has not finished.".into(),
        None if can_test => format!("Is there a linked set of connections whose weight {}?", design.effect_in_words()),
        None => "To test the connections, choose two groups or a trend in Compare by.".into(),
    });
    if let Some(tests) = tests {
        render_table(overview, design, &tests.leading_edges());
    }
}

/// Each of `edges` has the p of its set.
fn render_table(overview: &Overview, design: &Design, edges: &[(&EdgeDifference, f64)]) {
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
    let all: usize = edges.len();
    let mut note = "This test uses the weights themselves, so the map plays no part in it.".to_string();
    if all > listed.len() {
        note += &format!(" The first {} of {} are listed; the CSV has all.", listed.len(), grouped(all));
    }
    dom::get("edges-note").text(&note);
}
