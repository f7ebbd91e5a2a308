//! GEXF 1.1 to 1.3. An edge is undirected and has weight 1 unless the file says otherwise.

use foldhash::HashMap;

use crate::error::Result;
use crate::import::formats::definition::{Format, Reader};
use crate::import::graph::{self, Edge, Item, Node, Sink};
use crate::import::options::FormatName;
use crate::import::text::xml::{self, Step};

pub static FORMAT: Format = Format {
    name: FormatName::Gexf,
    title: "GEXF",
    reader: Reader::Text {
        recognizes: |opening| opening.is_xml_with("gexf"),
        read: |text, import| graph::read(text, parse, import),
    },
};

const OWN_ATTRIBUTES: [&str; 5] = ["label", "kind", "start", "end", "timestamp"];

fn parse(text: &str, sink: &mut Sink) -> Result<()> {
    let mut titles: HashMap<String, String> = HashMap::default();
    let mut node_titles: HashMap<String, String> = HashMap::default();
    // A node may hold others.
    let mut nodes = Vec::<Node>::new();
    let mut declares_edges = false;
    let mut title = String::new();
    let mut edge = None::<Edge>;
    let mut static_weight = None;
    sink(Item::Default { name: "weight", value: "1" })?;
    xml::walk(text, |line, step| {
        match step {
            Step::Open(tag) => match tag.name {
                "graph" => sink(Item::Directed(tag.get("defaultedgetype") == Some("directed")))?,
                "attributes" => declares_edges = tag.get("class") == Some("edge"),
                "attribute" if declares_edges => {
                    let id = tag.require("id")?;
                    title = tag.get("title").unwrap_or(id).into();
                    // Gephi writes a weight that changes over time as an attribute called Weight.
                    if title == "Weight" {
                        title.make_ascii_lowercase();
                    }
                    titles.insert(id.into(), title.clone());
                }
                "attribute" => {
                    let id = tag.get("id").unwrap_or_default();
                    title = tag.get("title").unwrap_or(id).into();
                    node_titles.insert(id.into(), title.clone());
                }
                "node" => {
                    let node = Node::new(tag.require("id")?, tag.get("label"));
                    sink(Item::Node(&node))?;
                    nodes.push(node);
                }
                "position" => {
                    if let Some(node) = nodes.last_mut() {
                        node.position = tag.position();
                    }
                }
                "edge" => {
                    let source = tag.require("source")?.into();
                    let target = tag.require("target")?.into();
                    let attributes =
                        OWN_ATTRIBUTES.iter().filter_map(|&name| Some((name.into(), tag.get(name)?.into())));
                    static_weight = tag.get("weight").map(String::from);
                    edge = Some(Edge {
                        line,
                        source,
                        target,
                        directed: tag.get("type").map(|kind| kind == "directed"),
                        attributes: attributes.collect(),
                    });
                }
                "attvalue" => {
                    if let Some(edge) = &mut edge {
                        let id = tag.get("id").map_or_else(|| tag.require("for"), Ok)?;
                        edge.attributes
                            .push((titles.get(id).map_or(id, String::as_str).into(), tag.require("value")?.into()));
                    } else if let (Some(node), Some(id)) = (nodes.last_mut(), tag.get("for").or(tag.get("id"))) {
                        let title = node_titles.get(id).map_or(id, String::as_str);
                        node.attributes.extend(tag.get("value").map(|value| (title.into(), value.into())));
                    }
                }
                _ => {}
            },
            Step::Close("default", value) if declares_edges => sink(Item::Default { name: &title, value })?,
            Step::Close("default", value) => sink(Item::NodeDefault { name: &title, value })?,
            Step::Close("node", _) => nodes.pop().map_or(Ok(()), |node| sink(Item::Node(&node)))?,
            Step::Close("edge", _) => {
                if let Some(edge) = edge.take() {
                    finish_edge(edge, static_weight.take(), sink)?;
                }
            }
            Step::Close(..) | Step::Text(_) => {}
        }
        Ok(())
    })
}

/// Beside a weight that changes over time, the static one is only a placeholder.
fn finish_edge(mut edge: Edge, static_weight: Option<String>, sink: &mut Sink) -> Result<()> {
    if let Some(weight) = static_weight {
        if edge.attributes.iter().any(|(name, _)| name == "weight") {
            sink(Item::Notice("Where an edge has both a static and a dynamic weight, the static one was left out."))?;
        } else {
            edge.attributes.push(("weight".into(), weight));
        }
    }
    sink(Item::Edge(&edge))
}
