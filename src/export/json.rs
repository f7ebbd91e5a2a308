//! The JSON documents. NaN, which marks an undefined value, is written as null.

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value as Json, json};

use crate::analysis::{NEIGHBOUR_PANELS, PANELS, Panel, Report, Settings};
use crate::keyword::Keyword;
use crate::map::{Map, Value};
use crate::measures::Columns;
use crate::stats::Fit;

const VERSION: u32 = 1;

/// A list written as it is made, since a million nodes would not fit in memory as JSON values.
pub struct Rows<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Rows<F> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0())
    }
}

struct Node<'a> {
    label: &'a str,
    index: usize,
    columns: &'a Columns,
}

impl Serialize for Node<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut object = out.serialize_map(None)?;
        object.serialize_entry("label", self.label)?;
        for (measure, column) in self.columns {
            object.serialize_entry(measure.word(), &column[self.index])?;
        }
        object.end()
    }
}

pub fn nodes<'a>(labels: &'a [String], columns: &'a Columns) -> impl Serialize + 'a {
    Rows(move || labels.iter().enumerate().map(move |(index, label)| Node { label, index, columns }))
}

pub fn map(map: &Map) -> Json {
    let mut object = json!({ "map": map.kind.word() });
    for parameter in &map.parameters {
        object[&parameter.key] = match &parameter.value {
            Value::Number(number) => json!(number),
            Value::Flag(flag) => json!(flag),
            Value::Text(text) => json!(text),
        };
    }
    object
}

fn settings(settings: &Settings, map: &Map) -> Json {
    let mut object = self::map(map);
    if let Some(reason) = &map.reason {
        object["map_reason"] = json!(reason);
    }
    settings.words().for_each(|(key, word)| object[key] = json!(word));
    settings.import.pairs().for_each(|(key, value)| object[key] = json!(value));
    object
}

/// Adds the fields of one object to another.
pub fn merge(object: &mut Json, more: Json) {
    if let (Json::Object(object), Json::Object(more)) = (object, more) {
        object.extend(more);
    }
}

pub fn fit(fit: Option<Fit>) -> Json {
    fit.map_or(Json::Null, |fit| json!({ "slope": fit.slope, "intercept": fit.intercept, "r": fit.r, "n": fit.n }))
}

/// A document: the version, input and settings of `report`, then the fields of `body`, then the notices.
pub fn document(report: &Report, body: impl Serialize, notices: Vec<String>) -> String {
    #[derive(serde::Serialize)]
    struct Document<'a, Body> {
        version: u32,
        input: &'a crate::network::InputSummary,
        settings: Json,
        #[serde(flatten)]
        body: Body,
        notices: Vec<String>,
    }
    let settings = settings(&report.tuned.settings, &report.tuned.map);
    let document = Document { version: VERSION, input: &report.baseline.input, settings, body, notices };
    serde_json::to_string_pretty(&document).expect("keys are strings, and writing to memory cannot fail") + "\n"
}

impl Report {
    /// The document that `ensemblenet analyze --json` prints and the page downloads.
    pub fn to_json(&self) -> String {
        #[derive(serde::Serialize)]
        struct Body<Nodes> {
            ensemble_size: f64,
            nodes: Nodes,
            fits: Json,
            knn_fits: Json,
        }
        let fits = |panels: [Panel; 3]| panels.iter().map(|panel| (panel.key, fit(self.fit(panel)))).collect();
        let body = Body {
            ensemble_size: self.tuned.ensemble_size,
            nodes: nodes(&self.baseline.labels, &self.columns),
            fits: fits(PANELS),
            knn_fits: fits(NEIGHBOUR_PANELS),
        };
        document(self, body, self.notices())
    }
}
