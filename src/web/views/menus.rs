//! Menus of measures. Their markup has `data-own`, since their options depend on the network.

use web_sys::Element;

use crate::app::state::State;
use crate::app::state::quantity::Quantity;
use crate::figure::axis_title;
use crate::measures::Measure;
use crate::web::browser::dom::{self, Build};
use crate::words::capitalized;

pub fn option(measure: &Measure) -> Element {
    dom::option(measure.name, measure.title).attr("title", measure.meaning)
}

/// Such as "Degree, k: The number of edges at the node."
pub fn explanation(measure: &Measure) -> String {
    let name = if measure.symbol.is_empty() { measure.title.into() } else { axis_title(measure) };
    format!("{}: {}", capitalized(&name), measure.meaning)
}

pub fn fill_with_quantities(id: &str, state: &State, chosen: Quantity) {
    let options = state.quantities().into_iter().map(|quantity| match quantity {
        Quantity::Measure(measure) => option(measure),
        Quantity::Attribute(_) => dom::option(&quantity.word(), &quantity.title()),
    });
    dom::get(id)
        .fill(options)
        .with_value(&chosen.word())
        .explains(&chosen.measure().map(explanation).unwrap_or_default());
}
