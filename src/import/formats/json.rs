//! Node-link JSON as D3, NetworkX, vis.js, graphology and Cytoscape.js write it, or a bare array of edges.

use foldhash::{HashMap, HashSet};
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use crate::error::{Error, ErrorKind, Result};
use crate::import::format::{Format, Reader};
use crate::import::graph::{self, Edge, Item, Sink};
use crate::import::opening::Opening;
use crate::import::text::LineCounter;
use crate::words::shortened;

pub static FORMAT: Format = Format {
    name: "json",
    title: "JSON",
    reader: Reader::Text { recognizes, read: |text, import| graph::read(text, parse, import) },
};

fn recognizes(opening: &Opening) -> bool {
    let opens = |bracket: char, then: &[char]| {
        opening.text.strip_prefix(bracket).is_some_and(|rest| rest.trim_start().starts_with(then))
    };
    opens('{', &['"', '}']) || opens('[', &['{', '[', ']'])
}

/// Nodes and edges stay as text until their turn, which spares memory and keeps their lines.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Graph<'a> {
    directed: Option<bool>,
    #[serde(borrow, alias = "vertices")]
    nodes: Vec<&'a RawValue>,
    #[serde(borrow, alias = "links")]
    edges: Option<Vec<&'a RawValue>>,
    #[serde(borrow)]
    elements: Option<Box<Graph<'a>>>,
    /// Graphology's `{"type": "directed"}`.
    options: Value,
}

type Fields = Map<String, Value>;

fn malformed(error: serde_json::Error, first_line: usize) -> Error {
    let message = error.to_string();
    let cause = shortened(message.split(" at line ").next().unwrap_or(""), 160);
    Error::at(
        first_line + error.line().saturating_sub(1),
        format!("this is not node-link JSON: {cause} (column {}).", error.column()),
    )
}

fn text_of(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        // D3 replaces each end with its node.
        Value::Object(node) => ["id", "index"].iter().find_map(|key| node.get(*key)).map_or_else(String::new, text_of),
        // 1 and 1.0 are one id.
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or(f64::NAN).to_string(),
        other => other.to_string(),
    }
}

fn take(fields: &mut Fields, keys: &[&str]) -> Option<Value> {
    keys.iter().find_map(|key| fields.shift_remove(*key)).filter(|value| !value.is_null())
}

/// Each entry's line and fields, with those under `data` or `attributes` lifted out.
fn entries<'a>(text: &'a str, list: &'a [&RawValue]) -> impl Iterator<Item = Result<(usize, Fields)>> + 'a {
    let mut lines = LineCounter::new(text);
    list.iter().map(move |raw| {
        let line = lines.line_at(raw.get().as_ptr().addr() - text.as_ptr().addr());
        let mut fields: Fields = match serde_json::from_str(raw.get()).map_err(|error| malformed(error, line))? {
            Value::Object(fields) => fields,
            Value::Array(cells) if cells.len() <= 3 => {
                ["source", "target", "weight"].map(String::from).into_iter().zip(cells).collect()
            }
            id => [("id".into(), id)].into_iter().collect(),
        };
        if let Some(Value::Object(inner)) = take(&mut fields, &["data", "attributes"]) {
            fields.extend(inner);
        }
        Ok((line, fields))
    })
}

fn take_ends(line: usize, fields: &mut Fields) -> Result<[Value; 2]> {
    let ends = take(fields, &["source", "from", "Source"]).zip(take(fields, &["target", "to", "Target"]));
    ends.map(Into::into).ok_or_else(|| Error::at(line, "this edge lacks a source or a target."))
}

fn parse(text: &str, sink: &mut Sink) -> Result<()> {
    let is_array = text.trim_start().starts_with('[');
    let parsed = if is_array {
        serde_json::from_str(text).map(|edges| Graph { edges, ..Graph::default() })
    } else {
        serde_json::from_str(text)
    };
    let mut graph: Graph = parsed.map_err(|error| malformed(error, 1))?;
    let kind = graph.options["type"].as_str().filter(|kind| kind.ends_with("directed"));
    graph.directed.or(kind.map(|kind| kind == "directed")).map_or(Ok(()), |directed| sink(Item::Directed(directed)))?;
    let is_mixed = graph.options["type"] == "mixed";
    let graph = graph.elements.take().map_or(graph, |elements| *elements);
    let edges = graph.edges.ok_or_else(|| {
        ErrorKind::Unrecognized.because("This JSON has no “links” or “edges”. Node-link JSON is expected.")
    })?;

    let mut ids = Vec::new();
    let mut by_label = HashMap::default();
    for (position, entry) in entries(text, &graph.nodes).enumerate() {
        let (line, mut fields) = entry?;
        let id = take(&mut fields, &["id", "key", "Id"]).map_or_else(|| position.to_string(), |id| text_of(&id));
        let label = take(&mut fields, &["label", "name", "Label"]).map(|label| text_of(&label));
        sink(Item::Node { id: &id, label: label.as_deref() }).map_err(|error| error.on_line(line))?;
        by_label.extend(label.map(|label| (label, position)));
        ids.push(id);
    }

    // Ends are ids, else labels, else positions; one reading must serve every edge.
    let known: HashSet<_> = ids.iter().collect();
    let position =
        |end: &Value| text_of(end).parse::<usize>().ok().filter(|&position| end.is_number() && position < ids.len());
    let mut all_ids = true;
    let mut all_labels = true;
    let mut all_positions = true;
    for entry in entries(text, &edges) {
        let (line, mut fields) = entry?;
        for end in take_ends(line, &mut fields)? {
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
    entries(text, &edges).try_for_each(|entry| {
        let (line, mut fields) = entry?;
        let [source, target] = take_ends(line, &mut fields)?.map(id_of);
        let directed = is_mixed.then(|| take(&mut fields, &["undirected"]) != Some(true.into()));
        let attributes = fields.into_iter().map(|(name, value)| (name, text_of(&value))).collect();
        sink(Item::Edge(&Edge { line, source, target, directed, attributes }))
    })
}
