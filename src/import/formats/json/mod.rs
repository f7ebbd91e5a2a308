//! Node-link JSON as D3, NetworkX, vis.js, graphology, Cytoscape.js and VOSviewer write it, or a bare array of edges.

mod document;
mod entry;
mod lenient;
mod records;

use foldhash::{HashMap, HashSet};
use serde_json::Value;
use serde_json::value::RawValue;

use self::document::{Document, Edges};
use self::entry::{Entry, text_of};
use self::records::Records;
use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::left_out;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::formats::opening::Opening;
use crate::import::graph::{self, Edge, Item, Sink};
use crate::import::options::FormatName;
use crate::import::table::{self, Origin};
use crate::import::text::fields::miscounted;
use crate::network::RawNetwork;

pub static FORMAT: Format = Format { name: FormatName::Json, title: "JSON", reader: Reader::Text { recognizes, read } };

fn recognizes(opening: &Opening) -> bool {
    let text = lenient::fenced(&opening.text).map_or(opening.text.as_str(), |fenced| fenced.inside.trim_start());
    let opens = |bracket: char, then: &[char]| {
        text.strip_prefix(bracket).is_some_and(|rest| rest.trim_start().starts_with(then))
    };
    opens('{', &['"', '}']) || opens('[', &['{', '[', ']'])
}

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let Some(fenced) = lenient::fenced(text) else {
        return read_strict(&lenient::with_strict_numbers(text), import);
    };
    if !fenced.after.trim().is_empty() {
        import.notice("Left out the text after the code fence.");
    }
    let blank_start = &text[..text.len() - text.trim_start().len()];
    read_strict(&lenient::with_strict_numbers(&format!("{blank_start}{}", fenced.inside)), import)
}

fn read_strict(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let unread = import.clone();
    let error = match graph::read(text, parse, import) {
        Ok(raw) => return Ok(raw),
        Err(error) => error,
    };
    let lacks_edges = Document::read(text).map_or(true, |document| document.has_no_known_ends());
    let Some(records) = lacks_edges.then(|| Records::find(text)).flatten() else { return Err(error) };
    *import = unread;
    table::read_rows(&records, Origin::Sheet { has_fractions: true }, import)
        .map_err(|of_table| if of_table.kind() == ErrorKind::Unrecognized { error } else { of_table })
}

#[derive(Default)]
struct Nodes {
    ids: Vec<String>,
    by_label: HashMap<String, usize>,
}

fn parse(text: &str, sink: &mut Sink) -> Result<()> {
    let document = Document::read(text)?;
    if let Some(directed) = document.directed {
        sink(Item::Directed(directed))?;
    }
    if let Some(notice) = left_out::sentence("other section", &document.unused) {
        sink(Item::Notice(&notice))?;
    }
    let mut nodes = Nodes::default();
    for (node, entry) in document.nodes.iter().zip(document.entries(document.nodes.iter().map(|node| node.raw))) {
        let mut entry = entry?;
        let position = nodes.ids.len();
        let id = entry.take_id().or_else(|| node.key.clone()).unwrap_or_else(|| position.to_string());
        let label = entry.take_label();
        let line = entry.line;
        sink(Item::Node(&entry.into_node(&id, label.as_deref()))).map_err(|error| error.on_line(line))?;
        nodes.by_label.extend(label.map(|label| (label, position)));
        nodes.ids.push(id);
    }
    match &document.edges {
        Edges::Listed(edges) => listed_edges(&document, edges, &nodes, sink),
        Edges::ByNode(lists) => edges_by_node(&document, lists, &nodes.ids, sink),
    }
}

fn take_ends(entry: &mut Entry) -> Result<[Value; 2]> {
    entry.take_ends().ok_or_else(|| Error::at(entry.line, "this edge lacks a source or a target."))
}

/// Ends are ids, else labels, else positions; one reading must serve every edge.
fn listed_edges<'a>(document: &Document<'a>, edges: &[&'a RawValue], nodes: &Nodes, sink: &mut Sink) -> Result<()> {
    let Nodes { ids, by_label } = nodes;
    let known: HashSet<_> = ids.iter().collect();
    let position =
        |end: &Value| text_of(end).parse::<usize>().ok().filter(|&position| end.is_number() && position < ids.len());
    let mut all_ids = true;
    let mut all_labels = true;
    let mut all_positions = true;
    let mut is_mixed = document.is_mixed;
    for entry in document.entries(edges.iter().copied()) {
        let mut entry = entry?;
        is_mixed |= entry.take_direction() == Some(false) && document.directed.is_none();
        for end in take_ends(&mut entry)? {
            let name = text_of(&end);
            all_ids &= known.contains(&name);
            all_labels &= by_label.contains_key(&name);
            all_positions &= position(&end).is_some();
        }
    }
    let id_of = |end: Value| match position(&end).filter(|_| all_positions) {
        _ if all_ids => text_of(&end),
        _ if all_labels => ids[by_label[&text_of(&end)]].clone(),
        Some(position) => ids[position].clone(),
        None => text_of(&end),
    };
    for entry in document.entries(edges.iter().copied()) {
        let mut entry = entry?;
        let [source, target] = take_ends(&mut entry)?.map(id_of);
        let directed = entry.take_direction().or(is_mixed.then_some(true));
        sink(Item::Edge(&Edge { line: entry.line, source, target, directed, attributes: entry.into_attributes() }))?;
    }
    Ok(())
}

/// An undirected edge is listed under both its ends, and counts once.
fn edges_by_node<'a>(
    document: &Document<'a>,
    lists: &[Vec<&'a RawValue>],
    ids: &[String],
    sink: &mut Sink,
) -> Result<()> {
    if lists.len() != ids.len() {
        return Err(miscounted(lists.len(), ids.len(), "lists of neighbours, one for each node,"));
    }
    let sources = ids.iter().zip(lists).flat_map(|(id, list)| std::iter::repeat_n(id, list.len()));
    let mut awaited = HashSet::default();
    for (source, entry) in sources.zip(document.entries(lists.iter().flatten().copied())) {
        let mut entry = entry?;
        let line = entry.line;
        let target = entry.take_id().ok_or_else(|| Error::at(line, "this neighbour has no id."))?;
        let edge = Edge { line, source: source.clone(), target, directed: None, attributes: entry.into_attributes() };
        if document.directed == Some(false) && edge.source != edge.target {
            if awaited.remove(&(edge.source.clone(), edge.target.clone(), edge.attributes.clone())) {
                continue;
            }
            awaited.insert((edge.target.clone(), edge.source.clone(), edge.attributes.clone()));
        }
        sink(Item::Edge(&edge))?;
    }
    Ok(())
}
