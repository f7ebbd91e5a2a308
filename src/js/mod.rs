//! The JavaScript package: a function for each command. Its types are in `www/package/index.d.ts`.

mod files;
mod options;

use js_sys::{JSON, Reflect};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::api::{
    self, AnalyzeRequest, CollectionRequest, ExportRequest, NullRequest, Opened, PlotRequest, Request, Subject,
    documents,
};
use crate::error::{Error, Result, Suggestion};
use crate::export::methods::DataFiles;
use crate::measures::{Measure, Scope};
use crate::results::Results;
use crate::study::collection::Collection;
use crate::study::maps::compare::CompareRequest;
use crate::study::maps::sweep::SweepRequest;

type Thrown<T> = std::result::Result<T, JsValue>;

/// For a command with no flags of its own.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NoRequest {}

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

fn open<R: DeserializeOwned>(
    files: &JsValue,
    options: JsValue,
    subject: fn(&R) -> Result<Subject>,
) -> Result<(Opened, R)> {
    let (inputs, options) = files::inputs(files, options)?;
    let (flags, request) = options::read(options)?;
    Ok((Opened::new(inputs, &flags, subject(&request)?, &mut |_, _| {})?, request))
}

/// A document is parsed from the very text that the command prints, so that the two cannot differ.
fn document<R: Request + DeserializeOwned>(
    file: &JsValue,
    options: JsValue,
    write: fn(&Results) -> String,
) -> Thrown<JsValue> {
    let (opened, request) = open::<R>(file, options, |_| Ok(Subject::Network))?;
    JSON::parse(&write(&opened.answer(&request, &mut |_, _| {})?))
}

#[wasm_bindgen]
pub fn analyze(file: &JsValue, options: JsValue) -> Thrown<JsValue> {
    document::<AnalyzeRequest>(file, options, documents::analysis)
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
        scope: match measure.scope {
            Scope::Node => "node",
            Scope::Edge => "edge",
            Scope::Network => "network",
        },
        meaning: measure.meaning,
    };
    Ok(serde_wasm_bindgen::to_value(&Measure::available(true).map(listed).collect::<Vec<_>>())?)
}

#[wasm_bindgen]
pub fn figures() -> Thrown<JsValue> {
    Ok(serde_wasm_bindgen::to_value(&api::figures())?)
}

#[wasm_bindgen]
pub fn paths(file: &JsValue, options: JsValue) -> Thrown<JsValue> {
    let (opened, NoRequest {}) = open(file, options, |_| Ok(Subject::Network))?;
    JSON::parse(&documents::paths(&opened.paths(&mut |_, _| {}), &opened.report))
}

#[wasm_bindgen]
pub fn compare(file: &JsValue, options: JsValue) -> Thrown<JsValue> {
    document::<CompareRequest>(file, options, documents::comparison)
}

#[wasm_bindgen]
pub fn sweep(file: &JsValue, options: JsValue) -> Thrown<JsValue> {
    document::<SweepRequest>(file, options, documents::sweep)
}

#[wasm_bindgen(js_name = nullModel)]
pub fn null(file: &JsValue, options: JsValue) -> Thrown<JsValue> {
    document::<NullRequest>(file, options, documents::null)
}

#[wasm_bindgen]
pub fn plot(file: &JsValue, options: JsValue) -> Thrown<String> {
    let (opened, request) = open(file, options, PlotRequest::subject)?;
    Ok(request.draw(opened, &mut |_, _| {})?.0)
}

#[wasm_bindgen(js_name = exportAs)]
pub fn export(file: &JsValue, options: JsValue) -> Thrown<String> {
    let (name, options) = files::take_option(options, "name");
    let files =
        name.and_then(|name| name.as_string()).map_or_else(DataFiles::default, |name| DataFiles::AsGiven(vec![name]));
    let (opened, request) = open::<ExportRequest>(file, options, |_| Ok(Subject::Network))?;
    Ok(request.text(&opened, &opened.answer(&request, &mut |_, _| {})?, files)?)
}

#[wasm_bindgen]
pub fn collection(files: &JsValue, options: JsValue) -> Thrown<JsValue> {
    let (inputs, options) = files::inputs(files, options)?;
    let (flags, request) = options::read::<CollectionRequest>(options)?;
    let (collection, settings) = Collection::open_with_flags(inputs, &flags, &mut |_, _| {})?;
    let results = collection.results(&settings, &request, &mut |_, _| {})?;
    let text = request.text(&results, &DataFiles::AsGiven(results.overview.files.clone()))?;
    if request.table.is_some() || request.methods { Ok(text.into()) } else { JSON::parse(&text) }
}
