//! Which row of a table each node, or each network of a collection, was given.

use web_sys::Element;

use crate::network::reading::{JoinedRow, JoinedTable};
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, grouped, quoted};

/// `key_menu` picks the column that the rows are matched by.
pub fn section(join: &JoinedTable, key_menu: Option<Element>) -> Element {
    let title = format!("Who got which row of {}", quoted(&join.name));
    let width = join.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(join.headings.len());
    let headings = (0..width).map(|column| match join.headings.get(column).filter(|text| !text.is_empty()) {
        Some(text) => text.clone(),
        None => format!("column {}", column + 1),
    });
    let headings = ["name".into(), "line".into()].into_iter().chain(headings);
    let head = dom::make("tr").add(headings.map(|text: String| dom::make("th").attr("scope", "col").text(&text)));
    let body = dom::make("tbody").add(join.rows.iter().map(row));
    let scroller = dom::make("div").class("scroller").attr("tabindex", "0").attr("role", "group");
    let table =
        scroller.attr("aria-label", &title).add([dom::make("table").add([dom::make("thead").add([head]), body])]);
    let rest = format!("{} more are not listed here.", grouped(join.unlisted));
    dom::make("section")
        .add([dom::make("div").class("toolbar").add([dom::make("h3").text(&title)]).add(key_menu), table])
        .add((join.unlisted > 0).then(|| dom::make("p").class("note").text(&rest)))
}

fn row(joined: &JoinedRow) -> Element {
    let line = joined.line.map_or("no row".into(), |line| line.to_string());
    dom::make("tr")
        .flag("data-unmatched", joined.line.is_none())
        .add([dom::make("th").attr("scope", "row").text(&abridged(&joined.name, 40))])
        .add([&line].into_iter().chain(&joined.cells).map(|text| dom::make("td").text(text)))
}
