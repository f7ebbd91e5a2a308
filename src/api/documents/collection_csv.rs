//! A collection's results as tidy tables: one value, or one test, a row.

use serde::{Deserialize, Serialize};

use crate::error::{ErrorKind, Result};
use crate::export::csv::Table;
use crate::keyword::Keyword;
use crate::measures::{Column, Measure};
use crate::network::{Attribute, Attributes};
use crate::study::collection::{CollectionResults, Contrast, Design, PairTests, Survival};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum CollectionTable {
    /// A row for each network and whole-network measure
    #[default]
    Members,
    /// A row for each network, node and node measure
    Nodes,
    /// A row for each node and node measure: its groups' means and its test, or else its change
    NodeSummary,
    /// A row for each test, of networks and of nodes
    Tests,
    /// A row for each map, value of the slider and threshold
    Survival,
    /// A row for each edge that passes the threshold of --edges, or between groups of rows for every pair
    Edges,
}

const OUTCOME: [&str; 5] = ["difference", "hedges_g", "f", "p_value", "exact"];

pub fn collection_csv(results: &CollectionResults, table: CollectionTable) -> Result<String> {
    match (table, &results.survival) {
        (CollectionTable::Members, _) => Ok(values(results, None)),
        (CollectionTable::Nodes, _) => Ok(values(results, Some(&results.overview.labels))),
        (CollectionTable::NodeSummary, _) => {
            Ok(node_summary(results, &results.rows[0].nodes.iter().map(|column| column.measure).collect::<Vec<_>>()))
        }
        (CollectionTable::Tests, _) => Ok(tests(results)),
        (CollectionTable::Edges, _) => edges(results),
        (CollectionTable::Survival, Some(found)) => Ok(survival(found)),
        (CollectionTable::Survival, None) => {
            Err(ErrorKind::Setting.because("The table survival needs the option survival, which names a measure."))
        }
    }
}

/// Those of the table of members and the time, each under a name that `headings` does not have.
fn further_columns(results: &CollectionResults, headings: &[&str]) -> Vec<Attribute> {
    let CollectionResults { overview, design, .. } = results;
    let empty = |name: &&str| Attribute { name: name.to_string(), cells: Vec::new() };
    let mut all = Attributes { columns: headings.iter().map(empty).collect(), positions: Vec::new() };
    let time = design.times.iter().filter(|times| overview.columns.iter().all(|column| column.name != times.title));
    let time = time.map(|times| Attribute { name: times.title.clone(), cells: times.texts.clone() });
    let is_repeat = |column: &Attribute| column.name == "group" && column.cells == design.group_of;
    for column in time.chain(overview.columns.iter().cloned()).filter(|column| !is_repeat(column)) {
        all.add(column);
    }
    all.columns.split_off(headings.len())
}

/// With `labels` the node measures, and else those of whole networks.
fn values(results: &CollectionResults, labels: Option<&[String]>) -> String {
    let CollectionResults { overview, design, rows, .. } = results;
    let headings: Vec<_> =
        ["member", "group"].into_iter().chain(labels.map(|_| "label")).chain(["measure", "value", "se"]).collect();
    let further = further_columns(results, &headings);
    let cells = further.iter().flat_map(|column| column.cells.iter().flatten().chain([&column.name]));
    let names = overview.names.iter().chain(design.group_of.iter().flatten()).chain(labels.unwrap_or_default());
    let mut table = Table::new(names.chain(cells));
    let has_without_size = labels.is_none() && results.tests.without_size.is_some();
    table.texts(headings).texts(further.iter().map(|column| &column.name));
    table.texts(has_without_size.then_some("value_without_size")).end_row();
    for (member, row) in rows.iter().enumerate() {
        let columns = if labels.is_some() { &row.nodes } else { &row.network };
        for index in 0..labels.map_or(1, <[String]>::len) {
            for Column { measure, values, errors } in columns.iter() {
                table.texts([&overview.names[member], design.group_of[member].as_deref().unwrap_or_default()]);
                table.texts(labels.map(|labels| &labels[index])).texts([measure.name]);
                table.numbers([values[index], errors.as_ref().map_or(f64::NAN, |errors| errors[index])]);
                for column in &further {
                    table.attribute(column.cells[member].as_deref().unwrap_or_default());
                }
                let without_size = || results.values_without_size(measure).map_or(f64::NAN, |values| values[member]);
                table.numbers(has_without_size.then(without_size)).end_row();
            }
        }
    }
    table.finish()
}

fn outcome<'t>(table: &'t mut Table, contrast: &Contrast) -> &'t mut Table {
    let Contrast { difference, hedges_g, f, p_value, exact, .. } = *contrast;
    table.numbers([difference, hedges_g, f, p_value]).texts([exact.to_string()])
}

/// A table with a row for each test.
struct TestTable<'a> {
    table: Table,
    design: &'a Design,
    groups: String,
    allowed_for: String,
}

