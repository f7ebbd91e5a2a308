//! The questions that set a collection's tests: the measure, what to compare by, what to allow for, and size.

use web_sys::Element;

use crate::analysis::CollectionOptions;
use crate::analysis::Settings;
use crate::app::action::{Action, TREND_PREFIX};
use crate::app::state::State;
use crate::caution::CheckKind;
use crate::error::Suggestion;
use crate::import::members::Rescale;
use crate::import::names_a_site;
use crate::import::{names_a_member, names_an_id};
use crate::keyword::Keyword;
use crate::measures::Scope;
use crate::network::Attribute;
use crate::options::{NameList, Options, Word};
use crate::project::view::View;
use crate::results::Choices;
use crate::study::collection::Covariate;
use crate::study::collection::{Design, MOST_GROUPS, Overview};
use crate::web::browser::dom::{self, Build};
use crate::web::views::menus;
use crate::web::views::offers;
use crate::words::abridged;

/// With more groups than this, the pairs of them would make too long a menu.
const MOST_GROUPS_PAIRED_OFF: usize = 8;

/// Shows or hides a control and the label round it.
fn show(id: &str, is_shown: bool) -> Element {
    let control = dom::get(id);
    control.closest("label").ok().flatten().unwrap_or(control.clone()).shown(is_shown);
    control
}

fn show_number(id: &str, is_shown: bool, value: usize) {
    show(id, is_shown).with_value_unless_focused(&value.to_string());
}

pub fn render(state: &State) {
    dom::get("design").shown(state.view().is_of_all_members());
    let (Some(shown), Some(overview), Some(design)) = (&state.shown, state.collection(), state.design()) else {
        return;
    };
    dom::get("part-member-edges").shown(design.has_tests() || state.view() == View::MemberEdges);
    dom::get("part-survival").shown(!design.permutes_rows());
    if !state.view().is_of_all_members() || state.is_dragging() {
        return;
    }
    let (settings, choices) =
        (&shown.source.input.settings, Choices { report: &shown.report, options: &state.options, selected: None });
    let options = &settings.collection;
    let scope = if state.view() == View::MemberNodes { Scope::Node } else { Scope::Network };
    show("compared", state.view() != View::MemberEdges)
        .fill(choices.measures_of(scope).map(menus::option))
        .with_value(choices.compared(scope).name)
        .explains(choices.compared(scope).meaning);
    render_effect(overview, options);
    render_choice_of_groups(design, options.get("groups").unwrap_or_default());
    render_adjustment(overview, design, settings);
    show("rescale", !overview.is_unweighted() && !design.permutes_rows())
        .attr("data-key", overview.fitting_rescale().word())
        .with_value(&(overview.rescale != Rescale::None).to_string());
    render_further_choices(overview, design, settings);

    let wanted = choices.wanted_of_members().measures;
    show_number("member-samples", wanted.iter().any(|measure| measure.is_sampled()), settings.sampling.samples);
    let tested = &state.options.members.tested;
    dom::get("tested").fill(wanted.iter().map(|measure| menus::remover(measure, "tested", tested, "Stop measuring")));
}

fn count_values(column: &Attribute) -> usize {
    column.values().flatten().collect::<foldhash::HashSet<_>>().len()
}

fn is_id(column: &Attribute) -> bool {
    names_a_member(&column.name) || names_an_id(&column.name)
}

/// One menu offers each column that makes groups, and each column of numbers as a trend.
fn render_effect(overview: &Overview, options: &CollectionOptions) {
    let as_trend = |name: &String| format!("{TREND_PREFIX}{name}");
    let chosen = options.trend.as_ref().map(as_trend).or(options.by.clone()).unwrap_or_default();
    let unset = if options.assigned.0.is_empty() { "nothing" } else { "the groups that you typed" };
    let mut entries = vec![(String::new(), unset.to_string())];
    for column in &overview.columns {
        let (name, values) = (abridged(&column.name, 30), count_values(column));
        let is_trend = values > 2 && !is_id(column) && column.numbers().is_some();
        let makes_groups = (2..=MOST_GROUPS).contains(&values) && values < overview.names.len();
        let kinds = [
            (column.name.clone(), makes_groups, name.clone()),
            (as_trend(&column.name), is_trend, format!("{name}, as a trend")),
        ];
        for (value, is_offered, text) in kinds {
            entries.extend((is_offered || value == chosen).then_some((value, text)));
        }
    }
    show("by", entries.len() > 1 && overview.row_groups.is_none())
        .fill(entries.iter().map(|(value, text)| dom::option(value, text)))
        .with_value(&chosen);
}

