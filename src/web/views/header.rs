//! What is open: its name, size and credit, and the notices about it.

use crate::web::dom::{self, Build};
use crate::web::samples::SAMPLES;
use crate::web::state::State;
use crate::words::count;

pub fn build() {
    dom::get("samples").add(SAMPLES.iter().map(|sample| dom::option(sample.id, sample.title)));
}

pub fn render(state: &State) {
    dom::get("samples").with_value("");
    for control in dom::all("[data-needs-result]") {
        control.flag("disabled", state.shown.is_none());
    }
    let Some(shown) = &state.shown else { return };
    let sample = shown.job.sample;
    dom::get("side").shown(shown.report.baseline.directed);
    dom::get("network-name").text(&shown.job.name);
    dom::get("summary").text(&shown.report.baseline.headline());
    dom::get("look-for").text(sample.map_or("", |sample| sample.look_for));
    dom::get("credit").text(&sample.map_or(String::new(), |sample| format!("Data: {}", sample.credit)));

    let notices = shown.report.notices();
    dom::get("notices").shown(!notices.is_empty()).find("summary").text(&count(notices.len(), "notice"));
    dom::get("notice-list").fill(notices.iter().map(|notice| dom::make("li").text(notice)));
}
