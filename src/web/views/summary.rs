//! The whole network in one table, and the expected edges between its groups.

use super::menus::capitalized;
use crate::decimals::Decimals;
use crate::measures::{self, Measure, Scope};
use crate::study::GroupSummary;
use crate::web::app::state::{Shown, State};
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, count, grouped, number, percent, quoted};

const MOST_GROUPS: usize = 12;

pub struct Row {
    pub title: String,
    pub value: String,
    pub meaning: &'static str,
}

pub fn rows(state: &State, shown: &Shown) -> Vec<Row> {
    let baseline = &shown.report.baseline;
    let sizes = [
        ("Nodes", grouped(baseline.labels.len()), "With those that have no edge."),
        ("Edges", grouped(baseline.edges), "The pairs that have a weight."),
        ("Expected edges", number(shown.report.mapped.ensemble_size, 4), "The sum of the edges' probabilities."),
    ];
    let value = |measure: &Measure| {
        let measured = state.measured()?;
        let estimate = measured.column(measure)?.estimate(0);
        Some(match measured.samples.filter(|_| measure == &measures::CONNECTED) {
            Some(samples) => samples.probability(estimate),
            None => estimate.to_string(),
        })
    };
    let row = |measure: &'static Measure| Row {
        title: capitalized(measure.title),
        value: value(measure).unwrap_or("…".into()),
        meaning: measure.meaning,
    };
    let mut measures: Vec<_> = state.measures_of(Scope::Network).collect();
    measures.sort_by_key(|measure| measure.is_sampled());
    let sizes = sizes.map(|(title, value, meaning)| Row { title: title.into(), value, meaning });
    sizes.into_iter().chain(measures.into_iter().map(row)).collect()
}

pub fn footnote(state: &State, shown: &Shown) -> String {
    let mut note = format!("Map: {}.", shown.report.mapped.map.described());
    let Some(measured) = state.measured() else { return note };
    if let Some(samples) = measured.samples {
        note += &format!(" Means are {samples}{}.", if samples.exact { "" } else { "; ± is one standard error" });
    }
    if let Some(groups) = measured.node_groups() {
        let source = match state.grouping().filter(|grouping| grouping.word() != "communities") {
            Some(grouping) => format!("by {}", quoted(grouping.word())),
            None => "found as communities".into(),
        };
        note += &format!(" {}, {source}.", count(groups.count(), "group"));
    }
    note
}

pub fn render(state: &State, shown: &Shown) {
    let row = |Row { title, value, meaning }| {
        let cells = [dom::make("td").text(&value), dom::make("td").class("note").text(meaning)];
        dom::make("tr").add([dom::make("th").attr("scope", "row").text(&title)]).add(cells)
    };
    dom::get("summary-rows").fill(rows(state, shown).into_iter().map(row));
    dom::get("summary-note").text(&footnote(state, shown));
    let value = |measure| Some(state.measured()?.column(measure)?.values[0]).filter(|value| !value.is_nan());
    if let Some(density) = value(&measures::ENSEMBLE_DENSITY) {
        let closed = value(&measures::ENSEMBLE_TRANSITIVITY)
            .map(|share| format!(", and {} of the pairs of edges that meet to be closed by a third", percent(share)));
        dom::get("summary-sentence").text(&format!(
            "Expect {} of all pairs to be joined{}.",
            percent(density),
            closed.unwrap_or_default()
        ));
    }
    let groups = state.measured().and_then(|measured| measured.groups.as_ref());
    dom::get("group-ties").shown(groups.is_some());
    if let Some(groups) = groups {
        render_ties(groups, shown.report.baseline.directed);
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
