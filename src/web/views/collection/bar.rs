//! The member on view, with the way to step and play through them, and the progress of measuring them all.

use crate::app::action::Action;
use crate::app::state::State;
use crate::measures::Scope;
use crate::project::view::View;
use crate::results::Choices;
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, count, duration, grouped, percent};

/// In seconds.
const WORTH_SAYING: f64 = 4.0;

pub fn render(state: &State) {
    let is_open = state.collection().is_some();
    dom::get("main").flag("data-collection", is_open);
    dom::get("member-bar").shown(is_open);
    if !is_open {
        dom::get("rings").shown(false);
    }
    let (name, view) = if is_open { ("Compare", "members") } else { ("Compare maps", "compare") };
    dom::get("tab-compare").text(name).attr("value", view).attr("aria-controls", &format!("view-{view}"));
    // These views show a study of one network, which the collection's document does not hold.
    let shows_own_study = matches!(state.view(), View::Bootstrap | View::Chance | View::Paths);
    dom::get("download-json")
        .acts(if is_open && !shows_own_study { Action::ExportMembers } else { Action::Download }, "");
    let (action, table) = if is_open { (Action::ExportMembers, "members") } else { (Action::Download, "csv") };
    dom::get("download-csv").acts(action, "").attr("value", table);
    for control in dom::all("[data-needs-collection]") {
        control.shown(is_open);
    }
    let (Some(shown), Some(overview), Some(design), Some(member)) =
        (&state.shown, state.collection(), state.design(), state.member())
    else {
        return;
    };
    dom::get("open-alone").shown(shown.source.origin.sample().is_none());
    if !state.is_dragging() {
        let option = |(index, name): (usize, &String)| dom::option(&index.to_string(), &abridged(name, 40));
        dom::get("member").fill(overview.names.iter().enumerate().map(option)).with_value(&member.to_string());
    }
    let (command, name) =
        if state.members.is_playing { (Action::PauseMembers, "Pause") } else { (Action::PlayMembers, "Play") };
    dom::get("play-members").acts(command, "").text(name);
    let place = format!("{} of {}", grouped(member + 1), grouped(overview.names.len()));
    let group = design.group_of[member].as_ref().map(|group| abridged(group, 30));
    let edges = count(overview.edges[member], "edge");
    let facts: Vec<_> = [Some(place), group, Some(edges)].into_iter().flatten().collect();
    dom::get("member-facts").text(&facts.join(" · "));

    let measure = Choices { report: &shown.report, options: &state.options, selected: None }.compared(Scope::Node);
    let differing = state.tested_members().map_or(0, |results| results.differing(measure).len());
    let what = format!(
        "Ring the {} whose {} {} (q < 0.05)",
        count(differing, "node"),
        measure.title,
        design.effect_in_words()
    );
    dom::get("rings").shown(differing > 0 && state.can_ring_nodes()).find("span").text(&what);
    dom::get("show-rings").with_value(&(!state.options.members.hides_differing).to_string());
}

pub fn render_progress(state: &State) {
    if state.collection().is_none() {
        return;
    }
    let members = &state.members;
    let (activity, share, seconds) = match members.engine.progress() {
        Some((stage, ledger)) => (stage.activity(), ledger.share_done(), ledger.seconds_left()),
        None => ("Measuring every network", 1.0, 0.0),
    };
    let (status, text) = match &members.error {
        Some(error) => ("failed", error.to_string()),
        None if members.engine.progress().is_none() && !state.is_busy() => ("done", String::new()),
        None if state.studies.is_stopped => ("stopped", format!("Stopped at {}", percent(share))),
        None if seconds > WORTH_SAYING => ("running", format!("{activity}: at most {} more", duration(seconds))),
        None => ("running", activity.into()),
    };
    dom::get("member-bar").attr("data-status", status).find("progress").attr("value", &format!("{share:.3}"));
    dom::get("members-status").text(&text);
    let (command, name) = if status == "running" { (Action::StopWork, "Stop") } else { (Action::ResumeWork, "Resume") };
    dom::get("members-control").acts(command, "").text(name);

    // During a drag the results follow a moment behind.
    let is_stale = !members.engine.is_tested() && (!state.is_dragging() || members.engine.results().is_none());
    for element in dom::all("[data-of-members]") {
        element.flag("data-stale", is_stale);
    }
    for element in dom::all("[data-of-edges]") {
        element.flag("data-stale", members.engine.lacks_edges());
    }
    let has_effect = state.design().is_some_and(|design| design.has_tests() || design.series().is_some());
    for element in dom::all("[data-of-survival]") {
        element.flag(
            "data-stale",
            has_effect
                && (state.tested_members().is_none_or(|results| results.survival.is_none()) || state.is_dragging()),
        );
    }
}
