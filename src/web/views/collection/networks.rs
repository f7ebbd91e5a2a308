//! The members by their whole-network measures: a plot of one, the tests of all, and the table.

use web_sys::Element;

use super::{cell, heading};
use crate::app::action::Action;
use crate::app::state::State;
use crate::decimals::Decimals;
use crate::measures::Measure;
use crate::study::collection::Tested;
use crate::study::collection::{CollectionResults, Contrast, Design};
use crate::study::level::p_text;
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, count, fixed, grouped, number, quoted};

const MOST_ROWS: usize = 2000;

pub fn render(state: &State, measure: &Measure, results: &CollectionResults) {
    let design = &results.design;
    dom::get("side-by-side").shown(design.permutes_rows());
    dom::get("members-figure").shown(!design.permutes_rows());
    dom::get("members-listing").shown(!design.permutes_rows());
    let has_both = design.groups.len() > 1 && design.times.is_some();
    dom::get("times-figure").shown(has_both);
    dom::get("network-tests").shown(design.has_tests());
    let has_second_plot = design.has_tests() && results.values_without_size(measure).is_some();
    dom::get("sizeless-figure").shown(has_second_plot);
    dom::get("members-plot-title").shown(has_second_plot);
    // A measure that has just been chosen is not in the results yet.
    if results.rows[0].network.get(measure).is_some() {
        let of_pairs = results
            .tests
            .pairs
            .as_ref()
            .filter(|pairs| pairs.withheld.is_none())
            .map(|pairs| pairs.sentence(&results.overview) + " ");
        dom::get("members-sentence").text(&(of_pairs.unwrap_or_default() + &results.sentence(measure)));
        dom::get("members-meaning").text(measure.meaning);
    }
    render_tests(results, measure);
    if !state.is_dragging() || results.rows.len() <= 100 {
        render_table(state, results);
    }
}

pub fn contrast_headings(design: &Design) -> Vec<Element> {
    let effects: &[_] = match design.groups.len() {
        2 if design.permutes_rows() => &["difference", "p"],
        _ if design.permutes_rows() => &["p"],
        0 => &["slope", "t", "p"],
        2 => &["difference", "g", "p"],
        _ => &["F", "p"],
    };
    let means = design.groups.iter().map(|group| heading(group).class("mean"));
    means.chain(effects.iter().copied().map(heading)).collect()
}

pub fn contrast_cells(design: &Design, contrast: &Contrast, decimals: Decimals) -> Vec<Element> {
    let mut cells: Vec<_> = contrast.means.iter().map(|&mean| cell(&decimals.number(mean)).class("mean")).collect();
    match contrast.means.len() {
        2 if design.permutes_rows() => cells.push(cell(&decimals.number(contrast.difference))),
        _ if design.permutes_rows() => {}
        0 => cells.extend([cell(&number(contrast.difference, 3)), cell(&fixed(contrast.t, 2))]),
        2 => cells.extend([cell(&decimals.number(contrast.difference)), cell(&fixed(contrast.hedges_g, 2))]),
        _ => cells.push(cell(&fixed(contrast.f, 2))),
    }
    cells.push(cell(&p_text(contrast.p_value)));
    cells
}

/// What the effect is, how p was found, and how many tests there were.
pub fn tests_note(results: &CollectionResults) -> String {
    let design = &results.design;
    let mut effect = match design.groups.len() {
        _ if design.permutes_rows() => "",
        0 => "t is the slope over its standard error. ",
        2 => "g is the difference in standard deviations (Hedges' effect size). ",
        _ => "F is the spread between the groups over that within them. ",
    }
    .to_string();
    if !design.adjusted.is_empty() && design.trend.is_none() {
        effect += &format!(
            "The groups' means are as measured, while the difference, g and p allow for {}. ",
            design.adjusted_names()
        );
    }
    if results.withholding(Tested::Nodes).is_some() {
        return effect;
    }
    let scheme = design.scheme();
    let method = if design.permutes_rows() {
        format!(
            "p is from {} random ways to deal the rows into groups of the same sizes.",
            grouped(design.permutations)
        )
    } else if scheme.is_exact() {
        format!("p is exact, over all {} ways to rearrange the networks.", grouped(scheme.arrangements() as usize))
    } else {
        format!("p is from {} random ways to rearrange the networks.", grouped(design.permutations))
    };
    let rest: Vec<_> = results.tests.tally().into_iter().chain(results.tests.gaps_notice(design)).collect();
    format!("{effect}{method} {}", rest.join(" "))
}

fn measure_button(measure: &Measure) -> Element {
    dom::button(measure.title, Action::Compare, "", measure.name).class("node").explains(measure.meaning)
}

