//! The nodes that are highest in a measure, with how much that varies from one realization to the next.

use web_sys::Element;

use super::menus;
use super::node_card::node_button;
use crate::app::state::OnView;
use crate::decimals::Decimals;
use crate::measures::Scope;
use crate::results::Ranking;
use crate::stats::bounds;
use crate::web::browser::dom::{self, Build};
use crate::words::{count, fixed};

pub fn render(OnView { state, shown, choices, results, .. }: &OnView) {
    let measure = choices.ranked();
    dom::get("ranked").fill(choices.measures_of(Scope::Node).map(menus::option)).with_value(measure.name);
    dom::get("ranked-meaning").text(&measure.citation.after(measure.meaning));
    let ranking = Ranking::of(results, measure);
    dom::get("ranking").flag("data-stale", ranking.is_none()).flag("data-ranges", measure.has_range());
    dom::get("download-ranking").flag("disabled", ranking.is_none());
    let Some(ranking) = ranking else { return };
    let (column, top) = (&ranking.column, ranking.highest());
    let range_of = |node: usize| ranking.range_of(node);
    let ends: Vec<_> =
        top.iter().filter_map(|&node| range_of(node)).flat_map(|range| [range.low, range.high]).collect();
    let (low, high) =
        bounds(top.iter().map(|&node| column.values[node]).chain(ends.iter().copied())).unwrap_or_default();
    let place = |value: f64| format!("{:.1}%", if high > low { 100.0 * (value - low) / (high - low) } else { 50.0 });
    let (write, of_ends) = (column.writer(), Decimals::of(&ends, &[]));

    let row = |(rank, &node): (usize, &usize)| -> Element {
        let estimate = column.estimate(node);
        let range = range_of(node).filter(|range| !range.low.is_nan());
        let (from, to) = range.map_or((estimate.value, estimate.value), |range| (range.low, range.high));
        let bar = dom::make("div").class("range").style("--low", &place(from)).style("--high", &place(to));
        let written = range.map(|range| format!("{} to {}", of_ends.number(range.low), of_ends.number(range.high)));
        let chance = range_of(node).map(|range| format!("{}%", fixed(100.0 * range.top_ten, 1)));
        dom::make("tr").flag("data-selected", state.marks.selection.contains(&(node as u32))).add([
            dom::make("th")
                .attr("scope", "row")
                .add([dom::make("small").text(&(rank + 1).to_string()), node_button(node as u32, shown.names())]),
            dom::make("td").text(&write(node)),
            dom::make("td").class("bar").add([bar.style("--value", &place(estimate.value))]),
            dom::make("td").class("spread").text(written.as_deref().unwrap_or("–")),
            dom::make("td").class("spread").text(chance.as_deref().unwrap_or("–")),
        ])
    };
    dom::get("ranking-rows").fill(top.iter().enumerate().map(row));
    dom::get("ranking-sentence").text(&ranking.sentence());
    let note = match ranking.ranges {
        Some(ranges) => format!(
            "The shaded strip shows how much a node's value varies from one realization to the next: it holds 95% of {}. \
             It is not a confidence interval, and more samples do not narrow it.{}",
            count(ranges.realizations, "realization"),
            if column.errors.is_none() {
                ""
            } else {
                " The figure after ± is the sampling error of the expected value."
            }
        ),
        None if measure.has_range() => String::new(),
        None => "This measure has no value in a single realization, and so no range.".into(),
    };
    dom::get("ranking-note").text(&note);
}
