//! The network with its measures, as GraphML or GEXF.

use super::texts::{TextColumn, text_columns};
use super::xml::Xml;
use crate::error::{ErrorKind, Result};
use crate::map::Value;
use crate::measures::Columns;
use crate::network::{Groups, Network, Position};
use crate::words::{quoted, shortened};

/// XML cannot hold most control characters at all, so they become spaces.
fn printable(text: &str) -> String {
    shortened(text, usize::MAX)
}

/// Gephi takes columns of these names for a node's own size, colour and place, and drops them from its table.
const NAMES_THAT_GEPHI_TAKES: [&str; 8] = ["size", "color", "x", "y", "z", "r", "g", "b"];

struct Edge<'a> {
    source: &'a str,
    target: &'a str,
    weight: f64,
    probability: f64,
    /// Its measures, by their ids. A loop has none.
    values: Vec<(String, String)>,
}

/// The id of a measure of edges, which must differ from that of the nodes' measure of the same name.
fn edge_key(heading: &str) -> String {
    format!("edge_{heading}")
}

/// The measures of one node or edge, less those that are undefined.
fn values<'a>(series: &'a [(String, &[f64])], node: usize) -> impl Iterator<Item = (&'a str, String)> {
    let defined = series.iter().filter(move |(_, values)| !values[node].is_nan());
    defined.map(move |(name, values)| (name.as_str(), Value::Number(values[node]).to_string()))
}

/// A user's name for a column may be no valid id.
fn text_id(column: usize) -> String {
    format!("text{column}")
}

/// A node's group and attributes by their ids, less those that are empty.
fn texts_of(texts: &[TextColumn], node: usize) -> impl Iterator<Item = (String, String)> {
    texts.iter().enumerate().filter_map(move |(index, column)| Some((text_id(index), printable(column.cells[node]?))))
}

fn direction(network: &Network) -> &'static str {
    if network.edges.directed { "directed" } else { "undirected" }
}

/// What goes into a GraphML or GEXF file.
#[derive(Clone, Copy)]
pub struct GraphFile<'a> {
    pub network: &'a Network,
    pub probabilities: &'a [f64],
    pub columns: &'a Columns,
    pub edge_columns: &'a Columns,
    pub groups: Option<&'a Groups>,
    /// Whether each node's id is its label, or else `n0`, `n1` and so on.
    pub has_labels_as_ids: bool,
    /// Each node's place in the unit square. Empty for a file with no places.
    pub places: &'a [Option<Position>],
}

