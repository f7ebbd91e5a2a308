//! Finds the nodes and the edges in a JSON file. They stay as text until their turn, which spares memory and keeps
//! their lines.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::entry::Entry;
use crate::error::{Error, ErrorKind, Result};
use crate::import::text::{LineCounter, line_at};
use crate::words::shortened;

const EDGE_KEYS: [&str; 2] = ["edges", "links"];
/// Under which a file may keep its whole graph.
const WRAPPERS: [&str; 4] = ["elements", "network", "graph", "data"];
const DEEPEST_WRAPPER: usize = 3;

type Object<'a> = BTreeMap<String, &'a RawValue>;

pub struct Node<'a> {
    /// Its key, where the nodes are an object and not a list.
    pub key: Option<String>,
    pub raw: &'a RawValue,
}

pub enum Edges<'a> {
    Listed(Vec<&'a RawValue>),
    /// NetworkX's adjacency data: for each node, its neighbours.
    ByNode(Vec<Vec<&'a RawValue>>),
}

pub struct Document<'a> {
    text: &'a str,
    pub directed: Option<bool>,
    /// Graphology's graphs of both kinds, whose edges are directed unless they say otherwise.
    pub is_mixed: bool,
    pub nodes: Vec<Node<'a>>,
    pub edges: Edges<'a>,
    /// The keys of the lists and objects that are not read.
    pub unused: Vec<String>,
}

fn malformed(error: serde_json::Error, first_line: usize) -> Error {
    let message = error.to_string();
    let cause = shortened(message.split(" at line ").next().unwrap_or(""), 160);
    Error::at(
        first_line + error.line().saturating_sub(1),
        format!("this is not node-link JSON: {cause} (column {}).", error.column()),
    )
}

fn take<'a>(object: &mut Object<'a>, keys: &[&str]) -> Option<&'a RawValue> {
    keys.iter().find_map(|key| object.remove(*key))
}

fn is_object(raw: &RawValue) -> bool {
    raw.get().starts_with('{')
}

impl<'a> Document<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        let edges = Edges::Listed(Vec::new());
        let mut document = Self { text, directed: None, is_mixed: false, nodes: Vec::new(), edges, unused: Vec::new() };
        let mut raw: &RawValue = serde_json::from_str(text).map_err(|error| malformed(error, 1))?;
        for _ in 0..=DEEPEST_WRAPPER {
            if !is_object(raw) {
                document.read_mixed_list(raw)?;
                return Ok(document);
            }
            let mut object: Object = document.parse(raw)?;
            document.read_direction(&mut object)?;
            let is_graph = document.read_graph(&mut object)?;
            let holds_graph = |key: &&str| object.get(*key).is_some_and(|raw| is_object(raw) || *key == "elements");
            let wrapper = WRAPPERS.into_iter().find(holds_graph).filter(|_| !is_graph);
            let inner = wrapper.and_then(|key| object.remove(key));
            let is_filled = |raw: &RawValue| raw.get().starts_with(['{', '[']) && raw.get().len() > 2;
            document.unused.extend(object.into_iter().filter(|(_, raw)| is_filled(raw)).map(|(key, _)| key));
            match inner {
                _ if is_graph => return Ok(document),
                Some(inner) => raw = inner,
                None => break,
            }
        }
        Err(ErrorKind::Unrecognized.because("This JSON has no “links” or “edges”. Node-link JSON is expected."))
    }

    /// True for a bare list whose first entry has no keys like `source` and `target`.
    pub fn has_no_known_ends(&self) -> bool {
        let Edges::Listed(edges) = &self.edges else { return false };
        let first = self.entries(edges.iter().copied()).next().and_then(Result::ok);
        self.nodes.is_empty() && first.is_some_and(|mut entry| entry.take_ends().is_none())
    }

    fn offset(&self, raw: &RawValue) -> usize {
        raw.get().as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn parse<T: Deserialize<'a>>(&self, raw: &'a RawValue) -> Result<T> {
        serde_json::from_str(raw.get()).map_err(|error| malformed(error, line_at(self.text, self.offset(raw))))
    }

    /// They must come in the order of the file.
    pub fn entries(&self, list: impl IntoIterator<Item = &'a RawValue>) -> impl Iterator<Item = Result<Entry>> {
        let mut lines = LineCounter::new(self.text);
        list.into_iter().map(move |raw| Ok(Entry::new(lines.line_at(self.offset(raw)), self.parse(raw)?)))
    }

    fn read_direction(&mut self, object: &mut Object<'a>) -> Result<()> {
        if let Some(options) = object.remove("options") {
            match self.parse::<Value>(options)?["type"].as_str() {
                Some("directed") => self.directed = Some(true),
                Some("undirected") => self.directed = Some(false),
                Some("mixed") => self.is_mixed = true,
                _ => {}
            }
        }
        if let Some(directed) = object.remove("directed") {
            self.directed = self.parse::<Option<bool>>(directed)?.or(self.directed);
        }
        Ok(())
    }

    /// Says whether the object has edges.
    fn read_graph(&mut self, object: &mut Object<'a>) -> Result<bool> {
        if let Some(edges) = take(object, &EDGE_KEYS) {
            self.edges = Edges::Listed(self.parse(edges)?);
        } else if let Some(lists) = object.remove("adjacency") {
            self.edges = Edges::ByNode(self.parse(lists)?);
        } else {
            return Ok(false);
        }
        // VOSviewer calls its nodes items, and its links have no direction.
        if object.contains_key("items") && !object.contains_key("nodes") {
            self.directed = self.directed.or(Some(false));
        }
        match take(object, &["nodes", "vertices", "items"]) {
            Some(nodes) if is_object(nodes) => {
                self.nodes =
                    self.parse::<Object>(nodes)?.into_iter().map(|(key, raw)| Node { key: Some(key), raw }).collect();
                self.nodes.sort_by_key(|node| node.raw.get().as_ptr());
            }
            Some(nodes) => {
                self.nodes = self.parse::<Vec<_>>(nodes)?.into_iter().map(|raw| Node { key: None, raw }).collect()
            }
            None => {}
        }
        Ok(true)
    }

    fn read_mixed_list(&mut self, list: &'a RawValue) -> Result<()> {
        let mut edges = Vec::new();
        for raw in self.parse::<Vec<&RawValue>>(list)? {
            if Entry::new(0, self.parse(raw)?).is_node() {
                self.nodes.push(Node { key: None, raw });
            } else {
                edges.push(raw);
            }
        }
        self.edges = Edges::Listed(edges);
        Ok(())
    }
}
