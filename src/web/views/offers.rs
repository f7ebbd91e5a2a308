//! Buttons that read the file in another way.

use web_sys::Element;

use crate::app::action::Action;
use crate::error::Suggestion;
use crate::web::browser::dom;

/// The value of a control that changes import options.
pub fn changes(options: &[(impl serde::Serialize, impl serde::Serialize)]) -> String {
    serde_json::to_string(options).unwrap_or_default()
}

pub fn button(suggestion: &Suggestion) -> Element {
    dom::button(&suggestion.described(), Action::Reread, "", &changes(&suggestion.options))
}
