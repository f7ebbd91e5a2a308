//! One node measure across the members: the nodes that differ or change most, and a plot of those selected.

use web_sys::Element;

use super::networks::{contrast_cells, contrast_headings, tests_note};
use super::{cell, heading};
use crate::app::action::Action;
use crate::app::state::OnView;
use crate::decimals::Decimals;
use crate::figure::list::members;
use crate::measures::{Measure, Scope};
use crate::study::collection::CollectionResults;
use crate::study::level::{LEVEL, p_text};
use crate::web::browser::dom::{self, Build};
use crate::web::views::node_card::node_button;
use crate::words::{abridged, capitalized, count, grouped};

const MOST_ROWS: usize = 200;

/// The nodes that matter most, first.
struct Listing {
    title: &'static str,
    sentence: String,
    note: String,
    headings: Vec<Element>,
    rows: Vec<(usize, Vec<Element>)>,
}

fn by_tests(results: &CollectionResults, measure: &'static Measure) -> Option<Listing> {
    let tests = results.tests.nodes.iter().find(|tests| tests.measure == measure)?;
    let nodes = results.leading_nodes(measure, MOST_ROWS);
    let means: Vec<_> = nodes.iter().flat_map(|&node| &tests.contrasts[node].means).copied().collect();
    let decimals = Decimals::of(&means, &[]);
    let row = |node: usize| {
        let q = tests.q_values[node];
        let mut cells = contrast_cells(&results.design, &tests.contrasts[node], decimals);
        cells.push(cell(&p_text(q)).flag("data-differs", q < LEVEL));
        (node, cells)
    };
    Some(Listing {
        title: if tests.withheld.is_some() { "Nodes, the largest effect first" } else { "Nodes, the lowest p first" },
        sentence: tests.sentence(),
        note: tests_note(results),
        headings: contrast_headings(&results.design).into_iter().chain([heading("q")]).collect(),
        rows: nodes.into_iter().map(row).collect(),
    })
}

fn by_change(results: &CollectionResults, measure: &'static Measure) -> Listing {
    let changes = results.node_changes(measure);
    let (nodes, ends, names) = (changes.largest(MOST_ROWS), &changes.ends, changes.headings());
    let decimals = Decimals::of(&nodes.iter().flat_map(|&node| [ends[node].0, ends[node].1]).collect::<Vec<_>>(), &[]);
    let cells = |(from, to): (f64, f64)| [from, to, to - from].map(|value| cell(&decimals.number(value))).into();
    Listing {
        title: "Nodes, the largest change first",
        sentence: changes.sentence(),
        note: String::new(),
        headings: [names[0], names[1], "change"].map(heading).into(),
        rows: nodes.into_iter().map(|node| (node, cells(ends[node]))).collect(),
    }
}

pub fn render(on_view @ OnView { shown, choices, marked, .. }: &OnView, results: &CollectionResults) {
    let measure = choices.compared(Scope::Node);
    // A measure that has just been chosen is not in the results yet.
    if results.rows[0].nodes.get(measure).is_none() {
        return;
    }
    let labels = shown.names();
    let Listing { title, sentence, mut note, headings, rows } =
        by_tests(results, measure).unwrap_or_else(|| by_change(results, measure));
    dom::get("node-members-title").text(&match members::plotted_nodes(results, &on_view.look())[..] {
        [only] => abridged(&labels[only], 40),
        ref nodes => format!("{} of {}", capitalized(measure.title), count(nodes.len(), "node")),
    });
    dom::get("node-members-help").text(&match results.design.has_tests() {
        true => "Select a node in the table to see it.".into(),
        false => format!("Select up to {} nodes in the table.", members::MOST_SERIES),
    });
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
        dom::make("tr").flag("data-selected", marked.contains(&(node as u32))).add([name]).add(cells)
    }));
}
