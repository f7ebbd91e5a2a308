//! The node table. Only the page on view is sorted and built, so it stays quick at any size.

use std::cmp::Ordering;

use web_sys::Element;

use super::node_card::node_button;
use crate::keyword::Keyword;
use crate::measures::{Columns, Measure, estimate_of, joined};
use crate::web::dom::{self, Build};
use crate::web::state::{Shown, State};
use crate::words::grouped;

const PAGE_ROWS: usize = 50;

pub fn render(state: &State, shown: &Shown) {
    let (labels, columns) = (shown.labels(), &joined(&shown.report.columns, &state.sampled_columns()));
    // A leading minus sorts downwards.
    let sort = Some(state.option("sort")).filter(|sort| !sort.is_empty()).unwrap_or("-ensemble_degree");
    let (key, descending) = sort.strip_prefix('-').map_or((sort, false), |key| (key, true));

    let mut nodes = matching(state, labels);
    let last_page = nodes.len().saturating_sub(1) / PAGE_ROWS;
    let page = state.option("page").parse().unwrap_or(0).min(last_page);
    let (total, start) = (nodes.len(), page * PAGE_ROWS);
    let order =
        ordering(labels, Measure::from_word(key).and_then(|measure| Some(&columns.get(&measure)?[..])), descending);
    if start > 0 {
        nodes.select_nth_unstable_by(start, &order);
        nodes.drain(..start);
    }
    if nodes.len() > PAGE_ROWS {
        nodes.select_nth_unstable_by(PAGE_ROWS, &order);
        nodes.truncate(PAGE_ROWS);
    }
    nodes.sort_unstable_by(&order);

    let heading = |own: &str, title: &str, symbol: &str| {
        let is_sorted = own == key;
        let next_descends = if is_sorted { !descending } else { own != "label" };
        let button = dom::button(title, "option", "sort", &format!("{}{own}", if next_descends { "-" } else { "" }));
        let order = if !is_sorted {
            "none"
        } else if descending {
            "descending"
        } else {
            "ascending"
        };
        dom::make("th")
            .attr("scope", "col")
            .attr("aria-sort", order)
            .add([button.attr("id", &format!("sort-{own}")).add([dom::make("b").text(symbol)])])
    };
    let measures = columns
        .keys()
        .filter(|measure| !measure.is_error())
        .map(|measure| heading(measure.word(), measure.title(), measure.symbol()));
    dom::get("table-head").fill([heading("label", "node", "")].into_iter().chain(measures));
    dom::get("table-body").fill(
        nodes.iter().map(|&node| row(node, labels, columns).flag("data-selected", state.selection.contains(&node))),
    );

    let range = format!("{}–{} of {}", grouped(start + 1), grouped(start + nodes.len()), grouped(total));
    dom::get("table-range").text(if total == 0 { "No node matches" } else { &range });
    dom::get("table-previous").attr("value", &page.saturating_sub(1).to_string()).flag("disabled", page == 0);
    dom::get("table-next").attr("value", &(page + 1).to_string()).flag("disabled", page == last_page);
}

fn matching(state: &State, labels: &[String]) -> Vec<u32> {
    let search = state.option("search").trim().to_lowercase();
    let matches = |node: &u32| search.is_empty() || labels[*node as usize].to_lowercase().contains(&search);
    if state.is_on("only-selected") {
        return state.selection.iter().copied().filter(matches).collect();
    }
    (0..labels.len() as u32).filter(matches).collect()
}

/// By a column, with undefined values last either way, or by label, with numbers in numeric order.
fn ordering<'a>(
    labels: &'a [String],
    column: Option<&'a [f64]>,
    descending: bool,
) -> impl Fn(&u32, &u32) -> Ordering + 'a {
    let directed = move |order: Ordering| if descending { order.reverse() } else { order };
    let digits = |label: &str| if label.bytes().all(|byte| byte.is_ascii_digit()) { label.len() } else { usize::MAX };
    let folded = |label: &'a str| label.bytes().map(|byte| byte.to_ascii_lowercase());
    move |&a, &b| {
        let order = match column.map(|column| (column[a as usize], column[b as usize])) {
            Some((x, y)) => x.partial_cmp(&y).map_or_else(|| x.is_nan().cmp(&y.is_nan()), directed),
            None => {
                let (x, y) = (&labels[a as usize], &labels[b as usize]);
                directed(digits(x).cmp(&digits(y)).then_with(|| folded(x).cmp(folded(y))))
            }
        };
        order.then(a.cmp(&b))
    }
}

fn row(node: u32, labels: &[String], columns: &Columns) -> Element {
    let measures = columns.keys().filter(|measure| !measure.is_error());
    let values =
        measures.map(|&measure| dom::make("td").text(&estimate_of(columns, measure, node as usize).to_string()));
    dom::make("tr").add([dom::make("th").attr("scope", "row").add([node_button(node, labels)])]).add(values)
}
