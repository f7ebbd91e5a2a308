//! The progress of the open view's studies, with Stop, and the veil over results that are out of date.

use crate::web::dom::{self, Build};
use crate::web::protocol::Study;
use crate::web::state::{Inquiry, State};
use crate::words::percent;

pub fn render(state: &State) {
    let mut wanted = state.wanted_studies();
    // Realizations have their own controls.
    wanted.retain(|study| !matches!(study, Study::Draw(_)));
    if wanted.is_empty() {
        dom::get("study-bar").shown(false).attr("data-status", "done");
        return;
    }
    let inquiries: Vec<_> = wanted.iter().map(|study| state.inquiry(study).filter(|_| !state.is_busy())).collect();
    let share =
        inquiries.iter().flatten().map(|inquiry| inquiry.share_done()).sum::<f64>() / wanted.len().max(1) as f64;
    let error = inquiries.iter().flatten().find_map(|inquiry| inquiry.step.as_ref().err());
    let (status, text) = match error {
        Some(error) => ("failed", error.to_string()),
        None if share >= 1.0 => ("done", "Done".into()),
        None if state.is_stopped && !state.is_stepping => ("stopped", format!("Stopped at {}", percent(share))),
        None if state.is_stopped => ("running", "Stopping".into()),
        None => ("running", "Working".into()),
    };
    let bar = dom::get("study-bar").shown(true).attr("data-status", status);
    bar.find("progress").attr("value", &format!("{:.3}", share + 0.0));
    dom::get("study-status").text(&text);
    let can_resume = state.is_stopped || error.is_some();
    let control = dom::get("study-control").flag("disabled", status == "done");
    control.attr("value", if can_resume { "resume" } else { "stop" }).text(if can_resume && status != "done" {
        "Resume"
    } else {
        "Stop"
    });

    dom::get("sampling").shown(wanted.iter().any(Study::is_sampled));
    if let Some(job) = &state.wanted {
        let sampling = job.subject.settings.sampling;
        for (id, value) in [("samples-wanted", sampling.samples as u64), ("seed", sampling.seed)] {
            Some(dom::get(id))
                .filter(|field| !field.has_focus())
                .inspect(|field| drop(field.with_value(&value.to_string())));
        }
    }
    for element in dom::all("[data-study]") {
        let name = element.get_attribute("data-study").unwrap_or_default();
        let has_findings = |inquiry: &&Inquiry| inquiry.study.name() == name && inquiry.findings().is_some();
        let is_current = inquiries.iter().flatten().any(has_findings);
        element.flag("data-stale", !is_current).flag("inert", !is_current);
    }
}
