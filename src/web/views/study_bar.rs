//! The progress of the open view's studies, with Stop, and the veil over results that are out of date.

use crate::app::action::Action;
use crate::app::state::State;
use crate::app::state::studies::StudyState;
use crate::project::view::View;
use crate::study::Pace;
use crate::study::Study;
use crate::web::browser::dom::{self, Build};
use crate::words::{duration, percent};

/// In seconds.
const WORTH_SAYING: f64 = 4.0;

pub fn render(state: &State) {
    let mut wanted = state.wanted_studies();
    // The network beside the panels comes in a moment, and needs no bar.
    wanted.retain(|study| study.pace() == Pace::Slow || state.view().tab() != View::Clustering);
    if wanted.is_empty() {
        dom::get("study-bar").shown(false).attr("data-status", "done");
        return;
    }
    let study_states: Vec<_> =
        wanted.iter().map(|study| state.studies.get(study).filter(|_| !state.is_busy())).collect();
    let shares = || study_states.iter().map(|study_state| study_state.map_or(0.0, StudyState::share_done));
    // The work is as far as its slowest part.
    let share = shares().fold(1.0, f64::min);
    let seconds: f64 = study_states.iter().flatten().map(|study_state| study_state.seconds_left()).sum();
    let error = study_states.iter().flatten().find_map(|study_state| study_state.progress.as_ref().err());
    let (status, text) = match error {
        Some(error) => ("failed", error.to_string()),
        None if share >= 1.0 => ("done", String::new()),
        None if state.studies.is_stopped && !state.studies.is_stepping => {
            ("stopped", format!("Stopped at {}", percent(share)))
        }
        None if state.studies.is_stopped => ("running", "Stopping".into()),
        None if seconds > WORTH_SAYING => ("running", format!("Working: {} more. You can stop it.", duration(seconds))),
        None => ("running", "Working".into()),
    };
    let bar = dom::get("study-bar").shown(true).attr("data-status", status);
    bar.find("progress").attr("value", &format!("{:.3}", share + 0.0));
    dom::get("study-status").text(&text);
    let can_resume = state.studies.is_stopped || error.is_some();
    let control = dom::get("study-control").flag("disabled", status == "done");
    control
        .acts(if can_resume { Action::ResumeWork } else { Action::StopWork }, "")
        .text(if can_resume && status != "done" { "Resume" } else { "Stop" });

    // The test that comes with communities chooses its own number of draws.
    let is_sampled =
        wanted.iter().any(|study| study.is_sampled() && !matches!(study, Study::Rewired(it) if it.is_brief));
    bar.flag("data-sampled", is_sampled);
    dom::get("sampling").shown(is_sampled);
    if let Some(source) = &state.wanted {
        let sampling = source.input.settings.sampling;
        for (id, value) in [("samples-wanted", sampling.samples as u64), ("seed", sampling.seed)] {
            dom::get(id).with_value_unless_focused(&value.to_string());
        }
    }
    for element in dom::all("[data-study]") {
        let name = element.get_attribute("data-study").unwrap_or_default();
        let has_findings =
            |study_state: &&StudyState| study_state.study.name() == name && study_state.findings.is_some();
        let is_current = study_states.iter().flatten().any(has_findings);
        element.flag("data-stale", !is_current).flag("inert", !is_current);
    }
}
