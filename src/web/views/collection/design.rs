//! What is compared, and between which members: the measure, groups, pairs, times and density.

use web_sys::Element;

use crate::analysis::CollectionOptions;
use crate::app::action::Action;
use crate::app::state::State;
use crate::measures::{self, Measure, Scope};
use crate::network::Attribute;
use crate::options::Options;
use crate::project::view::View;
use crate::study::collection::{Design, Overview};
use crate::web::browser::dom::{self, Build};
use crate::web::views::menus;
use crate::words::{abridged, quoted};

/// With more groups than this, the pairs of them would make too long a menu.
const MOST_GROUPS_PAIRED_OFF: usize = 8;

/// A control and the label round it.
fn show(id: &str, is_shown: bool) -> Element {
    let control = dom::get(id);
    control.closest("label").ok().flatten().unwrap_or(control.clone()).shown(is_shown);
    control
}

pub fn render(state: &State) {
    dom::get("design").shown(state.view().is_of_all_members());
    let (Some(shown), Some(overview), Some(design)) = (&state.shown, state.collection(), state.design()) else {
        return;
    };
    if !state.view().is_of_all_members() || state.is_dragging() {
        return;
    }
    let settings = &shown.source.input.settings;
    let options = &settings.collection;
    let scope = if state.view() == View::MemberNodes { Scope::Node } else { Scope::Network };
    dom::get("compared")
        .fill(state.measures_of(scope).map(menus::option))
        .with_value(state.compared(scope).name)
        .explains(state.compared(scope).meaning);

    let has_table = !overview.columns.is_empty();
    let by_hand = if options.assigned.0.is_empty() { "none" } else { "the groups that you typed" };
    let own_times = if design.times.is_some() && options.time.is_none() { "the networks' names" } else { "none" };
    let counted = overview.columns.iter().map(|column| (column, count_pairs(column, design)));
    let pairing: Vec<_> = counted.filter(|(_, pairs)| *pairs > 0).collect();
    for (key, unset, is_shown) in [
        ("by", by_hand, has_table),
        ("paired", "none", !pairing.is_empty()),
        ("time", own_times, has_table),
        ("subject", "none", has_table && design.has_tests()),
    ] {
        let chosen = options.get(key);
        let columns: Vec<_> = match key {
            "paired" => pairing.iter().map(|&(column, _)| column).collect(),
            _ => overview.columns.iter().collect(),
        };
        let columns = columns.into_iter().map(|column| dom::option(&column.name, &abridged(&column.name, 30)));
        let menu = show(key, is_shown || chosen.is_some()).fill([dom::option("", unset)].into_iter().chain(columns));
        menu.with_value(&chosen.unwrap_or_default());
    }
    render_choice_of_groups(design, options.get("groups").unwrap_or_default());
    dom::get("match-density").with_value(&options.matches_density.to_string());

    let wanted = state.wanted_of_members().measures;
    let samples = show("member-samples", wanted.iter().any(|measure| measure.is_sampled()));
    if !samples.has_focus() {
        samples.with_value(&settings.sampling.samples.to_string());
    }
    let chip = |measure: &&Measure| {
        let others: Vec<_> = state.options.tested.iter().filter(|name| *name != measure.name).cloned().collect();
        dom::button(&format!("{} ✕", measure.title), Action::Option, "tested", &others.join(","))
            .attr("aria-label", &format!("Stop measuring {}", measure.title))
    };
    dom::get("tested").fill(wanted.iter().map(chip));
    render_notices(state, overview, design, options, &pairing);
}

/// The values that are in both of two groups; none where any value is in one group twice.
fn count_pairs(column: &Attribute, design: &Design) -> usize {
    let of_group = |group: &String| {
        let own = column.values().zip(&design.group_of).filter(|(_, own)| own.as_ref() == Some(group));
        let values: Vec<_> = own.filter_map(|(cell, _)| cell).collect();
        Some(values.iter().copied().collect::<foldhash::HashSet<_>>()).filter(|set| set.len() == values.len())
    };
    let [first, second] = &design.groups[..] else { return 0 };
    of_group(first).zip(of_group(second)).map_or(0, |(first, second)| first.intersection(&second).count())
}

fn render_choice_of_groups(design: &Design, chosen: String) {
    let mut seen = foldhash::HashSet::default();
    let all: Vec<_> = design.group_of.iter().flatten().filter(|group| seen.insert(*group)).collect();
    let mut options = Vec::new();
    if all.len() > 2 {
        options.push(dom::option("", &format!("all {} groups", all.len())));
    }
    let few = &all[..all.len().min(MOST_GROUPS_PAIRED_OFF)];
    for (first, second) in few.iter().flat_map(|first| few.iter().map(move |second| (first, second))) {
        let separator = if first.contains(',') || second.contains(',') { '\n' } else { ',' };
        let value =
            if options.is_empty() && chosen.is_empty() { String::new() } else { format!("{first}{separator}{second}") };
        if first != second {
            options.push(dom::option(&value, &format!("{} − {}", abridged(first, 20), abridged(second, 20))));
        }
    }
    if options.iter().all(|option| option.value() != chosen) {
        options.push(dom::option(&chosen, &abridged(&design.groups.join(", "), 40)));
    }
    show("compared-groups", all.len() > 1).fill(options).with_value(&chosen);
}

/// `pairing` has each column that makes pairs, with their number.
fn render_notices(
    state: &State,
    overview: &Overview,
    design: &Design,
    options: &CollectionOptions,
    pairing: &[(&Attribute, usize)],
) {
    let item = |text: &str| dom::make("li").add([dom::make("p").text(text)]);
    let mut items: Vec<_> = design.too_small().iter().chain(&design.notices).map(|notice| item(notice)).collect();
    if design.groups.is_empty() && design.times.is_none() {
        items.push(item(if overview.columns.is_empty() {
            "To compare groups, drop a table with a row for each network, or type the groups in the table under Whole networks."
        } else {
            "To compare groups, choose the column that has them."
        }));
    }
    if let Some((names, sentence)) =
        overview.scant_members().filter(|(names, _)| names.len() + 2 <= overview.names.len())
    {
        let action = if names.len() == 1 { "Leave it out" } else { "Leave them out" };
        let without: Vec<_> = options.without.0.iter().chain(names).map(String::as_str).collect();
        items.push(item(&sentence).add([dom::button(action, Action::Set, "without", &without.join("\n"))]));
    }
    // A column is suggested where it pairs at least four members in five.
    let tested: usize = design.members.iter().map(Vec::len).sum();
    if let Some((column, _)) = pairing.iter().find(|(_, pairs)| 2 * pairs * 5 >= tested * 4)
        && !design.is_paired()
    {
        let name = quoted(&column.name);
        let text =
            format!("The same values of {name} are in both groups. If those are pairs, the tests should be paired.");
        items.push(item(&text).add([dom::button(&format!("Pair by {name}"), Action::Set, "paired", &column.name)]));
    }
    let results = state.members.results.as_ref().filter(|results| results.design == *design);
    let is_about_density =
        state.view() != View::MemberNodes && state.compared(Scope::Network) == &measures::ENSEMBLE_DENSITY;
    if let Some(notice) = results.and_then(|results| results.tests.density_notice(design)).filter(|_| !is_about_density)
    {
        items.push(item(&notice).add([dom::button("Match density", Action::Set, "match-density", "true")]));
    }
    dom::get("design-notices").fill(items);
}
