//! The node table. Only the page on view is sorted and built, so it stays quick at any size.

use std::cmp::Ordering;

use web_sys::Element;

use super::menus;
use super::node_card::node_button;
use crate::app::action::Action;
use crate::app::state::{Shown, State};
use crate::measures::{self, Column, Measure, Scope};
use crate::options::Word;
use crate::project::view::Sort;
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, grouped};

const PAGE_ROWS: usize = 50;

pub fn render(state: &State, shown: &Shown) {
    let labels = shown.labels();
    let columns = &shown.report.columns.joined(&state.sampled_columns());
    let sort = state.options.sort.unwrap_or(Sort { by: Some(&measures::ENSEMBLE_DEGREE), descending: true });

    let mut nodes = matching(state, labels);
    let last_page = nodes.len().saturating_sub(1) / PAGE_ROWS;
    let page = state.table.page.unwrap_or(0).min(last_page);
    let total = nodes.len();
    let start = page * PAGE_ROWS;
    let order = ordering(labels, sort.by.and_then(|measure| Some(&columns.get(measure)?.values[..])), sort.descending);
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
        state.groups.as_ref().map(|shown| &shown.groups).filter(|groups| groups.grouping.is_communities());
    let texts =
        communities.map(|_| "community").into_iter().chain(attributes.iter().map(|column| column.name.as_str()));
    let texts = texts.map(|name| dom::make("th").attr("scope", "col").class("text").text(&abridged(name, 40)));
    dom::get("table-head").fill([None].into_iter().chain(measures).map(|measure| heading(measure, sort)).chain(texts));
    render_further_columns(state, shown);
    let writers: Vec<_> = columns.iter().map(Column::writer).collect();
    let row = |&node: &u32| {
        let name = dom::make("th").attr("scope", "row").add([node_button(node, labels)]);
        let values = writers.iter().map(|write| dom::make("td").text(&write(node as usize)));
        let cells = attributes.iter().map(|column| column.cells[node as usize].as_deref());
        let texts = communities.map(|groups| groups.name_of(node as usize)).into_iter().chain(cells);
        let texts = texts.map(|text| dom::make("td").class("text").text(&abridged(text.unwrap_or_default(), 40)));
        dom::make("tr").add([name]).add(values).add(texts).flag("data-selected", state.selection.contains(&node))
    };
    dom::get("table-body").fill(nodes.iter().map(row));

    let range = format!("{}–{} of {}", grouped(start + 1), grouped(start + nodes.len()), grouped(total));
    dom::get("table-range").text(if total == 0 { "No node matches" } else { &range });
    dom::get("table-previous").attr("value", &page.saturating_sub(1).to_string()).flag("disabled", page == 0);
    dom::get("table-next").attr("value", &(page + 1).to_string()).flag("disabled", page == last_page);
}

/// A menu to add a column, and a button to take each away.
fn render_further_columns(state: &State, shown: &Shown) {
    let chosen = &state.options.measures;
    let further: Vec<_> =
        state.measures_of(Scope::Node).filter(|measure| shown.report.columns.get(measure).is_none()).collect();
    let with =
        |names: &[&str]| chosen.iter().map(String::as_str).chain(names.iter().copied()).collect::<Vec<_>>().join(",");
    let others: Vec<_> = further.iter().filter(|measure| !chosen.iter().any(|name| name == measure.name)).collect();
    let options = others.iter().map(|measure| menus::option(measure).attr("value", &with(&[measure.name])));
    let all = dom::option(&with(&others.iter().map(|measure| measure.name).collect::<Vec<_>>()), "all of these");
    let prompt = dom::option("", "Add a measure…").flag("hidden", true);
    dom::get("add-column")
        .flag("disabled", others.is_empty())
        .fill([prompt].into_iter().chain(options).chain([all]))
        .with_value("");
    let remove = |measure: &&&Measure| {
        let rest: Vec<_> = chosen.iter().map(String::as_str).filter(|name| *name != measure.name).collect();
        dom::button(&format!("{} ✕", measure.title), Action::Option, "measures", &rest.join(","))
            .attr("aria-label", &format!("Remove {}", measure.title))
    };
    let added: Vec<_> = further.iter().filter(|measure| !others.contains(measure)).collect();
    dom::get("table-columns").fill(added.iter().map(remove));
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

fn matching(state: &State, labels: &[String]) -> Vec<u32> {
    let search = state.table.search.as_deref().unwrap_or("").trim().to_lowercase();
    let matches = |node: &u32| search.is_empty() || labels[*node as usize].to_lowercase().contains(&search);
    if state.table.only_selected {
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
                let x = &labels[a as usize];
                let y = &labels[b as usize];
                directed(digits(x).cmp(&digits(y)).then_with(|| folded(x).cmp(folded(y))))
            }
        };
        order.then(a.cmp(&b))
    }
}
