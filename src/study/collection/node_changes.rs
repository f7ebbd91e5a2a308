//! One node measure across the members of a collection: which nodes differ, or change, most.

use super::CollectionResults;
use crate::measures::Measure;
use crate::stats::{bounds, largest};
use crate::words::{number, quoted};

/// Each node's value from the first time to the last, or with no times from its least value to its greatest.
pub struct NodeChanges<'a> {
    results: &'a CollectionResults,
    measure: &'static Measure,
    /// What the two ends are called, where they are times.
    times: Option<[&'a str; 2]>,
    pub ends: Vec<(f64, f64)>,
}

impl NodeChanges<'_> {
    pub fn headings(&self) -> [&str; 2] {
        self.times.unwrap_or(["least", "most"])
    }

    /// At most so many nodes, the largest change first.
    pub fn largest(&self, most: usize) -> Vec<usize> {
        largest(self.ends.iter().map(|(from, to)| (to - from).abs()), most)
    }

    pub fn sentence(&self) -> String {
        let title = self.measure.title;
        let [node] = self.largest(1)[..] else { return format!("No node's {title} can be compared.") };
        let [from, to] = <[f64; 2]>::from(self.ends[node]).map(|value| number(value, 3));
        let (when, verb) = match self.times {
            Some([first, last]) => (format!("From {first} to {last}"), "changes"),
            None => ("Among the networks".into(), "varies"),
        };
        format!("{when}, {title} {verb} most for {}: from {from} to {to}.", quoted(&self.results.overview.labels[node]))
    }
}

impl CollectionResults {
    /// One node's value in each member.
    pub fn values_of_node(&self, measure: &Measure, node: usize) -> Vec<f64> {
        self.rows.iter().map(|row| row.nodes[measure][node]).collect()
    }

    pub fn node_changes(&self, measure: &'static Measure) -> NodeChanges<'_> {
        let series = self.design.times.as_ref().filter(|times| times.ends().is_some());
        let ends_of = |node: usize| {
            let values = self.values_of_node(measure, node);
            series.map_or_else(
                || bounds(values.iter().copied()).unwrap_or((f64::NAN, f64::NAN)),
                |times| times.at_ends(&values).into(),
            )
        };
        let times = series.and_then(|times| times.ends());
        NodeChanges { results: self, measure, times, ends: (0..self.overview.labels.len()).map(ends_of).collect() }
    }

    /// At most so many nodes: those with the lowest p where the measure is tested, and else those that change most.
    pub fn leading_nodes(&self, measure: &'static Measure, most: usize) -> Vec<usize> {
        let Some(tests) = self.tests.nodes.iter().find(|tests| tests.measure == measure) else {
            return self.node_changes(measure).largest(most);
        };
        let contrasts = &tests.contrasts;
        let effect =
            |node: usize| contrasts[node].hedges_g.abs().max(contrasts[node].f).max(contrasts[node].t.abs()).max(0.0);
        let difference = |node: usize| contrasts[node].difference.abs().max(0.0);
        let mut nodes: Vec<_> =
            (0..contrasts.len()).filter(|&node| tests.withheld.is_some() || !tests.q_values[node].is_nan()).collect();
        nodes.sort_by(|&a, &b| {
            contrasts[a]
                .p_value
                .total_cmp(&contrasts[b].p_value)
                .then(effect(b).total_cmp(&effect(a)))
                .then(difference(b).total_cmp(&difference(a)))
        });
        nodes.truncate(most);
        nodes
    }
}
