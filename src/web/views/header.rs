//! What is open: its name, size and credit, and the notices about it.

use crate::app::samples::SAMPLES;
use crate::app::source::Origin;
use crate::app::state::State;
use crate::web::browser::dom::{self, Build};
use crate::words::{count, quoted};

pub fn build() {
    dom::get("samples").add(SAMPLES.iter().map(|sample| dom::option(sample.id, sample.title)));
}

pub fn render(state: &State) {
    dom::get("samples").with_value("");
    for control in dom::all("[data-needs-result]") {
        control.flag("disabled", state.shown.is_none());
    }
    let Some(shown) = &state.shown else { return };
    let sample = shown.source.origin.sample();
    dom::get("side").shown(shown.report.baseline.directed);
    dom::get("network-name").text(&shown.source.name);
    let headline = state.collection().map_or_else(|| shown.report.baseline.headline(), |overview| overview.headline());
    dom::get("summary").text(&headline);
    dom::get("look-for").text(sample.map_or("", |sample| sample.look_for));
    dom::get("invitation").shown(sample.is_some());
    dom::get("credit").text(&sample.map_or(String::new(), |sample| format!("Data: {}", sample.credit)));

    let notices = match (&state.members.results, state.collection()) {
        (Some(results), _) => results.notices(),
        (None, Some(overview)) => overview.notices.clone(),
        (None, None) => shown.report.notices(),
    };
    let joined = state.joined_table().map(|table| {
        let about_it = notices.iter().find(|notice| notice.contains(&table.name));
        about_it.cloned().unwrap_or_else(|| format!("Joined the table {}.", quoted(&table.name)))
    });
    dom::get("joined").shown(joined.is_some()).find("span").text(&joined.unwrap_or_default());
    dom::get("notices").shown(!notices.is_empty()).find("summary").text(&count(notices.len(), "notice"));
    dom::get("notice-list").fill(notices.iter().map(|notice| dom::make("li").text(notice)));
}

/// Present mode, and the question whether to fetch from another site.
pub fn render_mode(state: &State) {
    let is_presenting = state.options.present;
    if let Some(page) = dom::document().document_element() {
        page.flag("data-present", is_presenting);
    }
    dom::get("present").attr("aria-pressed", &is_presenting.to_string()).attr("value", &(!is_presenting).to_string());
    dom::get("consent-url").text(match &state.asking {
        Some((Origin::Url { url, .. }, _)) => url,
        _ => "",
    });
    dom::set_dialog_open("consent-dialog", state.asking.is_some());
}

pub fn render_keeping(state: &State) {
    let is_shown = |key: &String| {
        state.shown.as_ref().is_some_and(|shown| matches!(&shown.source.origin, Origin::Own(own) if own == key))
    };
    let kept = state.kept.as_ref().filter(|(key, _)| is_shown(key)).map(|(_, is_kept)| *is_kept);
    dom::get("kept").shown(kept == Some(true));
    dom::get("not-kept").shown(kept == Some(false));
}
