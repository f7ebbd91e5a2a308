//! GraphML, with yEd's labels. Nested graphs are flattened.

use foldhash::HashMap;

use crate::error::{Error, Result};
use crate::import::formats::definition::{Format, Reader};
use crate::import::graph::{self, Edge, Item, MORE_GRAPHS, Node, Sink};
use crate::import::options::FormatName;
use crate::import::text::xml::{self, Step};
use crate::network::Position;

pub static FORMAT: Format = Format {
    name: FormatName::Graphml,
    title: "GraphML",
    reader: Reader::Text {
        recognizes: |opening| opening.is_xml_with("graphml"),
        read: |text, import| graph::read(text, parse, import),
    },
};

/// A label is the data called label, else that called name. The rest are attributes.
fn finish(mut node: Node, sink: &mut Sink) -> Result<()> {
    let find = |key: &str| node.attributes.iter().rposition(|(name, _)| name.eq_ignore_ascii_case(key));
    if let Some(at) = find("label").or_else(|| find("name").filter(|_| node.label.is_none())) {
        node.label = Some(node.attributes.remove(at).1);
    }
    sink(Item::Node(&node))
}

fn parse(text: &str, sink: &mut Sink) -> Result<()> {
    let mut key_names: HashMap<String, String> = HashMap::default();
    // The name of the key being declared or of the data being read.
    let mut name = String::new();
    let mut owner = String::new();
    let mut nodes = Vec::<Node>::new();
    let mut edge = None::<Edge>;
    // Each open graph's default direction.
    let mut graphs = Vec::new();
    let mut is_done = false;
    // yEd puts a label's text before the elements that say how it is drawn.
    let mut drawn_label = None::<String>;
    xml::walk(text, |line, step| {
        match step {
            Step::Open(tag) if is_done && tag.name == "graph" => sink(Item::Notice(MORE_GRAPHS))?,
            _ if is_done => {}
            Step::Open(tag) => match tag.name {
                "key" => {
                    let id = tag.require("id")?;
                    name = tag.get("attr.name").unwrap_or(id).into();
                    key_names.insert(id.into(), name.clone());
                    owner = tag.get("for").unwrap_or("all").into();
                }
                "graph" => {
                    let directed = tag.get("edgedefault").map(|default| default == "directed");
                    graphs.push(directed);
                    directed.filter(|_| graphs.len() == 1).map_or(Ok(()), |directed| sink(Item::Directed(directed)))?;
                }
                "node" => nodes.push(Node::new(tag.require("id")?, None)),
                "Geometry" => {
                    if let Some(node) = nodes.last_mut() {
                        node.position = tag.position().map(Position::flipped);
                    }
                }
                "edge" => {
                    let nested = graphs.last().copied().flatten().filter(|_| graphs.len() > 1);
                    let directed = tag.get("directed").map(|flag| matches!(flag, "true" | "1")).or(nested);
                    let source = tag.require("source")?.into();
                    let target = tag.require("target")?.into();
                    edge = Some(Edge { line, source, target, directed, attributes: Vec::new() });
                }
                "data" => name = tag.require("key").map(|key| key_names.get(key).map_or(key, String::as_str))?.into(),
                "NodeLabel" | "EdgeLabel" => drawn_label = Some(String::new()),
                "hyperedge" => {
                    return Err(Error::malformed("a hyperedge joins more than two nodes, which cannot be analysed."));
                }
                _ => {}
            },
            Step::Close("default", value) if !name.is_empty() => match owner.as_str() {
                "edge" | "all" => sink(Item::Default { name: &name, value })?,
                "node" => sink(Item::NodeDefault { name: &name, value })?,
                _ => {}
            },
            Step::Text(text) => {
                if let Some(label) = &mut drawn_label {
                    label.push_str(text);
                }
            }
            Step::Close("NodeLabel" | "EdgeLabel", _) => {
                let label = drawn_label.take().filter(|label| !label.trim().is_empty());
                match (&mut edge, nodes.last_mut()) {
                    (Some(edge), _) => edge.attributes.extend(label.map(|label| ("label".into(), label))),
                    (None, Some(node)) if node.label.is_none() => node.label = label,
                    _ => {}
                }
            }
            Step::Close("data", value) => match (&mut edge, nodes.last_mut()) {
                (Some(edge), _) => edge.attributes.push((name.clone(), value.into())),
                (None, Some(node)) if !value.is_empty() => node.attributes.push((name.clone(), value.into())),
                _ => {}
            },
            Step::Close("node", _) => nodes.pop().map_or(Ok(()), |node| finish(node, sink))?,
            Step::Close("edge", _) => edge.take().map_or(Ok(()), |edge| sink(Item::Edge(&edge)))?,
            Step::Close("graph", _) => is_done = graphs.pop().is_some() && graphs.is_empty(),
            Step::Close(..) => {}
        }
        Ok(())
    })
}