impl<'a> TestTable<'a> {
    fn new(CollectionResults { overview, design, .. }: &'a CollectionResults) -> Self {
        let groups = design.groups.join(" vs ");
        let allowed_for =
            design.adjusted.iter().map(|covariate| covariate.name.as_str()).collect::<Vec<_>>().join(", ");
        let mut table = Table::new(overview.labels.iter().chain([&groups, &allowed_for]));
        table.texts(["label", "measure"]).texts(OUTCOME).texts(["q_value", "groups", "t", "wald", "allowed_for"]);
        table.texts(design.groups.iter().map(|group| format!("mean_{group}"))).texts(["p_holm"]).end_row();
        Self { table, design, groups, allowed_for }
    }

    fn add(&mut self, label: &str, measure: &str, contrast: &Contrast, q_value: f64) {
        let means = (0..self.design.groups.len()).map(|group| contrast.means.get(group).copied().unwrap_or(f64::NAN));
        outcome(self.table.texts([label, measure]), contrast).numbers([q_value]).texts([&self.groups]);
        self.table
            .numbers([contrast.t, contrast.wald])
            .texts([&self.allowed_for])
            .numbers(means)
            .numbers([contrast.p_holm])
            .end_row();
    }
}

fn tests(results: &CollectionResults) -> String {
    let (tests, mut rows) = (&results.tests, TestTable::new(results));
    for (measure, contrast) in &tests.network {
        rows.add("", measure.name, contrast, f64::NAN);
    }
    for own in &tests.nodes {
        for ((label, contrast), &q_value) in results.overview.labels.iter().zip(&own.contrasts).zip(&own.q_values) {
            rows.add(label, own.measure.name, contrast, q_value);
        }
    }
    if let Some(size) = &tests.size {
        rows.add("", "size", size, f64::NAN);
    }
    for (measure, contrast) in tests.without_size.iter().flat_map(|without| &without.tests) {
        rows.add("", &format!("{}_without_size", measure.name), contrast, f64::NAN);
    }
    rows.table.finish()
}

/// For each of these node measures, the nodes that differ or change most come first.
pub fn node_summary(results: &CollectionResults, measures: &[&'static Measure]) -> String {
    let labels = &results.overview.labels;
    if !results.tests.nodes.is_empty() {
        let mut rows = TestTable::new(results);
        for own in results.tests.nodes.iter().filter(|own| measures.contains(&own.measure)) {
            for node in results.leading_nodes(own.measure, labels.len()) {
                rows.add(&labels[node], own.measure.name, &own.contrasts[node], own.q_values[node]);
            }
        }
        return rows.table.finish();
    }
    let mut table = Table::new(labels.iter());
    for (at, &measure) in measures.iter().enumerate() {
        let changes = results.node_changes(measure);
        if at == 0 {
            table.texts(["label", "measure"]).texts(changes.headings()).texts(["change"]).end_row();
        }
        for node in changes.largest(labels.len()) {
            let (from, to) = changes.ends[node];
            table.texts([&labels[node], measure.name]).numbers([from, to, to - from]).end_row();
        }
    }
    table.finish()
}

fn survival(survival: &Survival) -> String {
    let mut table = Table::new([""; 0]);
    table.texts(["measure", "curve", "name", "at"]).texts(OUTCOME).texts(["t", "wald", "p_corrected"]).end_row();
    for point in &survival.points {
        table.texts([survival.measure.name, point.stop.curve.word(), point.stop.name()]);
        outcome(table.numbers([point.stop.at.unwrap_or(f64::NAN)]), &point.contrast)
            .numbers([point.contrast.t, point.contrast.wald, point.p_corrected])
            .end_row();
    }
    table.finish()
}

fn pair_tests(pairs: &PairTests, labels: &[String]) -> String {
    let mut table = Table::new(labels.iter());
    table.texts(["source", "target", "difference", "p_corrected"]).end_row();
    for pair in &pairs.pairs {
        table.texts([pair.source, pair.target].map(|node| &labels[node as usize]));
        table.numbers([pair.difference, pair.p_corrected]).end_row();
    }
    table.finish()
}

fn edges(results: &CollectionResults) -> Result<String> {
    if let Some(pairs) = &results.tests.pairs {
        return Ok(pair_tests(pairs, &results.overview.labels));
    }
    let cause = "The table edges needs the option edges, which gives a threshold for |t|.";
    let tests = results.tests.edges.as_ref().ok_or_else(|| ErrorKind::Setting.because(cause))?;
    let labels = &results.overview.labels;
    let mut table = Table::new(labels.iter());
    table.texts(["source", "target", "t", "difference", "component", "component_p_value"]).end_row();
    for (component, number) in tests.components.iter().zip(1u32..) {
        for edge in &component.edges {
            table.texts([edge.source, edge.target].map(|node| &labels[node as usize]));
            table.numbers([edge.t, edge.difference, number.into(), component.p_value]).end_row();
        }
    }
    Ok(table.finish())
}
