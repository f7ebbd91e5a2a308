//! Whether the page is busy, ready or in error, and the error itself, shown where it arose.

use super::offers;
use crate::app::action::{Action, PageAction};
use crate::app::source::SourceFile;
use crate::app::state::{Failure, Place, State};
use crate::web::browser::dom::{self, Build};

pub fn render(state: &State, is_drawing: bool) {
    let word = match (state.is_busy() || is_drawing || state.awaits_members(), &state.failure) {
        (true, _) => "busy",
        (false, Some(_)) => "error",
        (false, None) => "ready",
    };
    dom::get("progress-text").text(if state.is_busy() { &state.progress } else { "" });
    dom::get("main").attr("data-state", word).flag("data-measuring", state.awaits_members() && !state.is_busy());

    let home = state.failure.as_ref().map(|failure| match failure.place {
        _ if state.is_on_stage() => "error",
        Place::Map => "map-error",
        Place::Members if state.view().is_of_all_members() => "design-error",
        Place::Members | Place::Page => "error",
    });
    for id in ["error", "map-error", "design-error"] {
        fill(id, state.failure.as_ref().filter(|_| home == Some(id)), state);
    }
}

pub fn fill(id: &str, failure: Option<&Failure>, state: &State) {
    let element = dom::get(id).shown(failure.is_some());
    let Some(failure) = failure else {
        element.text("");
        return;
    };
    let is_kept = state.shown.is_some() && failure.attempt.is_some();
    let mut text = format!(" {}", failure.error);
    text.extend(is_kept.then_some(" The last good result is still shown."));
    text.extend(failure.awaiting_file.as_ref().map(|_| {
        " Open the file again, and it will get the settings in this address. To open another file without them, dismiss this first."
    }));
    if state.opening.waiting_drops > 0 {
        text += " What you dropped next will open once this is mended or dismissed.";
    }
    let message =
        dom::make("p").add([dom::make("strong").text(&format!("{}.", failure.title)), dom::make("span").text(&text)]);
    let remedies = failure.error.remedies.iter().map(offers::button);
    let has_rows = failure.attempt.as_ref().is_some_and(|(_, reading)| !reading.choices.is_empty());
    let review = (id == "error" && has_rows)
        .then(|| dom::button("How it was read", PageAction::OpenDialog, "reading-dialog", ""));
    let is_collection =
        |(source, _): &(SourceFile, _)| source.input.member.is_some() && source.origin.sample().is_none();
    let alone = failure.attempt.as_ref().is_some_and(is_collection);
    let alone = alone.then(|| dom::button("Open one network alone", Action::OpenAlone, "", ""));
    let dismiss = (id != "reading-error").then(|| dom::button("Dismiss", Action::Dismiss, "", ""));
    element.fill([message].into_iter().chain(remedies).chain(alone).chain(review).chain(dismiss));
}
