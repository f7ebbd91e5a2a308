//! The JavaScript package: a function for each command. Its types are in `www/package/index.d.ts`.

mod collection;
mod options;

use js_sys::{JSON, Object, Reflect, Uint8Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::api::{
    CompareRequest, ExportExtras, ExportKind, MappedNetwork, MeasuresRequest, NamedFile, NullRequest, PlotRequest,
    SweepRequest, documents,
};
use crate::error::{Error, ErrorKind, Result, Suggestion};
use crate::measures::{Measure, Scope};
use crate::study::{Measured, StudyRequest};

type Thrown<T> = std::result::Result<T, JsValue>;

/// For a command with no flags of its own.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NoRequest {}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ExportRequest {
    #[serde(rename = "as")]
    kind: ExportKind,
    /// The file's name, for the methods paragraph.
    name: Option<String>,
    #[serde(default)]
    measures: Vec<String>,
    group: Option<String>,
    bootstrap: Option<usize>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct AnalyzeRequest {
    measures: Vec<String>,
    group: Option<String>,
    bootstrap: Option<usize>,
}

#[derive(Serialize)]
struct Hint {
    action: String,
    options: std::collections::BTreeMap<String, String>,
}

/// An `Error` that also has `kind`, `line` and `hints`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        fn set(thrown: &JsValue, key: &str, value: impl Serialize) {
            let value = value.serialize(&serde_wasm_bindgen::Serializer::json_compatible());
            let _ = Reflect::set(thrown, &key.into(), &value.unwrap_or_default());
        }
        let thrown = js_sys::Error::new(&error.to_string()).into();
        set(&thrown, "kind", error.kind());
        set(&thrown, "line", error.line());
        let hint = |remedy: &Suggestion| Hint {
            action: remedy.action.clone(),
            options: remedy.options.iter().cloned().collect(),
        };
        set(&thrown, "hints", error.remedies.iter().map(hint).collect::<Vec<_>>());
        thrown
    }
}

fn bytes_of(file: &JsValue) -> Result<Vec<u8>> {
    if let Some(text) = file.as_string() {
        Ok(text.into_bytes())
    } else if file.is_instance_of::<Uint8Array>() || file.is_instance_of::<js_sys::ArrayBuffer>() {
        Ok(Uint8Array::new(file).to_vec())
    } else {
        Err(ErrorKind::Setting.because("The file must be its text, a Uint8Array or an ArrayBuffer."))
    }
}

/// An option that is a file, and a copy of the options without it.
fn take_file(options: JsValue, key: &str) -> Result<(Option<NamedFile>, JsValue)> {
    let file = Reflect::get(&options, &key.into()).unwrap_or_default();
    if file.is_undefined() || file.is_null() {
        return Ok((None, options));
    }
    let rest = Object::assign(&Object::new(), options.unchecked_ref());
    let _ = Reflect::delete_property(&rest, &key.into());
    Ok((Some(NamedFile { name: key.into(), bytes: bytes_of(&file)? }), rest.into()))
}

fn open<Request: DeserializeOwned>(file: &JsValue, options: JsValue) -> Result<(MappedNetwork, Request)> {
    let (nodes, options) = take_file(options, "nodes")?;
    let (flags, request) = options::read(options)?;
    Ok((MappedNetwork::open_with_nodes(bytes_of(file)?, nodes, &flags)?, request))
}

// Each document is parsed from the very text that the command prints, so that the two cannot differ.

#[wasm_bindgen]
pub fn analyze(file: &JsValue, options: JsValue) -> Thrown<JsValue> {
    let (network, AnalyzeRequest { measures, group, bootstrap }) = open(file, options)?;
    let wanted = network.wanted(&MeasuresRequest { measures, group })?;
    let bootstrap = network.bootstrap(bootstrap, &wanted, &mut |_| {})?;
    let mut measured = network.measure(&wanted)?;
    network.test_communities(&mut measured, &mut |_| {})?;
    JSON::parse(&documents::analysis_with_bootstrap(&network.report(), &measured, bootstrap.as_ref()))
}

#[wasm_bindgen]
pub fn measures() -> Thrown<JsValue> {
    #[derive(Serialize)]
    struct Listed {
        name: &'static str,
        scope: &'static str,
        meaning: &'static str,
    }
    let listed = |measure: &Measure| Listed {
        name: measure.name,
        scope: if measure.scope == Scope::Node { "node" } else { "network" },
        meaning: measure.meaning,
    };
    Ok(serde_wasm_bindgen::to_value(&Measure::available(true).map(listed).collect::<Vec<_>>())?)
}

#[wasm_bindgen]
pub fn paths(file: &JsValue, options: JsValue) -> Thrown<JsValue> {
    let (network, NoRequest {}) = open(file, options)?;
    let mut run = network.paths();
    network.finish(&mut run, &mut |_| {});
    JSON::parse(&documents::paths(&run, &network.report()))
}

#[wasm_bindgen]
pub fn compare(file: &JsValue, options: JsValue) -> Thrown<JsValue> {
    let (network, request) = open::<CompareRequest>(file, options)?;
    JSON::parse(&documents::comparison(&request.carry_out(&network, &mut |_| {})?, &network.report()))
}

#[wasm_bindgen]
pub fn sweep(file: &JsValue, options: JsValue) -> Thrown<JsValue> {
    let (network, request) = open::<SweepRequest>(file, options)?;
    JSON::parse(&documents::sweep(&request.carry_out(&network, &mut |_| {})?, &network.report()))
}

#[wasm_bindgen(js_name = nullModel)]
pub fn null(file: &JsValue, options: JsValue) -> Thrown<JsValue> {
    let (network, request) = open::<NullRequest>(file, options)?;
    JSON::parse(&documents::null(&*request.carry_out(&network, &mut |_| {})?, &network.report()))
}

#[wasm_bindgen]
pub fn plot(file: &JsValue, options: JsValue) -> Thrown<String> {
    let (network, request) = open::<PlotRequest>(file, options)?;
    Ok(request.svg(&network, &network.report())?)
}

#[wasm_bindgen(js_name = exportAs)]
pub fn export(file: &JsValue, options: JsValue) -> Thrown<String> {
    let (network, ExportRequest { kind, name, measures, group, bootstrap }) = open(file, options)?;
    let wanted = network.wanted(&MeasuresRequest { measures, group })?;
    kind.check(&wanted)?;
    let measured = if kind.has_values() { network.measure(&wanted)? } else { Measured::default() };
    let extras = ExportExtras { bootstrap, ..ExportExtras::new(name.as_deref().unwrap_or("FILE"), wanted, &measured) };
    Ok(network.export(kind, &network.report(), &extras)?)
}