impl GraphFile<'_> {
    fn ids(&self) -> Result<Vec<String>> {
        let labels = self.network.labels();
        if !self.has_labels_as_ids {
            return Ok((0..labels.len()).map(|node| format!("n{node}")).collect());
        }
        let ids: Vec<_> = labels.iter().map(|label| printable(label)).collect();
        let mut seen = foldhash::HashSet::default();
        match ids.iter().find(|id| !seen.insert(*id)) {
            Some(id) => Err(ErrorKind::Unsuitable
                .because(format!("Two nodes are called {}, so labels cannot be the ids.", quoted(id)))),
            None => Ok(ids.clone()),
        }
    }

    /// Each edge, then each loop that counts.
    fn edges<'a>(&'a self, ids: &'a [String]) -> impl Iterator<Item = Edge<'a>> + 'a {
        let network = self.network;
        let series: Vec<_> = self.edge_columns.series().collect();
        let ends = network.edges.ends().chain(network.loops.iter().map(|&node| (node as usize, node as usize)));
        ends.enumerate().map(move |(edge, (source, target))| Edge {
            source: &ids[source],
            target: &ids[target],
            weight: network.weights[edge],
            probability: self.probabilities[edge],
            values: values(if source == target { &[] } else { &series }, edge)
                .map(|(name, value)| (edge_key(name), value))
                .collect(),
        })
    }

    /// A node's x and y, on a scale at which Gephi's nodes do not overlap.
    fn coordinates(&self, node: usize) -> Option<[String; 2]> {
        const SIDE: f64 = 1000.0;
        let place = (*self.places.get(node)?)?;
        Some([place.x, place.y].map(|share| format!("{:.1}", share * SIDE)))
    }

    pub fn graphml(&self) -> Result<String> {
        let Self { network, columns, edge_columns, groups, places, .. } = *self;
        let ids = &self.ids()?;
        let mut texts = text_columns(columns, &network.attributes, groups);
        let place_keys: &[&str] = if places.is_empty() { &[] } else { &["x", "y"] };
        for column in
            texts.iter_mut().filter(|column| NAMES_THAT_GEPHI_TAKES.contains(&column.name.to_lowercase().as_str()))
        {
            column.name.insert_str(0, "attribute_");
        }
        let series: Vec<_> = columns.series().collect();
        let mut xml = Xml::new();
        xml.element("graphml", &[("xmlns", "http://graphml.graphdrawing.org/xmlns")], |xml| {
            let mut declare = |name: &str, owner, kind| {
                xml.empty("key", &[("id", name), ("for", owner), ("attr.name", name), ("attr.type", kind)]);
            };
            declare("label", "node", "string");
            declare("weight", "edge", "double");
            declare("probability", "edge", "double");
            for name in series.iter().map(|(name, _)| name.as_str()).chain(place_keys.iter().copied()) {
                declare(name, "node", "double");
            }
            for (name, _) in edge_columns.series() {
                xml.empty(
                    "key",
                    &[("id", &edge_key(&name)), ("for", "edge"), ("attr.name", &name), ("attr.type", "double")],
                );
            }
            for (index, column) in texts.iter().enumerate() {
                let name = printable(&column.name);
                xml.empty(
                    "key",
                    &[("id", &text_id(index)), ("for", "node"), ("attr.name", &name), ("attr.type", column.xml_type())],
                );
            }
            xml.element("graph", &[("edgedefault", direction(network))], |xml| {
                for (node, label) in network.labels.iter().enumerate() {
                    xml.element("node", &[("id", &ids[node])], |xml| {
                        xml.text("data", &[("key", "label")], &printable(label));
                        for (key, value) in values(&series, node) {
                            xml.text("data", &[("key", key)], &value);
                        }
                        for (key, text) in texts_of(&texts, node) {
                            xml.text("data", &[("key", &key)], &text);
                        }
                        for (key, value) in place_keys.iter().zip(self.coordinates(node).iter().flatten()) {
                            xml.text("data", &[("key", key)], value);
                        }
                    });
                }
                for edge in self.edges(ids) {
                    xml.element("edge", &[("source", edge.source), ("target", edge.target)], |xml| {
                        xml.number("data", &[("key", "weight")], edge.weight);
                        xml.number("data", &[("key", "probability")], edge.probability);
                        edge.values.iter().for_each(|(key, value)| xml.text("data", &[("key", key)], value));
                    });
                }
            });
        });
        Ok(xml.finish())
    }

    /// Version 1.2, which both Gephi and NetworkX read.
    pub fn gexf(&self) -> Result<String> {
        let Self { network, columns, edge_columns, groups, places, .. } = *self;
        let ids = &self.ids()?;
        let texts = text_columns(columns, &network.attributes, groups);
        let series: Vec<_> = columns.series().collect();
        let declare =
            |xml: &mut Xml, name: &str| xml.empty("attribute", &[("id", name), ("title", name), ("type", "double")]);
        let give = |xml: &mut Xml, key: &str, value: &str| xml.empty("attvalue", &[("for", key), ("value", value)]);
        let write_nodes = |xml: &mut Xml| {
            for (node, label) in network.labels.iter().enumerate() {
                xml.element("node", &[("id", &ids[node]), ("label", &printable(label))], |xml| {
                    xml.element("attvalues", &[], |xml| {
                        values(&series, node).for_each(|(key, value)| give(xml, key, &value));
                        texts_of(&texts, node).for_each(|(key, text)| give(xml, &key, &text));
                    });
                    if let Some([x, y]) = self.coordinates(node) {
                        xml.empty("viz:position", &[("x", &x), ("y", &y), ("z", "0.0")]);
                    }
                });
            }
        };
        let write_edges = |xml: &mut Xml| {
            for (number, Edge { source, target, weight, probability, values }) in self.edges(ids).enumerate() {
                let [weight, probability] = [weight, probability].map(|value| Value::Number(value).to_string());
                let attributes =
                    [("id", &*number.to_string()), ("source", source), ("target", target), ("weight", &weight)];
                xml.element("edge", &attributes, |xml| {
                    xml.element("attvalues", &[], |xml| {
                        give(xml, "probability", &probability);
                        values.iter().for_each(|(key, value)| give(xml, key, value));
                    })
                });
            }
        };
        let mut xml = Xml::new();
        let mut root = vec![("xmlns", "http://www.gexf.net/1.2draft"), ("version", "1.2")];
        root.extend((!places.is_empty()).then_some(("xmlns:viz", "http://www.gexf.net/1.2draft/viz")));
        xml.element("gexf", &root, |xml| {
            xml.element("graph", &[("defaultedgetype", direction(network)), ("mode", "static")], |xml| {
                xml.element("attributes", &[("class", "node")], |xml| {
                    series.iter().for_each(|(name, _)| declare(xml, name));
                    for (index, column) in texts.iter().enumerate() {
                        let title = printable(&column.name);
                        xml.empty(
                            "attribute",
                            &[("id", &text_id(index)), ("title", &title), ("type", column.xml_type())],
                        );
                    }
                });
                xml.element("attributes", &[("class", "edge")], |xml| {
                    declare(xml, "probability");
                    for (name, _) in edge_columns.series() {
                        xml.empty("attribute", &[("id", &edge_key(&name)), ("title", &name), ("type", "double")]);
                    }
                });
                xml.element("nodes", &[], write_nodes);
                xml.element("edges", &[], write_edges);
            });
        });
        Ok(xml.finish())
    }
}
