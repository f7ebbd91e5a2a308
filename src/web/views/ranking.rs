//! The nodes that are highest in a measure, with how much that varies from one realization to the next.

use web_sys::Element;

use super::menus;
use super::node_card::node_button;
use crate::app::state::quantity::Quantity;
use crate::app::state::{Shown, State};
use crate::decimals::Decimals;
use crate::measures::Scope;
use crate::stats::{Estimate, bounds, largest};
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, count, fixed};

const RANKED: usize = 20;

pub fn render(state: &State, shown: &Shown) {
    let measure = state.ranked();
    dom::get("ranked").fill(state.measures_of(Scope::Node).map(menus::option)).with_value(measure.name);
    dom::get("ranked-meaning").text(&measure.citation.after(measure.meaning));
    let column = state.values_of(Quantity::Measure(measure));
    dom::get("ranking").flag("data-stale", column.is_none()).flag("data-ranges", measure.has_range());
    let Some(column) = column else { return };
    let ranges = state.ranges().and_then(|request| state.findings(&request));
    let top = largest(column.values.iter().copied(), RANKED);
    let range_of = |node: usize| ranges.map(|ranges| ranges.nodes[node]);
    let ends: Vec<_> =
        top.iter().filter_map(|&node| range_of(node)).flat_map(|range| [range.low, range.high]).collect();
    let (low, high) =
        bounds(top.iter().map(|&node| column.values[node]).chain(ends.iter().copied())).unwrap_or_default();
    let place = |value: f64| format!("{:.1}%", if high > low { 100.0 * (value - low) / (high - low) } else { 50.0 });
    let (of_values, of_ends) = (Decimals::of(&column.values, column.errors), Decimals::of(&ends, &[]));

    let row = |(rank, &node): (usize, &usize)| -> Element {
        let estimate = Estimate { value: column.values[node], error: column.errors.get(node).copied().unwrap_or(0.0) };
        let range = range_of(node).filter(|range| !range.low.is_nan());
        let (from, to) = range.map_or((estimate.value, estimate.value), |range| (range.low, range.high));
        let bar = dom::make("div").class("range").style("--low", &place(from)).style("--high", &place(to));
        let written = range.map(|range| format!("{} to {}", of_ends.number(range.low), of_ends.number(range.high)));
        let chance = range_of(node).map(|range| format!("{}%", fixed(100.0 * range.top_ten, 1)));
        dom::make("tr").flag("data-selected", state.selection.contains(&(node as u32))).add([
            dom::make("th")
                .attr("scope", "row")
                .add([dom::make("small").text(&(rank + 1).to_string()), node_button(node as u32, shown.labels())]),
            dom::make("td").text(&of_values.estimate(estimate)),
            dom::make("td").class("bar").add([bar.style("--value", &place(estimate.value))]),
            dom::make("td").class("spread").text(written.as_deref().unwrap_or("–")),
            dom::make("td").class("spread").text(chance.as_deref().unwrap_or("–")),
        ])
    };
    dom::get("ranking-rows").fill(top.iter().enumerate().map(row));
    let sentence = match top[..] {
        [] => format!("No node has a defined {}.", measure.title),
        [first, second, ..] if column.values[first] == column.values[second] => {
            format!("Several nodes share the highest {}.", measure.title)
        }
        [first, ..] => format!("{} has the highest {}.", abridged(&shown.labels()[first], 40), measure.title),
    };
    dom::get("ranking-sentence").text(&sentence);
    let note = match ranges {
        Some(ranges) => format!(
            "The shaded strip shows how much a node's value varies from one realization to the next: it holds 95% of {}. \
             It is not a confidence interval, and more samples do not narrow it.{}",
            count(ranges.realizations, "realization"),
            if column.errors.is_empty() {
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
