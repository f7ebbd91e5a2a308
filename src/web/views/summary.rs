//! The whole network in one table, and the expected edges between its groups.

use crate::decimals::Decimals;
use crate::results::Results;
use crate::results::summary::{self, SummaryRow};
use crate::study::GroupSummary;
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, count};

const MOST_GROUPS: usize = 12;

pub fn render(results: &Results) {
    let row = |SummaryRow { title, value, meaning }| {
        let cells = [dom::make("td").text(&value), dom::make("td").class("note").text(meaning)];
        dom::make("tr").add([dom::make("th").attr("scope", "row").text(&title)]).add(cells)
    };
    dom::get("summary-rows").fill(summary::rows(results).into_iter().map(row));
    dom::get("summary-note").text(&summary::footnote(results));
    summary::sentence(results).map(|sentence| dom::get("summary-sentence").text(&sentence));
    let groups = results.measured().groups;
    dom::get("group-ties").shown(groups.is_some());
    if let Some(groups) = groups {
        render_ties(&groups, results.report.baseline.directed);
    }
}

fn render_ties(GroupSummary { groups, ties }: &GroupSummary, is_directed: bool) {
    let mut shown = crate::stats::largest(groups.sizes().into_iter().map(|size| size as f64), MOST_GROUPS);
    shown.sort_unstable();
    let expected: Vec<_> = ties.iter().map(|tie| tie.expected_edges).collect();
    let decimals = Decimals::of(&expected, &[]);
    let most = expected.iter().copied().fold(0.0, f64::max);
    let heading = |scope: &str, group: usize| {
        dom::make("th").attr("scope", scope).text(&abridged(groups.names[group].as_deref().unwrap_or("no value"), 18))
    };
    let cell = |source: usize, target: usize| {
        let ends = if is_directed { (source, target) } else { (source.min(target), source.max(target)) };
        let edges = ties.iter().find(|tie| (tie.source, tie.target) == ends).map_or(0.0, |tie| tie.expected_edges);
        dom::make("td")
            .text(&decimals.number(edges))
            .style("--depth", &format!("{:.0}%", 30.0 * (edges / most).sqrt().max(0.0)))
    };
    dom::get("ties-head").fill([dom::make("td")].into_iter().chain(shown.iter().map(|&group| heading("col", group))));
    let row = |&source: &usize| {
        dom::make("tr").add([heading("row", source)]).add(shown.iter().map(|&target| cell(source, target)))
    };
    dom::get("ties-body").fill(shown.iter().map(row));
    let rest = (groups.count() > shown.len())
        .then(|| format!(" Only the {} largest of {} are shown.", shown.len(), count(groups.count(), "group")));
    let direction = if is_directed { "From the row's group to the column's." } else { "Each edge counts once." };
    dom::get("ties-note").text(&format!("{direction}{}", rest.unwrap_or_default()));
}
