//! How sure is a network of correlations? Its edges' intervals, its nodes' ranks and its measures' stability.

use super::menus;
use crate::app::state::{Shown, State};
use crate::figure::bootstrap::{edge_intervals, height_to_name, rank_ranges, stability};
use crate::measures::Scope;
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{count, quoted};

/// The plots grow tall enough to name up to so many edges or nodes.
const MOST_NAMED: usize = 45;

pub fn render(state: &State, shown: &Shown) {
    let measure = state.ranked();
    dom::get("bootstrap-measure").fill(state.measures_of(Scope::Node).map(menus::option)).with_value(measure.name);
    let Some(found) = state.findings(&state.bootstrap_request()) else { return };
    let member = state.collection().zip(state.member()).map(|(overview, member)| &overview.names[member]);
    let whose = member.map(|name| format!("This is for {} alone, with {}. ", quoted(name), count(found.rows, "row")));
    let (labels, sentence) = (shown.labels(), whose.unwrap_or_default() + &found.sentence());
    dom::get("bootstrap-sentence").text(&sentence);
    let uncorrected = "The edges' intervals are not corrected for their number.".to_string();
    dom::get("bootstrap-note").text(&[&[uncorrected], &found.notices[..]].concat().join(" "));
    let rows = [found.edges.len(), labels.len()].into_iter().filter(|&rows| rows <= MOST_NAMED).max();
    dom::get("bootstrap-panels").style("--least-height", &format!("{}px", rows.map_or(0.0, height_to_name)));

    plot::draw("intervals-plot", &format!("Each edge's 95% interval. {sentence}"), |size| {
        edge_intervals(size, &found.edges, labels)
    });
    if let Some(ranks) = found.ranks_by(measure) {
        let description = format!("Each node's range of ranks by {}.", measure.title);
        plot::draw("ranks-plot", &description, |size| rank_ranges(size, ranks, labels));
    }
    plot::draw("stability-plot", "The stability of each measure as rows are dropped.", |size| {
        stability(size, &found.stability)
    });
}