fn render_tests(results: &CollectionResults, on_view: &Measure) {
    if !results.design.has_tests() {
        return;
    }
    dom::get("tests-title").text(&match &results.design.trend {
        Some(trend) => format!("Is there a trend with {}?", quoted(&trend.name)),
        None => "Do the groups differ?".into(),
    });
    dom::get("tests-head").fill(
        [heading("measure")].into_iter().chain(contrast_headings(&results.design)).chain([heading("corrected p")]),
    );
    let row = |name: Element, contrast: &Contrast| {
        let name = dom::make("th").attr("scope", "row").add([name]);
        dom::make("tr")
            .add([name])
            .add(contrast_cells(&results.design, contrast, Decimals::of(&contrast.means, &[])))
            .add([cell(&p_text(contrast.p_holm))])
    };
    let measures = results.tests.network.iter();
    let measures =
        measures.map(|(measure, it)| row(measure_button(measure), it).flag("data-selected", *measure == on_view));
    let size = results.tests.size.as_ref().map(|size| row(dom::make("span").text("size (sum of |weights|)"), size));
    dom::get("tests-body").fill(measures.chain(size));
    dom::get("tests-note").text(&tests_note(results));
}

fn render_table(state: &State, results: &CollectionResults) {
    let CollectionResults { overview, rows, .. } = results;
    let design = state.design().unwrap_or(&results.design);
    let measures: Vec<_> = rows[0].network.iter().map(|column| column.measure).collect();
    let decimals = |&measure: &&'static Measure| {
        let estimates = || rows.iter().filter_map(|row| row.network.get(measure)).map(|column| column.estimate(0));
        let errors: Vec<_> = estimates().map(|it| it.error).filter(|&error| error > 0.0).collect();
        Decimals::of(&estimates().map(|it| it.value).collect::<Vec<_>>(), &errors)
    };
    let decimals: Vec<_> = measures.iter().map(decimals).collect();
    let times = design.times.as_ref().filter(|_| results.settings.collection.time.is_some());
    let headings = [heading("network"), heading("group").class("text")].into_iter();
    let headings = headings.chain(times.map(|times| heading(&times.title))).chain([heading("edges")]);
    let of_measure = |measure: &&Measure| dom::make("th").attr("scope", "col").add([measure_button(measure)]);
    dom::get("members-head").fill(headings.chain(measures.iter().map(of_measure)).chain([dom::make("td")]));

    let left_out = &results.settings.collection.without.0;
    let row = |(member, name): (usize, &String)| {
        let button = dom::button(&abridged(name, 40), Action::ShowMember, "", &member.to_string()).class("node");
        let group = dom::make("input").attr("type", "text").attr("list", "group-names");
        let group = group.acts(Action::Assign, &member.to_string()).attr("aria-label", &format!("Group of {name}"));
        let values = rows[member].network.iter().zip(&decimals);
        let without = [&left_out[..], std::slice::from_ref(name)].concat().join("\n");
        let leave_out = dom::button("✕", Action::Set, "without", &without).class("link");
        let leave_out = leave_out.attr("aria-label", &format!("Leave out {name}")).explains("Leave this network out.");
        dom::make("tr")
            .add([dom::make("th").attr("scope", "row").add([button]), dom::make("td").class("text").add([group])])
            .add(times.map(|times| cell(times.texts[member].as_deref().unwrap_or_default())))
            .add([cell(&grouped(overview.edges[member]))])
            .add(values.map(|(column, decimals)| cell(&decimals.estimate(column.estimate(0)))))
            .add([dom::make("td").add((rows.len() > 2).then_some(leave_out))])
    };
    renew(&dom::get("members-body"), overview.names.iter().enumerate().take(MOST_ROWS).map(row).collect());
    for (member, row) in dom::all("#members-body tr").enumerate() {
        row.flag("data-selected", Some(member) == state.member());
        row.find("input").with_value_unless_focused(design.group_of[member].as_deref().unwrap_or_default());
    }
    dom::get("group-names").fill(design.groups.iter().map(|group| dom::option(group, group)));

    let mut note = "Type in the group column to set or change a network's group.".to_string();
    if rows.len() > MOST_ROWS {
        note += &format!(" The first {} are listed; the CSV has all.", grouped(MOST_ROWS));
    }
    let restore =
        dom::button(&format!("Put back the {} left out", count(left_out.len(), "network")), Action::Set, "without", "");
    let restore = (!left_out.is_empty()).then(|| restore.class("link"));
    dom::get("members-note").fill([dom::make("span").text(&format!("{note} "))].into_iter().chain(restore));
}

/// Replaces only the cells that differ, so that a group can be typed while the tests of the last one come in.
fn renew(body: &Element, rows: Vec<Element>) {
    let children = |parent: &Element| -> Vec<_> {
        std::iter::successors(parent.first_element_child(), Element::next_element_sibling).collect()
    };
    let before = children(body);
    let width = |rows: &[Element]| rows.first().map(Element::child_element_count);
    if before.len() != rows.len() || width(&before) != width(&rows) {
        body.fill(rows);
        return;
    }
    for (old, new) in before.iter().flat_map(children).zip(rows.iter().flat_map(children)) {
        if !old.is_equal_node(Some(&new)) {
            let _ = old.replace_with_with_node_1(&new);
        }
    }
}
