//! One node measure across the members: the nodes that differ or change most, and a plot of those selected.

use web_sys::Element;

use super::networks::{contrast_cells, contrast_headings, tests_note};
use super::{cell, heading, plots};
use crate::api::CollectionResults;
use crate::app::action::Action;
use crate::app::state::{Shown, State};
use crate::decimals::Decimals;
use crate::measures::{Measure, Scope};
use crate::stats::{bounds, largest, mean_of_defined};
use crate::study::level::{LEVEL, p_text};
use crate::web::browser::dom::{self, Build};
use crate::web::views::node_card::node_button;
use crate::words::capitalized;
use crate::words::{abridged, count, grouped, number, quoted};

const MOST_ROWS: usize = 200;
const LINES_AT_FIRST: usize = 5;

/// The nodes that matter most, first.
struct Listing {
    title: &'static str,
    sentence: String,
    note: String,
    headings: Vec<Element>,
    rows: Vec<(usize, Vec<Element>)>,
}

fn values_of(results: &CollectionResults, measure: &Measure, node: usize) -> Vec<f64> {
    results.rows.iter().map(|row| row.nodes[measure][node]).collect()
}

fn by_tests(results: &CollectionResults, measure: &Measure) -> Option<Listing> {
    let tests = results.tests.nodes.iter().find(|tests| tests.measure == measure)?;
    let mut nodes: Vec<_> = (0..tests.contrasts.len()).filter(|&node| !tests.q_values[node].is_nan()).collect();
    let effect = |node: usize| {
        tests.contrasts[node].hedges_g.abs().max(tests.contrasts[node].f).max(tests.contrasts[node].t.abs()).max(0.0)
    };
    nodes.sort_by(|&a, &b| {
        tests.contrasts[a].p_value.total_cmp(&tests.contrasts[b].p_value).then(effect(b).total_cmp(&effect(a)))
    });
    nodes.truncate(MOST_ROWS);
    let means: Vec<_> = nodes.iter().flat_map(|&node| &tests.contrasts[node].means).copied().collect();
    let decimals = Decimals::of(&means, &[]);
    let row = |node: usize| {
        let q = tests.q_values[node];
        let mut cells = contrast_cells(&results.design, &tests.contrasts[node], decimals);
        cells.push(cell(&p_text(q)).flag("data-differs", q < LEVEL));
        (node, cells)
    };
    Some(Listing {
        title: "Nodes, the lowest p first",
        sentence: tests.sentence(),
        note: tests_note(results),
        headings: contrast_headings(&results.design).into_iter().chain([heading("q")]).collect(),
        rows: nodes.into_iter().map(row).collect(),
    })
}

/// From the first time to the last, or with no times from a node's least value to its greatest.
fn by_change(results: &CollectionResults, measure: &Measure) -> Listing {
    let labels = &results.overview.labels;
    let times = results.design.times.as_ref();
    let span = times.and_then(|times| Some((times, bounds(times.values.iter().copied())?)));
    let ends_of = |node: usize| {
        let values = values_of(results, measure, node);
        let Some((times, (first, last))) = span else { return bounds(values).unwrap_or((f64::NAN, f64::NAN)) };
        let mean_at = |time: f64| {
            let own = values.iter().zip(&times.values).filter(|(_, own)| **own == time);
            mean_of_defined(&own.map(|(&value, _)| value).collect::<Vec<_>>())
        };
        (mean_at(first), mean_at(last))
    };
    let ends: Vec<_> = (0..labels.len()).map(ends_of).collect();
    let nodes = largest(ends.iter().map(|(from, to)| (to - from).abs()), MOST_ROWS);
    let decimals = Decimals::of(&nodes.iter().flat_map(|&node| [ends[node].0, ends[node].1]).collect::<Vec<_>>(), &[]);
    let names = span.map_or(["least", "most"], |(times, (first, last))| {
        let text = |time: f64| times.texts[times.values.iter().position(|&own| own == time)?].as_deref();
        [first, last].map(|time| text(time).unwrap_or_default())
    });
    let sentence = nodes.first().map_or(format!("No node's {} can be compared.", measure.title), |&node| {
        let [from, to] = [ends[node].0, ends[node].1].map(|value| number(value, 3));
        let (when, verb) = match span {
            Some(_) => (format!("From {} to {}", names[0], names[1]), "changes"),
            None => ("Among the networks".into(), "varies"),
        };
        format!("{when}, {} {verb} most for {}: from {from} to {to}.", measure.title, quoted(&labels[node]))
    });
    let cells = |(from, to): (f64, f64)| [from, to, to - from].map(|value| cell(&decimals.number(value))).into();
    Listing {
        title: "Nodes, the largest change first",
        sentence,
        note: String::new(),
        headings: [names[0], names[1], "change"].map(heading).into(),
        rows: nodes.into_iter().map(|node| (node, cells(ends[node]))).collect(),
    }
}