/// The menu adds a column, and each column's own button takes it out again.
fn render_adjustment(overview: &Overview, design: &Design, settings: &Settings) {
    let options = &settings.collection;
    // A column that was allowed for unasked has its own line under the verdict.
    let is_chosen = |name: &String| options.adjust.0.iter().any(|own| own.eq_ignore_ascii_case(name));
    let adjusted: Vec<_> = design.adjusted.iter().map(|covariate| covariate.name.clone()).filter(is_chosen).collect();
    let in_use = [&options.by, &options.trend, &options.paired, &design.subject_column]
        .into_iter()
        .flatten()
        .chain(design.adjusted.iter().map(|covariate| &covariate.name));
    let is_free = |column: &&Attribute| {
        let values = count_values(column);
        let repeats_or_counts = values < overview.names.len() || column.numbers().is_some();
        values > 1
            && repeats_or_counts
            && !is_id(column)
            && !in_use.clone().any(|name| name.eq_ignore_ascii_case(&column.name))
    };
    let with = |column: &Attribute| {
        let names = NameList([&adjusted[..], std::slice::from_ref(&column.name)].concat());
        dom::option(&names.text(), &abridged(&column.name, 30))
    };
    let free: Vec<_> = overview.columns.iter().filter(is_free).map(with).collect();
    dom::get("adjustment").shown(design.has_tests() && free.len() + adjusted.len() > 0);
    let present = NameList(adjusted.clone()).text();
    let first = dom::option(&present, if adjusted.is_empty() { "nothing" } else { "also…" });
    dom::get("adjust").flag("disabled", free.is_empty()).fill([first].into_iter().chain(free)).with_value(&present);
    let chip = |name: &String| {
        let others = NameList(adjusted.iter().filter(|other| *other != name).cloned().collect());
        dom::button(&format!("{} ✕", abridged(name, 30)), Action::Set, "adjust", &others.text())
            .attr("aria-label", &format!("Stop allowing for {name}"))
    };
    dom::get("adjusted").fill(adjusted.iter().map(chip));
    render_categories(overview, design, settings);
}

/// A button for each column of numbers that is allowed for, which switches it between a number and categories.
fn render_categories(overview: &Overview, design: &Design, settings: &Settings) {
    let holds_numbers =
        |name: &String| overview.columns.iter().any(|column| column.name == *name && column.numbers().is_some());
    let numeric: Vec<_> = design.adjusted.iter().filter(|covariate| holds_numbers(&covariate.name)).collect();
    let switch = |own: &&Covariate| {
        let are_categories = numeric.iter().filter(|other| other.categories.is_some() != (other.name == own.name));
        let names = NameList(are_categories.map(|covariate| covariate.name.clone()).collect());
        let mut changes = Suggestion::to_set("", "categories", names.text());
        if own.categories.is_some() && names_a_site(&own.name) {
            changes = changes.and(settings.import.overruled().overruling(CheckKind::CodedCategories, ""));
        }
        let other_way = if own.categories.is_some() { "a number" } else { "categories" };
        dom::button(
            &format!("Take {} as {other_way}", abridged(&own.name, 30)),
            Action::SetSeveral,
            "",
            &offers::changes(&changes.options),
        )
    };
    dom::get("categories").fill(numeric.iter().map(switch));
}

fn render_further_choices(overview: &Overview, design: &Design, settings: &Settings) {
    let options = &settings.collection;
    let all: Vec<_> = overview.columns.iter().collect();
    let pairing: Vec<_> = overview.columns.iter().filter(|column| makes_pairs(column, design)).collect();
    let own_times = if design.times.is_some() && options.time.is_none() { "the networks' names" } else { "none" };
    let mut in_use = Vec::new();
    for (key, unset, columns, applies) in [
        ("paired", "none", &pairing, true),
        ("subject", "none", &all, design.has_tests()),
        ("time", own_times, &all, true),
    ] {
        let chosen = options.get(key).or(settings.import.get(key));
        in_use.extend(chosen.as_ref().map(|name| format!("{key}: {}", abridged(name, 16))));
        let entries = columns.iter().map(|column| dom::option(&column.name, &abridged(&column.name, 30)));
        show(key, applies && !design.permutes_rows() && !columns.is_empty() || chosen.is_some())
            .fill([dom::option("", unset)].into_iter().chain(entries))
            .with_value(&chosen.unwrap_or_default());
    }
    show_number(
        "permutations",
        design.permutes_rows() || design.has_tests() && !design.scheme().is_exact(),
        design.permutations,
    );
    let summary = if in_use.is_empty() { "More".into() } else { format!("More ({})", in_use.join(", ")) };
    dom::get("design-more").find("summary").text(&summary);
}

/// Whether some value is in both of two groups, and none is in one group twice.
fn makes_pairs(column: &Attribute, design: &Design) -> bool {
    let of_group = |group: &String| {
        let own = column.values().zip(&design.group_of).filter(|(_, own)| own.as_ref() == Some(group));
        let values: Vec<_> = own.filter_map(|(cell, _)| cell).collect();
        Some(values.iter().copied().collect::<foldhash::HashSet<_>>()).filter(|set| set.len() == values.len())
    };
    let [first, second] = &design.groups[..] else { return false };
    of_group(first).zip(of_group(second)).is_some_and(|(first, second)| !first.is_disjoint(&second))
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
