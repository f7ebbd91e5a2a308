//! The top of the page: the ways to open a file, the welcome, and Present mode.

use crate::app::samples::SAMPLES;
use crate::app::source::Origin;
use crate::app::state::State;
use crate::web::browser::dom::{self, Build};
use crate::words::quoted;

pub fn build() {
    dom::get("samples").add(SAMPLES.iter().map(|sample| dom::option(sample.id, sample.title)));
}

pub fn render(state: &State) {
    dom::get("samples").with_value("");
    for control in dom::all("[data-needs-result]") {
        control.flag("disabled", state.shown.is_none());
    }
}

/// The invitation stays until the user has opened a file.
pub fn render_welcome(state: &State) {
    let shows_sample = state.shown.as_ref().is_none_or(|shown| shown.source.origin.sample().is_some());
    dom::get("welcome").shown(shows_sample && state.options.page.lesson.is_none() && !state.options.page.present);
    let request = state.opening.waiting_table.as_ref().map(|table| {
        format!(
            "{} looks like a table of subjects. Now drop their networks, and it will be joined to them.",
            quoted(&table.name)
        )
    });
    dom::get("waiting-table").shown(request.is_some()).find("p").text(&request.unwrap_or_default());
}

/// Present mode, and the question whether to fetch from another site.
pub fn render_mode(state: &State) {
    let is_presenting = state.options.page.present;
    if let Some(page) = dom::document().document_element() {
        page.flag("data-present", is_presenting);
    }
    dom::get("present").attr("aria-pressed", &is_presenting.to_string()).attr("value", &(!is_presenting).to_string());
    dom::get("consent-url").text(match &state.opening.asking {
        Some((Origin::Url { url, .. }, _)) => url,
        _ => "",
    });
    dom::set_dialog_open("consent-dialog", state.opening.asking.is_some());
}
