//! The measures of the whole network as text, for the page's table and for the clipboard.

use super::Results;
use crate::measures::{self, Measure, Scope};
use crate::network::Grouping;
use crate::study::Measured;
use crate::words::{capitalized, count, grouped, number, percent, quoted};

pub struct SummaryRow {
    pub title: String,
    pub value: String,
    pub meaning: &'static str,
}

/// `None` until the density is known.
pub fn sentence(results: &Results) -> Option<String> {
    let value = |measure| Some(results.column(measure)?.values[0]).filter(|value| !value.is_nan());
    let closed = value(&measures::ENSEMBLE_TRANSITIVITY)
        .map(|share| format!(", and {} of the pairs of edges that meet to be closed by a third", percent(share)));
    let density = percent(value(&measures::ENSEMBLE_DENSITY)?);
    Some(format!("Expect {density} of all pairs to have an edge{}.", closed.unwrap_or_default()))
}

pub fn rows(results: &Results) -> Vec<SummaryRow> {
    let (baseline, measured) = (&results.report.baseline, results.measured());
    let sizes = [
        ("Nodes", grouped(baseline.labels.len()), "All nodes, also those with no edge."),
        ("Edges", grouped(baseline.edges), "The pairs that have a weight."),
        ("Expected edges", number(results.report.mapped.ensemble_size, 4), "The sum of the edges' probabilities."),
    ];
    let value = |measure: &Measure| {
        let estimate = measured.column(measure)?.estimate(0);
        Some(match measured.draws.iter().find(|(own, _)| *own == measure && measure == &measures::CONNECTED) {
            Some((_, samples)) => samples.probability(estimate),
            None => estimate.to_string(),
        })
    };
    let row = |measure: &'static Measure| SummaryRow {
        title: capitalized(measure.title),
        value: value(measure).unwrap_or("…".into()),
        meaning: measure.meaning_in(baseline.directed, has_signed_groups(results, &measured)),
    };
    let mut measures: Vec<_> =
        Measure::available(baseline.directed).filter(|measure| measure.scope == Scope::Network).collect();
    measures.sort_by_key(|measure| measure.is_sampled());
    let sizes = sizes.map(|(title, value, meaning)| SummaryRow { title: title.into(), value, meaning });
    sizes.into_iter().chain(measures.into_iter().map(row)).collect()
}

fn has_signed_groups(results: &Results, measured: &Measured) -> bool {
    results.report.baseline.weights.has_negatives()
        && measured.node_groups().is_none_or(|groups| groups.grouping.is_communities())
}

pub fn footnote(results: &Results) -> String {
    let (mut note, measured) = (format!("Map: {}.", results.report.mapped.map.described()), results.measured());
    if let Some(samples) = measured.samples.filter(|samples| samples.realizations > 0) {
        note += &format!(" Means are {samples}{}.", if samples.exact { "" } else { "; ± is one standard error" });
    }
    if let Some(groups) = measured.node_groups() {
        let source = match &groups.grouping {
            Grouping::Column(name) => format!("by {}", quoted(name)),
            Grouping::Communities => "found as communities".into(),
        };
        note += &format!(" {}, {source}.", count(groups.count(), "group"));
    }
    note
}

/// With tabs between the cells, which spreadsheets and word processors paste as a table.
pub fn as_text(results: &Results) -> String {
    let line = |row: SummaryRow| format!("{}\t{}\t{}\n", row.title, row.value, row.meaning);
    let lines: String = rows(results).into_iter().map(line).collect();
    format!("Measure\tValue\tMeaning\n{lines}\n{}\n", footnote(results))
}
