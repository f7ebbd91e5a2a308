//! Menus of measures. Their markup has `data-own`, since their options depend on the network.

use web_sys::Element;

use crate::app::action::Action;
use crate::figure::axis_title;
use crate::measures::Measure;
use crate::options::Word;
use crate::project::view::Quantity;
use crate::results::Choices;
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

pub fn fill_with_quantities(id: &str, choices: Choices, chosen: &Quantity) {
    let options = choices.quantities().into_iter().map(|quantity| match quantity {
        Quantity::Measure(measure) => option(measure),
        Quantity::Attribute(_) => dom::option(&quantity.text(), &quantity.title()),
    });
    dom::get(id)
        .fill(options)
        .with_value(&chosen.text())
        .explains(&chosen.measure().map(explanation).unwrap_or_default());
}

/// A button that takes one measure out of the option `key`, which lists `all`.
pub fn remover(measure: &Measure, key: &str, all: &[&'static Measure], verb: &str) -> Element {
    let others: Vec<_> = all.iter().filter(|other| **other != measure).map(|other| other.name).collect();
    let button = dom::button(&format!("{} ✕", measure.title), Action::Option, key, &others.join(","));
    button.attr("aria-label", &format!("{verb} {}", measure.title))
}
