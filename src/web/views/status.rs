//! Whether the page is busy, ready or in error, and the error itself, shown where it arose.

use super::reading;
use crate::web::app::state::{Failure, Place, State};
use crate::web::browser::dom::{self, Build};

pub fn render(state: &State, is_drawing: bool) {
    let word = match (state.is_busy() || is_drawing, &state.failure) {
        (true, _) => "busy",
        (false, Some(_)) => "error",
        (false, None) => "ready",
    };
    dom::get("progress-text").text(if state.is_busy() { &state.progress } else { "" });
    dom::get("main").attr("data-state", word);

    for (id, place) in [("error", Place::Page), ("map-error", Place::Map)] {
        fill(id, state.failure.as_ref().filter(|failure| failure.place == place), state);
    }
}

pub fn fill(id: &str, failure: Option<&Failure>, state: &State) {
    let element = dom::get(id).shown(failure.is_some());
    let Some(failure) = failure else {
        element.text("");
        return;
    };
    let is_kept = state.shown.is_some() && failure.attempt.is_some();
    let text = format!(" {}{}", failure.error, if is_kept { " The last good result is still shown." } else { "" });
    let message =
        dom::make("p").add([dom::make("strong").text(&format!("{}.", failure.title)), dom::make("span").text(&text)]);
    let remedies = failure.error.remedies.iter().map(reading::button);
    let has_rows = failure.attempt.as_ref().is_some_and(|(_, reading)| !reading.choices.is_empty());
    let review = (id == "error" && has_rows).then(|| dom::button("How it was read", "dialog", "reading-dialog", ""));
    let dismiss = (id != "reading-error").then(|| dom::button("Dismiss", "dismiss", "", ""));
    element.fill([message].into_iter().chain(remedies).chain(review).chain(dismiss));
}
