//! The node table. Only the page on view is sorted and built, so it stays quick at any size.

use web_sys::Element;

use super::menus;
use super::node_card::node_button;
use crate::app::action::Action;
use crate::app::state::OnView;
use crate::app::state::table::ordering;
use crate::measures::{Column, Measure, Scope};
use crate::options::{Field, Word};
use crate::project::view::Sort;
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, grouped};

const PAGE_ROWS: usize = 50;

pub fn render(on_view @ OnView { state, shown, results, .. }: &OnView) {
    let (labels, columns, sort) = (results.labels(), &results.node_columns(), state.table_order());
    let mut nodes = state.table_nodes(labels);
    let last_page = nodes.len().saturating_sub(1) / PAGE_ROWS;
    let page = state.table.page.unwrap_or(0).min(last_page);
    let total = nodes.len();
    let start = page * PAGE_ROWS;
    let order = ordering(results.names(), columns, sort);
    if start > 0 {
        nodes.select_nth_unstable_by(start, &order);
        nodes.drain(..start);
    }
    if nodes.len() > PAGE_ROWS {
        nodes.select_nth_unstable_by(PAGE_ROWS, &order);
        nodes.truncate(PAGE_ROWS);
    }
    nodes.sort_unstable_by(&order);

    let measures = columns.iter().map(|column| Some(column.measure));
    let attributes = &shown.report.baseline.attributes.columns;
    let communities =
        state.marks.groups.as_ref().map(|shown| &shown.groups).filter(|groups| groups.grouping.is_communities());
    let texts =
        communities.map(|_| "community").into_iter().chain(attributes.iter().map(|column| column.name.as_str()));
    let texts = texts.map(|name| dom::make("th").attr("scope", "col").class("text").text(&abridged(name, 40)));
    dom::get("table-head").fill([None].into_iter().chain(measures).map(|measure| heading(measure, sort)).chain(texts));
    render_further_columns(on_view);
    let writers: Vec<_> = columns.iter().map(Column::writer).collect();
    let row = |&node: &u32| {
        let name = dom::make("th").attr("scope", "row").add([node_button(node, results.names())]);
        let values = writers.iter().map(|write| dom::make("td").text(&write(node as usize)));
        let cells = attributes.iter().map(|column| column.cells[node as usize].as_deref());
        let texts = communities.map(|groups| groups.name_of(node as usize)).into_iter().chain(cells);
        let texts = texts.map(|text| dom::make("td").class("text").text(&abridged(text.unwrap_or_default(), 40)));
        dom::make("tr").add([name]).add(values).add(texts).flag("data-selected", state.marks.selection.contains(&node))
    };
    dom::get("table-body").fill(nodes.iter().map(row));

    let range = format!("{}–{} of {}", grouped(start + 1), grouped(start + nodes.len()), grouped(total));
    dom::get("table-range").text(if total == 0 { "No node matches" } else { &range });
    dom::get("table-previous").attr("value", &page.saturating_sub(1).to_string()).flag("disabled", page == 0);
    dom::get("table-next").attr("value", &(page + 1).to_string()).flag("disabled", page == last_page);
}

/// A menu to add a column, and a button to take each away.
fn render_further_columns(OnView { shown, choices, .. }: &OnView) {
    let further = choices.measures_of(Scope::Node).filter(|measure| shown.report.columns.get(measure).is_none());
    let (added, others): (Vec<_>, Vec<_>) =
        further.partition(|measure| choices.options.measures.columns.contains(measure));
    let with = |more: &[&'static Measure]| [&added, more].concat().written().unwrap_or_default();
    let options = others.iter().map(|measure| menus::option(measure).attr("value", &with(&[measure])));
    let prompt = dom::option("", "Add a measure…").flag("hidden", true);
    dom::get("add-column")
        .flag("disabled", others.is_empty())
        .fill([prompt].into_iter().chain(options).chain([dom::option(&with(&others), "all of these")]))
        .with_value("");
    dom::get("table-columns").fill(added.iter().map(|measure| menus::remover(measure, "measures", &added, "Remove")));
}

/// `None` is the column of labels.
fn heading(measure: Option<&'static Measure>, sort: Sort) -> Element {
    let (name, title, symbol) =
        measure.map_or(("label", "node", ""), |measure| (measure.name, measure.title, measure.symbol));
    let is_sorted = measure == sort.by;
    let next = Sort { by: measure, descending: if is_sorted { !sort.descending } else { measure.is_some() } };
    let order = match sort.descending {
        _ if !is_sorted => "none",
        true => "descending",
        false => "ascending",
    };
    let button = dom::button(title, Action::Option, "sort", &next.text()).attr("id", &format!("sort-{name}"));
    button.explains(&measure.map(menus::explanation).unwrap_or_default());
    dom::make("th").attr("scope", "col").attr("aria-sort", order).add([button.add([dom::make("b").text(symbol)])])
}
