//! One node among its partners, beside the table of them.

use web_sys::Element;

use super::figures;
use super::node_card::node_button;
use crate::app::action::Action;
use crate::app::state::table::PartnerColumn;
use crate::app::state::{OnView, State};
use crate::figure::list::neighbourhood::NEIGHBOURHOOD;
use crate::keyword::Keyword;
use crate::study::Partner;
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{count, fixed, grouped, number};

/// More rows than this would make each step of a slider slow.
const MOST_ROWS: usize = 1_000;

pub fn render(on_view @ OnView { state, choices, results, .. }: &OnView) {
    let drawing = figures::draw(&NEIGHBOURHOOD, on_view);
    let Some((drawing, explanation)) = drawing.zip(results.get(&choices.explained())) else { return };
    dom::get("explanation-sentence").text(&drawing.sentence);
    let least_height = plot::least_height("neighbourhood-plot").unwrap_or_default();
    dom::get("neighbourhood-plot").style("min-height", &format!("{least_height:.0}px"));
    let partners = state.sorted_partners(explanation, results.names());
    dom::get("partners-title").text(&count(partners.len(), "partner"));
    let columns = [
        (PartnerColumn::Name, "partner"),
        (PartnerColumn::Weight, "weight"),
        (PartnerColumn::Probability, "p"),
        (PartnerColumn::Share, "share"),
        (PartnerColumn::Closure, "closure"),
    ];
    dom::get("partners-head").fill(columns.map(|(column, title)| heading(column, title, state)));
    let row = |partner: &&Partner| {
        let share = if partner.share.is_nan() { "–".into() } else { format!("{}%", fixed(100.0 * partner.share, 1)) };
        let cells = [number(partner.weight, 3), fixed(partner.probability, 2), share, fixed(partner.closure, 2)]
            .map(|text| dom::make("td").text(&text));
        dom::make("tr")
            .add([dom::make("th").attr("scope", "row").add([node_button(partner.node, results.names())])])
            .add(cells)
    };
    let has_focus = || dom::get("partners-body").matches(":focus-within").unwrap_or(false);
    let had_focus = has_focus();
    dom::get("partners-body").fill(partners.iter().take(MOST_ROWS).map(row));
    // The partner that was chosen has gone to the middle.
    if had_focus && !has_focus() {
        dom::get("partners-scroller").take_focus();
    }
    dom::get("partner-hint").shown(!partners.is_empty());
    let left_out = (partners.len() > MOST_ROWS)
        .then(|| format!("The table has the first {}; the saved file has all.", grouped(MOST_ROWS)));
    dom::get("partners-left-out").text(&left_out.unwrap_or_default());
}

/// A click sorts by the column, and another reverses the order.
fn heading(column: PartnerColumn, title: &str, state: &State) -> Element {
    let is_reversed = state.table.are_partners_reversed;
    let (order, key, value) = match state.table.partners_by.unwrap_or_default() == column {
        false => ("none", "partners-by", column.word().into()),
        true if (column == PartnerColumn::Name) == is_reversed => {
            ("descending", "partners-reversed", (!is_reversed).to_string())
        }
        true => ("ascending", "partners-reversed", (!is_reversed).to_string()),
    };
    let button = dom::button(title, Action::Option, key, &value).attr("id", &format!("partners-by-{}", column.word()));
    dom::make("th").attr("scope", "col").attr("aria-sort", order).add([button])
}
