//! What `ensemblenet collection` prints for a reader.

use super::output::table;
use crate::keyword::Keyword;
use crate::measures::Measure;
use crate::study::collection::{CollectionResults, Contrast, Design, EdgeTests, PairTests, Survival};
use crate::study::level::p_text;
use crate::words::{count, fixed, listed, number, quoted};

const MEMBERS_SHOWN: usize = 30;
const NODES_SHOWN: usize = 5;
const EDGES_SHOWN: usize = 10;

pub fn summary(results: &CollectionResults) -> String {
    let map = super::analyze::weights_and_map(&results.settings, &results.lens.map);
    let mut parts = vec![
        format!("{}\n{map}\nThe map is fitted to the pooled weights.\n", results.overview.headline()),
        results.sentence(results.leading_measure()) + "\n",
        members(results),
    ];
    if results.design.has_tests() {
        let CollectionResults { design, tests, .. } = results;
        let size = tests.size.iter().map(|size| row("size (total weight)", size, size.p_holm, design));

        parts.push(table(&header("Measure", design), rows(&tests.network, design).chain(size)));
        if let Some(without) = &tests.without_size {
            let title = format!("Without size (--rescale {})", without.rescale.word());
            parts.push(table(&header(&title, design), rows(&without.tests, design)));
        }
        parts.extend(tests.tally().map(|tally| nodes(results) + &tally + "\n"));
    }
    parts.extend(results.tests.edges.as_ref().map(|found| edges(found, results)));
    parts.extend(results.tests.pairs.as_ref().map(|found| pairs(found, results)));
    parts.extend(results.survival.as_ref().map(|found| survival(found, results)));
    parts.join("\n")
}

fn members(results: &CollectionResults) -> String {
    let CollectionResults { overview, design, rows, .. } = results;
    let has_groups = !design.groups.is_empty();
    let measures = rows[0].network.iter().map(|column| column.measure.name);
    let header: Vec<_> = ["Network"].into_iter().chain(has_groups.then_some("group")).chain(measures).collect();
    let shown = rows.iter().enumerate().take(MEMBERS_SHOWN).map(|(member, row)| {
        let group = has_groups.then(|| design.group_of[member].clone().unwrap_or("–".into()));
        let values = row.network.iter().map(|column| column.estimate(0).to_string());
        [overview.names[member].clone()].into_iter().chain(group).chain(values).collect()
    });
    let rest = match rows.len().saturating_sub(MEMBERS_SHOWN) {
        0 => String::new(),
        more => format!("… and {}; --csv or --json gives all.\n", count(more, "more network")),
    };
    table(&header, shown) + &rest
}

fn header<'a>(title: &'a str, design: &'a Design) -> Vec<&'a str> {
    let effects: &[&str] = match design.groups.len() {
        2 if design.permutes_rows() => &["difference", "p"],
        _ if design.permutes_rows() => &["p"],
        0 => &["slope", "t", "p"],
        2 => &["difference", "Hedges' g", "t", "p"],
        _ if design.uses_robust_t(&design.group_sizes()) => &["Wald", "p"],
        _ => &["F", "p"],
    };
    [title]
        .into_iter()
        .chain(design.groups.iter().map(String::as_str))
        .chain(effects.iter().copied())
        .chain(["corrected p"])
        .collect()
}

fn row(name: &str, contrast: &Contrast, p_corrected: f64, design: &Design) -> Vec<String> {
    let mut cells = vec![name.to_string()];
    cells.extend(contrast.means.iter().map(|&mean| number(mean, 4)));
    cells.extend(match design.groups.len() {
        2 if design.permutes_rows() => vec![number(contrast.difference, 4)],
        _ if design.permutes_rows() => Vec::new(),
        0 => vec![number(contrast.difference, 4), fixed(contrast.t, 2)],
        2 => vec![number(contrast.difference, 4), fixed(contrast.hedges_g, 2), fixed(contrast.t, 2)],
        _ if design.uses_robust_t(&design.group_sizes()) => vec![fixed(contrast.wald, 2)],
        _ => vec![fixed(contrast.f, 2)],
    });
    cells.extend([contrast.p_value, p_corrected].map(p_text));
    cells
}

fn rows(tests: &[(&'static Measure, Contrast)], design: &Design) -> impl Iterator<Item = Vec<String>> {
    tests.iter().map(move |(measure, contrast)| row(measure.name, contrast, contrast.p_holm, design))
}

fn edges(tests: &EdgeTests, results: &CollectionResults) -> String {
    let sentence = tests.sentence(&results.design) + "\n";
    let Some(largest) = tests.components.first() else { return sentence };
    let mut edges = largest.edges.clone();
    edges.sort_by(|a, b| b.t.abs().total_cmp(&a.t.abs()));
    let joiner = if results.overview.directed { " → " } else { " – " };
    let rows = edges.iter().take(EDGES_SHOWN).map(|edge| {
        let ends = [edge.source, edge.target].map(|node| results.overview.labels[node as usize].as_str());
        vec![ends.join(joiner), number(edge.difference, 4), fixed(edge.t, 2)]
    });
    let all: usize = tests.components.iter().map(|component| component.edges.len()).sum();
    let rest = match all - edges.len().min(EDGES_SHOWN) {
        0 => String::new(),
        more => format!("… and {}; --table edges or --json gives all.\n", count(more, "more edge")),
    };
    format!("{sentence}\n{}{rest}", table(&["Edge", "difference", "t"], rows))
}

fn pairs(tests: &PairTests, results: &CollectionResults) -> String {
    let rows = tests.by_size().into_iter().take(EDGES_SHOWN).map(|pair| {
        let ends = [pair.source, pair.target].map(|node| results.overview.labels[node as usize].as_str());
        vec![ends.join(" – "), fixed(pair.difference, 3), p_text(pair.p_corrected)]
    });
    let largest = table(&["Largest differences", "difference", "corrected p"], rows);
    format!("{}\n\n{largest}--table edges or --json gives every pair.\n", tests.sentence(&results.overview))
}

fn nodes(results: &CollectionResults) -> String {
    let mut text = String::new();
    for tests in results.tests.nodes.iter().filter(|tests| tests.withheld.is_none()) {
        text += &tests.sentence();
        let differing = tests.differing();
        let first: Vec<_> =
            differing.iter().take(NODES_SHOWN).map(|&node| quoted(&results.overview.labels[node])).collect();
        if !first.is_empty() {
            let verb = if differing.len() > NODES_SHOWN { "They include" } else { "That is" };
            text += &format!(" {verb} {}.", listed(&first, "and"));
        }
        text += "\n";
    }
    text
}

fn survival(survival: &Survival, results: &CollectionResults) -> String {
    let design = &results.design;
    let ends = design.series().and_then(|times| times.ends());
    let rows = survival.points.iter().map(|point| {
        let name = point.stop.name();
        let name = point.stop.at.map_or(name.into(), |at| format!("{name} = {}", number(at, 3)));
        if ends.is_none() {
            return row(&name, &point.contrast, point.p_corrected, design);
        }
        let values = point.contrast.means.iter().chain([&point.contrast.difference]);
        [name].into_iter().chain(values.map(|&value| number(value, 4))).collect()
    });
    let header = match ends {
        Some([first, last]) => vec!["Under", first, last, "change"],
        None => header("Under", design),
    };
    format!("{}\n{}\n\n{}", survival.verdict(design), survival.sentences(design).join("\n"), table(&header, rows))
}
