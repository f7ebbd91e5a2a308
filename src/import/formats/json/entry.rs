//! One node or edge of a JSON file, under the keys that the various libraries use.

use serde_json::{Map, Value};

use crate::import::graph::Node;
use crate::network::Position;

const END_KEYS: [[&str; 2]; 4] =
    [["source", "target"], ["from", "to"], ["Source", "Target"], ["source_id", "target_id"]];

type Fields = Map<String, Value>;

/// What makes it a node or an edge is looked for outside first, since an attribute may be called id or source too.
pub struct Entry {
    pub line: usize,
    outer: Fields,
    /// Those under `data` or `attributes`.
    inner: Fields,
}

pub fn text_of(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        // D3 replaces each end with its node.
        Value::Object(node) => match ["id", "index"].iter().find_map(|key| node.get(*key)) {
            Some(id) => text_of(id),
            None if node.is_empty() => String::new(),
            None => value.to_string(),
        },
        // 1 and 1.0 are one id.
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or(f64::NAN).to_string(),
        other => other.to_string(),
    }
}

fn has(fields: &Fields, key: &str) -> bool {
    fields.get(key).is_some_and(|value| !value.is_null())
}

fn take(fields: &mut Fields, keys: &[&str]) -> Option<Value> {
    let key = keys.iter().find(|key| has(fields, key))?;
    fields.shift_remove(*key)
}

/// The keys of one library where both are there, else any two.
fn end_keys(fields: &Fields) -> Option<[&'static str; 2]> {
    let any = |end: usize| END_KEYS.iter().map(|keys| keys[end]).find(|key| has(fields, key));
    END_KEYS.into_iter().find(|keys| keys.iter().all(|key| has(fields, key))).or_else(|| Some([any(0)?, any(1)?]))
}

impl Entry {
    pub fn new(line: usize, value: Value) -> Self {
        let mut outer = match value {
            Value::Object(fields) => fields,
            Value::Array(cells) if cells.len() <= 3 => {
                // NetworkX's edges(data=True) has the attributes third.
                let third = if cells.get(2).is_some_and(Value::is_object) { "data" } else { "weight" };
                ["source", "target", third].map(String::from).into_iter().zip(cells).collect()
            }
            id => [("id".into(), id)].into_iter().collect(),
        };
        let key = ["data", "attributes"].into_iter().find(|key| outer.get(*key).is_some_and(Value::is_object));
        let inner = match key.and_then(|key| outer.shift_remove(key)) {
            Some(Value::Object(inner)) => inner,
            _ => Fields::new(),
        };
        Self { line, outer, inner }
    }

    /// In a list that mixes nodes and edges, as Cytoscape.js allows.
    pub fn is_node(&self) -> bool {
        match self.outer.get("group").and_then(Value::as_str) {
            Some("nodes") => true,
            Some("edges") => false,
            _ => {
                let has_end = |fields: &Fields| END_KEYS.iter().any(|[_, target]| has(fields, target));
                has(&self.inner, "id") && !has_end(&self.inner) && !has_end(&self.outer)
            }
        }
    }

    pub fn take_id(&mut self) -> Option<String> {
        const KEYS: [&str; 3] = ["id", "key", "Id"];
        take(&mut self.outer, &KEYS).or_else(|| take(&mut self.inner, &KEYS)).map(|id| text_of(&id))
    }

    pub fn take_label(&mut self) -> Option<String> {
        let mut label = |key: &str| take(&mut self.inner, &[key]).or_else(|| take(&mut self.outer, &[key]));
        label("label").or_else(|| label("name")).or_else(|| label("Label")).map(|label| text_of(&label))
    }

    pub fn take_ends(&mut self) -> Option<[Value; 2]> {
        let fields = if end_keys(&self.outer).is_some() { &mut self.outer } else { &mut self.inner };
        let [source, target] = end_keys(fields)?;
        Some([fields.shift_remove(source)?, fields.shift_remove(target)?])
    }

    /// What the edge says of its own direction.
    pub fn take_direction(&mut self) -> Option<bool> {
        let key =
            ["undirected", "directed"].into_iter().find(|key| self.outer.get(*key).is_some_and(Value::is_boolean))?;
        Some(self.outer.shift_remove(key)? == (key == "directed"))
    }

    /// Lists and objects are no attributes, but Cytoscape.js has the position in one.
    pub fn into_node(mut self, id: &str, label: Option<&str>) -> Node {
        let drawn = self.outer.get("position").and_then(|at| Some((at["x"].as_f64()?, at["y"].as_f64()?)));
        let position = drawn.map(|(x, y)| Position { x, y }.flipped());
        for fields in [&mut self.outer, &mut self.inner] {
            fields.retain(|_, value| value.is_string() || value.is_number() || value.is_boolean());
        }
        Node { attributes: self.into_attributes(), position, ..Node::new(id, label) }
    }

    pub fn into_attributes(mut self) -> Vec<(String, String)> {
        self.outer.extend(self.inner);
        self.outer.into_iter().map(|(name, value)| (name, text_of(&value))).collect()
    }
}
