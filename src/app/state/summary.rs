//! The measures of the whole network as rows of text, for the page's table and for the clipboard.

use super::{Shown, State};
use crate::measures::{self, Measure, Scope};
use crate::words::{capitalized, count, grouped, number, quoted};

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

/// With tabs between the cells, which spreadsheets and word processors paste as a table.
pub fn as_text(state: &State, shown: &Shown) -> String {
    let line = |row: Row| format!("{}\t{}\t{}\n", row.title, row.value, row.meaning);
    let lines: String = rows(state, shown).into_iter().map(line).collect();
    format!("Measure\tValue\tMeaning\n{lines}\n{}\n", footnote(state, shown))
}