pub fn render(state: &State, shown: &Shown, results: &CollectionResults) {
    let measure = state.compared(Scope::Node);
    // A measure that has just been chosen is not in the results yet.
    if results.rows[0].nodes.get(measure).is_none() {
        return;
    }
    let labels = shown.labels();
    let Listing { title, sentence, mut note, headings, rows } =
        by_tests(results, measure).unwrap_or_else(|| by_change(results, measure));
    let marked: Vec<_> = state.marked().into_iter().map(|node| node as usize).collect();
    let plotted = match &marked[..] {
        [] => rows.iter().map(|(node, _)| *node).take(LINES_AT_FIRST).collect(),
        _ => marked.clone(),
    };
    render_plot(state, results, measure, &plotted);

    if rows.len() == MOST_ROWS && labels.len() > MOST_ROWS {
        note += &format!(
            " The first {} of {} are listed; the CSV has all.",
            grouped(MOST_ROWS),
            count(labels.len(), "node")
        );
    }
    dom::get("member-nodes-sentence").text(&sentence);
    dom::get("member-nodes-title").text(title);
    dom::get("member-nodes-note").text(&note);
    dom::get("member-nodes-head").fill([heading("node")].into_iter().chain(headings));
    // With lines, each click adds one.
    let action = if results.design.has_tests() { Action::Select } else { Action::Toggle };
    dom::get("member-nodes-body").fill(rows.into_iter().map(|(node, cells)| {
        let name = dom::make("th").attr("scope", "row").add([node_button(node as u32, labels).acts(action, "")]);
        dom::make("tr").flag("data-selected", marked.contains(&node)).add([name]).add(cells)
    }));
}

fn render_plot(state: &State, results: &CollectionResults, measure: &Measure, nodes: &[usize]) {
    const ID: &str = "node-members-plot";
    let labels = &results.overview.labels;
    let (title, key) = if results.design.has_tests() {
        let Some(&first) = nodes.first() else { return };
        let y_title = format!("{} of {}", measure.title, abridged(&labels[first], 20));
        let key = plots::draw_effect(ID, state, results, &values_of(results, measure, first), &y_title);
        (abridged(&labels[first], 40), format!("{key} Select a node in the table to see it."))
    } else {
        let nodes = &nodes[..nodes.len().min(plots::MOST_SERIES)];
        let lines = nodes.iter().map(|&node| (labels[node].clone(), values_of(results, measure, node))).collect();
        let (title, y_title) = match nodes {
            &[only] => (abridged(&labels[only], 40), format!("{} of {}", measure.title, abridged(&labels[only], 20))),
            _ => (format!("{} of {}", capitalized(measure.title), count(nodes.len(), "node")), measure.title.into()),
        };
        let key = plots::draw_in_order(ID, state, results, lines, &y_title);
        (title, format!("{key} Select up to {} nodes in the table.", plots::MOST_SERIES))
    };
    dom::get("node-members-title").text(&title);
    dom::get("node-members-key").text(&key);
}
