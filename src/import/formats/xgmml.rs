//! XGMML, as Cytoscape writes it. A graph is undirected unless it says otherwise, and nested graphs are flattened.

use crate::error::Result;
use crate::import::formats::definition::{Format, Reader};
use crate::import::formats::opening::Opening;
use crate::import::graph::{self, Edge, Item, Node, Sink};
use crate::import::options::FormatName;
use crate::import::text::xml::{self, Step, Tag};
use crate::network::Position;

pub static FORMAT: Format = Format {
    name: FormatName::Xgmml,
    title: "XGMML",
    reader: Reader::Text { recognizes, read: |text, import| graph::read(text, parse, import) },
};

fn recognizes(opening: &Opening) -> bool {
    if !opening.is_xml_with("graph") {
        return false;
    }
    let root = opening.text.split('<').skip(1).find(|tag| !tag.starts_with(['?', '!']));
    let is_graph = root.is_some_and(|tag| tag.split(|c: char| !c.is_alphabetic()).next() == Some("graph"));
    is_graph || opening.text.contains("xgmml")
}

fn direction(tag: &Tag) -> Option<bool> {
    tag.get("directed").map(|flag| matches!(flag, "1" | "true"))
}

fn describe(node: &mut Node, tag: &Tag) {
    if tag.name == "graphics" {
        node.position = tag.position().map(Position::flipped);
    } else if let (Some(name), Some(value)) = (tag.get("name"), tag.get("value")) {
        node.attributes.push((name.into(), value.into()));
    }
}

fn parse(text: &str, sink: &mut Sink) -> Result<()> {
    let mut depth = 0;
    let mut edge = None::<Edge>;
    // The atts of a list, and those that say how an edge is drawn, lie deeper than the edge's own.
    let mut edge_depth = 0;
    // Each open node, with its depth.
    let mut nodes = Vec::<(Node, usize)>::new();
    xml::walk(text, |line, step| {
        match step {
            Step::Open(tag) => {
                depth += 1;
                match tag.name {
                    "graph" if depth == 1 => sink(Item::Directed(direction(tag).unwrap_or(false)))?,
                    // A group refers to nodes and edges that are declared elsewhere.
                    "node" | "edge" if tag.get("href").is_some() => {}
                    "node" => {
                        let node = Node::new(tag.require("id")?, tag.get("label").or(tag.get("name")));
                        sink(Item::Node(&node))?;
                        nodes.push((node, depth));
                    }
                    "att" | "graphics" if nodes.last().is_some_and(|(_, own)| depth == own + 1) => {
                        if let Some((node, _)) = nodes.last_mut() {
                            describe(node, tag);
                        }
                    }
                    "edge" => {
                        let source = tag.require("source")?.into();
                        let target = tag.require("target")?.into();
                        let own =
                            ["weight", "label"].iter().filter_map(|&name| Some((name.into(), tag.get(name)?.into())));
                        edge = Some(Edge { line, source, target, directed: direction(tag), attributes: own.collect() });
                        edge_depth = depth;
                    }
                    "att" if depth == edge_depth + 1 => {
                        if let (Some(edge), Some(name)) = (&mut edge, tag.get("name")) {
                            let list = (tag.get("type") == Some("list")).then_some("a list");
                            edge.attributes.extend(tag.get("value").or(list).map(|value| (name.into(), value.into())));
                        }
                    }
                    _ => {}
                }
            }
            Step::Close(name, _) => {
                if let Some((node, _)) = nodes.pop_if(|(_, own)| *own == depth) {
                    sink(Item::Node(&node))?;
                }
                depth -= 1;
                if let Some(edge) = edge.take_if(|_| name == "edge") {
                    sink(Item::Edge(&edge))?;
                }
            }
            Step::Text(_) => {}
        }
        Ok(())
    })
}
