//! The network itself for other programs: its probabilities, one realization, or GraphML or GEXF with the measures.

use std::fmt::Write;

use super::csv::push_row;
use crate::ensemble::Ensemble;
use crate::error::{Error, Result};
use crate::import::limits::MATRIX_NODES;
use crate::keyword::Keyword;
use crate::map::Value;
use crate::measures::Columns;
use crate::network::Network;
use crate::study::realization;
use crate::words::{grouped, shortened};

const XML: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// Each edge, then each loop that counts: its ends, weight and probability.
fn edges<'a>(network: &'a Network, p: &'a [f64]) -> impl Iterator<Item = (usize, usize, Value, Value)> + 'a {
    let ends = network.edges.ends().chain(network.loops.iter().map(|&node| (node as usize, node as usize)));
    ends.enumerate()
        .map(|(edge, (source, target))| (source, target, Value::Number(network.weights[edge]), Value::Number(p[edge])))
}

pub fn probability_matrix(network: &Network, p: &[f64]) -> Result<String> {
    let (labels, nodes) = (&network.labels, network.labels.len());
    if nodes > MATRIX_NODES {
        return Err(Error::new(format!(
            "A matrix is written for up to {} nodes. GraphML and GEXF have every edge's probability.",
            grouped(MATRIX_NODES)
        )));
    }
    let mut out = String::new();
    push_row(&mut out, [""].into_iter().chain(labels.iter().map(String::as_str)), []);
    for (source, label) in labels.iter().enumerate() {
        let own_loop = network.loops.binary_search(&(source as u32)).ok().map(|at| network.edges.len() + at);
        let cell = |target| {
            if target == source { own_loop } else { network.edges.find(source, target) }.map_or(0.0, |edge| p[edge])
        };
        push_row(&mut out, [label.as_str()], (0..nodes).map(cell));
    }
    Ok(out)
}

/// An edge list. A node left with no edge has a row of its own, with no target.
pub fn realization_csv(labels: &[String], ensemble: &Ensemble, index: usize) -> String {
    let (mut out, mut is_alone) = (String::new(), vec![true; labels.len()]);
    let kind = if ensemble.edges.directed { "Directed" } else { "Undirected" };
    push_row(&mut out, ["source", "target", "type"], []);
    for ((source, target), _) in
        ensemble.edges.ends().zip(realization(ensemble, index)).filter(|(_, present)| *present > 0.0)
    {
        (is_alone[source], is_alone[target]) = (false, false);
        push_row(&mut out, [&labels[source], &labels[target], kind], []);
    }
    labels
        .iter()
        .zip(is_alone)
        .filter(|(_, alone)| *alone)
        .for_each(|(label, _)| push_row(&mut out, [label, "", ""], []));
    out
}

/// XML cannot hold most control characters at all, so they become spaces.
fn escaped(text: &str) -> String {
    quick_xml::escape::escape(shortened(text, usize::MAX)).into_owned()
}

/// A node's measures, less those that are undefined.
fn values(columns: &Columns, node: usize) -> impl Iterator<Item = (&'static str, Value)> + '_ {
    columns
        .iter()
        .filter(move |(_, column)| !column[node].is_nan())
        .map(move |(measure, column)| (measure.word(), Value::Number(column[node])))
}

fn direction(network: &Network) -> &'static str {
    if network.edges.directed { "directed" } else { "undirected" }
}

pub fn graphml(network: &Network, p: &[f64], columns: &Columns) -> String {
    let mut out = format!("{XML}\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    let measures = columns.keys().map(|measure| (measure.word(), "node", "double"));
    for (name, owner, kind) in
        [("label", "node", "string"), ("weight", "edge", "double"), ("probability", "edge", "double")]
            .into_iter()
            .chain(measures)
    {
        let _ = writeln!(out, r#"<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#);
    }
    let _ = writeln!(out, r#"<graph edgedefault="{}">"#, direction(network));
    for (node, label) in network.labels.iter().enumerate() {
        let data: String =
            values(columns, node).map(|(key, value)| format!(r#"<data key="{key}">{value}</data>"#)).collect();
        let _ = writeln!(out, r#"<node id="n{node}"><data key="label">{}</data>{data}</node>"#, escaped(label));
    }
    for (source, target, weight, p) in edges(network, p) {
        let _ = writeln!(
            out,
            r#"<edge source="n{source}" target="n{target}"><data key="weight">{weight}</data><data key="probability">{p}</data></edge>"#
        );
    }
    out + "</graph>\n</graphml>\n"
}

/// Version 1.2, which both Gephi and NetworkX read.
pub fn gexf(network: &Network, p: &[f64], columns: &Columns) -> String {
    let declared = |name: &str| format!(r#"<attribute id="{name}" title="{name}" type="double"/>"#);
    let value = |(key, value): (&str, Value)| format!(r#"<attvalue for="{key}" value="{value}"/>"#);
    let mut out = format!(
        "{XML}\n<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n<graph defaultedgetype=\"{}\" mode=\"static\">\n\
         <attributes class=\"node\">{}</attributes>\n<attributes class=\"edge\">{}</attributes>\n<nodes>\n",
        direction(network),
        columns.keys().map(|measure| declared(measure.word())).collect::<String>(),
        declared("probability")
    );
    for (node, label) in network.labels.iter().enumerate() {
        let data: String = values(columns, node).map(value).collect();
        let _ = writeln!(out, r#"<node id="n{node}" label="{}"><attvalues>{data}</attvalues></node>"#, escaped(label));
    }
    out += "</nodes>\n<edges>\n";
    for (id, (source, target, weight, p)) in edges(network, p).enumerate() {
        let data = value(("probability", p));
        let _ = writeln!(
            out,
            r#"<edge id="{id}" source="n{source}" target="n{target}" weight="{weight}"><attvalues>{data}</attvalues></edge>"#
        );
    }
    out + "</edges>\n</graph>\n</gexf>\n"
}
