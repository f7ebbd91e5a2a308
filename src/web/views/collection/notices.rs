//! What a referee would notice in a comparison, each with its remedy one click away.

use web_sys::Element;

use crate::app::action::Action;
use crate::app::state::State;
use crate::caution::{CheckKind, Response};
use crate::import::members::Rescale;
use crate::measures::{self, Scope};
use crate::project::view::View;
use crate::study::collection::Tested;
use crate::web::browser::dom::{self, Build};
use crate::web::views::cautions;

fn item(text: &str) -> Element {
    dom::make("li").add([dom::make("p").text(text)])
}

/// A fact about the tests, which asks nothing of the user.
fn remark(text: &str) -> Element {
    item(text).class("remark")
}

/// The tests whose verdict leads the open view.
fn leading_tests(state: &State) -> Option<Tested<'static>> {
    Some(match state.view() {
        View::MemberNodes => Tested::Nodes,
        View::MemberEdges => Tested::Connections,
        _ => Tested::Network(state.choices()?.compared(Scope::Network)),
    })
}

pub fn render(state: &State) {
    let (Some(shown), Some(overview), Some(design)) = (&state.shown, state.collection(), state.design()) else {
        return;
    };
    let list = dom::get("design-notices");
    let sentence =
        dom::all("[role=tabpanel]:not([hidden]) > .verdict").next().filter(|_| state.view().is_of_all_members());
    if let Some(sentence) = sentence.filter(|sentence| sentence.next_element_sibling().as_ref() != Some(&list)) {
        let _ = sentence.after_with_node_1(&list);
    }
    if !state.view().is_of_all_members() || state.is_dragging() {
        return;
    }
    let mut items: Vec<_> = design.too_small().iter().map(|notice| item(notice)).collect();
    if design.groups.is_empty() && design.trend.is_none() && design.times.is_none() {
        items.push(item(if overview.columns.is_empty() {
            "To compare groups, drop a table with a row for each network, or type the groups in the table under Whole networks."
        } else {
            "To compare groups, choose their column in Compare by."
        }));
    }
    if let Some((names, sentence)) =
        overview.scant_members().filter(|(names, _)| names.len() + 2 <= overview.names.len())
    {
        let action = if names.len() == 1 { "Leave it out" } else { "Leave them out" };
        let left_out = &shown.source.input.settings.collection.without.0;
        let without: Vec<_> = left_out.iter().chain(names).map(String::as_str).collect();
        items.push(item(&sentence).add([dom::button(action, Action::Set, "without", &without.join("\n"))]));
    }
    let results = state.members.engine.results().filter(|results| results.design == *design);
    let (cautions, settings) = (state.member_cautions(), &shown.report.mapped.settings);
    // The view's sentence says why it has no verdict, and until that is mended nothing else matters.
    if let Some(caution) = results.zip(leading_tests(state)).and_then(|(results, tested)| results.withholding(tested)) {
        list.fill([dom::make("li").class("remark remedy").add(cautions::controls(caution, settings))]);
        return;
    }
    for caution in cautions {
        let mut message = caution.message();
        match (caution.kind, caution.reach()) {
            // The leading sentence of the whole networks tells of size itself.
            (CheckKind::Size, _) if state.view() == View::Members => continue,
            (_, Some(_)) if state.view() != View::Members => continue,
            (CheckKind::Size, _) if design.has_tests() => {
                message += " But a real local change also alters the total, and taking size out can hide it."
            }
            _ => {}
        }
        let asks_something =
            caution.withholds() || caution.response == Response::Noted && caution.kind != CheckKind::ScanLength;
        items.push(
            if asks_something { item(&message) } else { remark(&message) }.add(cautions::controls(caution, settings)),
        );
    }
    if overview.rescale != Rescale::None && state.view() != View::Members {
        items.push(remark("Overall size has been taken out of the weights, which can hide a real local change."));
    }

    items.extend(design.notices.iter().map(|notice| remark(notice)));
    let is_about_density = state.view() != View::MemberNodes
        && state.choices().is_some_and(|choices| choices.compared(Scope::Network) == &measures::ENSEMBLE_DENSITY);
    let differs_in_size = cautions.iter().any(|caution| caution.kind == CheckKind::Size);
    if !is_about_density && !differs_in_size && state.view() != View::MemberEdges {
        items.extend(results.and_then(|results| results.tests.density_notice(design)).map(|notice| remark(&notice)));
    }
    list.fill(items);
}
