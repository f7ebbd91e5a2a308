//! `collection`, which takes several files.

use std::rc::Rc;

use js_sys::{Array, JSON, Object, Reflect};
use wasm_bindgen::prelude::*;

use super::{Thrown, bytes_of, options, take_file};
use crate::analysis::CollectionOptions;
use crate::api::{CollectionRequest, NamedFile};
use crate::error::Result;
use crate::import::bundle::Entry;
use crate::import::members::Input;
use crate::options::Options;
use crate::study::collection::Collection;

/// One file, a list of files named by their places from 1, or an object of files by name.
fn data_files(files: &JsValue) -> Result<Vec<NamedFile>> {
    let one = bytes_of(files).map(|bytes| vec![NamedFile { name: "FILE".into(), bytes }]);
    if one.is_ok() || !files.is_object() {
        return one;
    }
    let named = |(place, key): (usize, JsValue)| {
        let name = if Array::is_array(files) { (place + 1).to_string() } else { key.as_string().unwrap_or_default() };
        let bytes = bytes_of(&Reflect::get(files, &key).unwrap_or_default());
        Ok(NamedFile { bytes: bytes.map_err(|error| error.after(&format!("In {name}:")))?, name })
    };
    Object::keys(files.unchecked_ref::<Object>()).iter().enumerate().map(named).collect()
}

#[wasm_bindgen]
pub fn collection(files: &JsValue, options: JsValue) -> Thrown<JsValue> {
    let (nodes, options) = take_file(options, "nodes")?;
    let (members, options) = take_file(options, "members")?;
    let (flags, request) = options::read_with::<CollectionRequest>(options, CollectionOptions::KEYS)?;
    let input = |entry| move |NamedFile { name, bytes }| Input { entry, name, source: Rc::new(bytes) };
    let mut inputs: Vec<_> = data_files(files)?.into_iter().map(input(Entry::Data)).collect();
    inputs.extend(nodes.map(input(Entry::Nodes)));
    inputs.extend(members.map(input(Entry::Members)));
    let (collection, settings) = Collection::open_with_flags(inputs, &flags, &mut |_, _| {})?;
    let results = collection.results(&settings, &request, &mut |_, _| {})?;
    match request.table {
        Some(table) => Ok(results.csv(table)?.into()),
        None if request.methods => Ok(results.methods(&results.overview.files).into()),
        None => JSON::parse(&results.json()),
    }
}
