//! The network itself for other programs: as a matrix, as a list of edges, or as one realization.

use super::csv::Table;
use crate::ensemble::Ensemble;
use crate::error::{ErrorKind, Result};
use crate::import::limits::MATRIX_NODES;
use crate::measures::Columns;
use crate::network::Network;
use crate::words::grouped;

/// `values` has a number for each edge, and then for each loop. A pair with no edge has 0.
pub fn matrix(network: &Network, values: &[f64]) -> Result<String> {
    let labels = network.labels();
    if labels.len() > MATRIX_NODES {
        return Err(ErrorKind::Limit.because(format!(
            "A matrix is written for up to {} nodes. GraphML and GEXF have every edge's weight and probability.",
            grouped(MATRIX_NODES)
        )));
    }
    let mut table = Table::new(labels);
    table.texts([""]).texts(labels).end_row();
    for (source, label) in labels.iter().enumerate() {
        let own_loop = network.loops.binary_search(&(source as u32)).ok().map(|at| network.edges.len() + at);
        let cell = |target| {
            let edge = if target == source { own_loop } else { network.edges.find(source, target) };
            edge.map_or(0.0, |edge| values[edge])
        };
        table.texts([label]).numbers((0..labels.len()).map(cell)).end_row();
    }
    Ok(table.finish())
}

/// Each edge with its weight, its probability and any measures of edges.
pub fn edge_list(network: &Network, p: &[f64], columns: &Columns) -> String {
    let labels = network.labels();
    let mut table = Table::new(labels);
    table.texts(["source", "target", "weight", "probability"]).headings(columns).end_row();
    for (edge, (source, target)) in network.edges.ends().enumerate() {
        table
            .texts([&labels[source], &labels[target]])
            .numbers([network.weights[edge], p[edge]])
            .values(columns, edge)
            .end_row();
    }
    table.finish()
}

/// An edge list. Unless `is_edges_only`, a node left with no edge has a row of its own, with no target.
pub fn realization_csv(labels: &[String], ensemble: &Ensemble, index: usize, is_edges_only: bool) -> String {
    let mut table = Table::new(labels);
    let mut is_alone = vec![!is_edges_only; labels.len()];
    let kind = if ensemble.edges.directed { "Directed" } else { "Undirected" };
    table.texts(["source", "target", "type"]).end_row();
    for ((source, target), presence) in ensemble.edges.ends().zip(ensemble.realization(index)) {
        if presence > 0.0 {
            is_alone[source] = false;
            is_alone[target] = false;
            table.texts([&labels[source], &labels[target], kind]).end_row();
        }
    }
    for (label, _) in labels.iter().zip(is_alone).filter(|(_, alone)| *alone) {
        table.texts([label, "", ""]).end_row();
    }
    table.finish()
}
