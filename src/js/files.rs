//! The files that a script gives, as inputs.

use std::rc::Rc;

use js_sys::{Array, Object, Reflect, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};

use crate::error::{ErrorKind, Result};
use crate::import::bundle::Entry;
use crate::import::members::Input;

fn bytes_of(file: &JsValue) -> Result<Vec<u8>> {
    if let Some(text) = file.as_string() {
        Ok(text.into_bytes())
    } else if file.is_instance_of::<Uint8Array>() || file.is_instance_of::<js_sys::ArrayBuffer>() {
        Ok(Uint8Array::new(file).to_vec())
    } else {
        Err(ErrorKind::Setting.because("The file must be its text, a Uint8Array or an ArrayBuffer."))
    }
}

/// An option, and a copy of the options without it.
pub fn take_option(options: JsValue, key: &str) -> (Option<JsValue>, JsValue) {
    let value = Reflect::get(&options, &key.into()).unwrap_or_default();
    if value.is_undefined() || value.is_null() {
        return (None, options);
    }
    let rest = Object::assign(&Object::new(), options.unchecked_ref());
    let _ = Reflect::delete_property(&rest, &key.into());
    (Some(value), rest.into())
}

fn input(entry: Entry, name: String, file: &JsValue) -> Result<Input<'static>> {
    Ok(Input { entry, name, source: Rc::new(bytes_of(file)?) })
}

/// One file, a list of files named by their places from 1, or an object of files by name.
fn data_files(files: &JsValue) -> Result<Vec<Input<'static>>> {
    let one = input(Entry::Data, "FILE".into(), files);
    if one.is_ok() || !files.is_object() {
        return Ok(vec![one?]);
    }
    let named = |(place, key): (usize, JsValue)| {
        let name = if Array::is_array(files) { (place + 1).to_string() } else { key.as_string().unwrap_or_default() };
        let file = Reflect::get(files, &key).unwrap_or_default();
        input(Entry::Data, name.clone(), &file).map_err(|error| error.after(&format!("In {name}:")))
    };
    let inputs: Vec<_> =
        Object::keys(files.unchecked_ref::<Object>()).iter().enumerate().map(named).collect::<Result<_>>()?;
    if inputs.is_empty() { one.map(|_| inputs) } else { Ok(inputs) }
}

/// The data files with the tables among the options, and the other options.
pub fn inputs(files: &JsValue, mut options: JsValue) -> Result<(Vec<Input<'static>>, JsValue)> {
    let mut inputs = data_files(files)?;
    for (key, entry) in [("nodes", Entry::Nodes), ("members", Entry::Members)] {
        let table;
        (table, options) = take_option(options, key);
        inputs.extend(table.map(|table| input(entry, key.into(), &table)).transpose()?);
    }
    Ok((inputs, options))
}
