//! The top of the page: the ways to open a file, the lessons, and the welcome.

use crate::app::action::Action;
use crate::app::lesson::{Lesson, OURS};
use crate::app::samples::SAMPLES;
use crate::app::source::Origin;
use crate::app::state::State;
use crate::web::browser::dom::{self, Build};
use crate::words::quoted;

pub fn build() {
    dom::get("samples").add(SAMPLES.iter().map(|sample| dom::option(sample.id, sample.title)));
    let start = |&(name, text): &(&str, &str)| {
        Some(dom::button(&Lesson::parse(text).ok()?.title, Action::StartLesson, "", name))
    };
    dom::get("our-lessons").add(OURS.iter().filter_map(start));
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
    dom::get("welcome").shown(shows_sample);
    let request = state.opening.waiting_table.as_ref().map(|table| {
        format!(
            "{} looks like a table of subjects. Now drop their networks, and it will be joined to them.",
            quoted(&table.name)
        )
    });
    dom::get("waiting-table").shown(request.is_some()).find("p").text(&request.unwrap_or_default());
}

/// The question whether to fetch from another site.
pub fn render_consent(state: &State) {
    dom::get("consent-url").text(match &state.opening.asking {
        Some((Origin::Url { url, .. }, _)) => url,
        _ => "",
    });
    dom::set_dialog_open("consent-dialog", state.opening.asking.is_some());
}
