//! A bootstrap, as a part of the document of `analyze` and as a table.

use serde::Serialize;

use super::parts::{List, Object};
use crate::export::csv::Table;
use crate::study::observations::Bootstrap;

#[derive(Serialize)]
struct Fields<Edges, Nodes, Stability, Curves> {
    summary: String,
    resamples: usize,
    subsamples: usize,
    rows: usize,
    seed: u64,
    stability: Stability,
    stability_curves: Curves,
    nodes: Nodes,
    edges: Edges,
}

#[derive(Serialize)]
struct Edge<'a> {
    source: &'a str,
    target: &'a str,
    weight: f64,
    low: f64,
    high: f64,
}

#[derive(Serialize)]
struct Node<'a> {
    label: &'a str,
    measure: &'static str,
    rank: f64,
    rank_low: Option<usize>,
    rank_high: Option<usize>,
}

pub fn fields<'a>(found: &'a Bootstrap, labels: &'a [String]) -> impl Serialize {
    let whole = |rank: f64| (!rank.is_nan()).then_some(rank as usize);
    let nodes = move || {
        found.ranks.iter().flat_map(move |own| {
            labels.iter().zip(&own.ranks).zip(&own.ranges).map(move |((label, &rank), &(low, high))| Node {
                label,
                measure: own.measure.name,
                rank,
                rank_low: whole(low),
                rank_high: whole(high),
            })
        })
    };
    let edges = move || {
        found.edges.iter().map(move |edge| Edge {
            source: &labels[edge.source as usize],
            target: &labels[edge.target as usize],
            weight: edge.weight,
            low: edge.low,
            high: edge.high,
        })
    };
    Fields {
        summary: found.sentence(),
        resamples: found.resamples,
        subsamples: found.subsamples,
        rows: found.rows,
        seed: found.seed,
        stability: Object(|| found.stability.iter().map(|own| (own.measure.name, own.coefficient))),
        stability_curves: Object(|| found.stability.iter().map(|own| (own.measure.name, &own.curve))),
        nodes: List(nodes),
        edges: List(edges),
    }
}

/// One tidy table. A row is an edge's weight, a node's rank or a measure's stability, with any 95% interval.
pub fn bootstrap_csv(found: &Bootstrap, labels: &[String]) -> String {
    let mut table = Table::new(labels);
    table.texts(["quantity", "measure", "node", "other_node", "value", "low", "high"]).end_row();
    for edge in &found.edges {
        table.texts(["weight", ""]).texts([edge.source, edge.target].map(|node| &labels[node as usize]));
        table.numbers([edge.weight, edge.low, edge.high]).end_row();
    }
    for own in &found.ranks {
        for ((label, &rank), &(low, high)) in labels.iter().zip(&own.ranks).zip(&own.ranges) {
            table.texts(["rank", own.measure.name, label, ""]).numbers([rank, low, high]).end_row();
        }
    }
    for own in &found.stability {
        table.texts(["stability", own.measure.name, "", ""]).numbers([own.coefficient, f64::NAN, f64::NAN]).end_row();
    }
    table.finish()
}
