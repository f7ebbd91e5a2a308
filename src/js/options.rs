//! A script's object of options, as the flags that every command takes and one command's own request.

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use wasm_bindgen::JsValue;

use crate::analysis::{CollectionOptions, SETTINGS};
use crate::api::{Flags, NETWORK};
use crate::error::{ErrorKind, Result};
use crate::import::OPTIONS;
use crate::options::Options;

fn is_setting(key: &str) -> bool {
    ["map", "samples", "seed"].contains(&key)
        || CollectionOptions::KEYS.contains(&key)
        || SETTINGS.iter().chain(OPTIONS).any(|setting| setting.key == key)
        || crate::measures::parameters().any(|parameter| parameter.key == key)
}

/// As it would be typed after its flag.
fn text_of(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(repeated) => repeated.iter().map(text_of).collect::<Vec<_>>().join("\n"),
        other => other.to_string(),
    }
}

pub fn read<Request: DeserializeOwned>(options: JsValue) -> Result<(Flags, Request)> {
    let wrong = |cause: &dyn std::fmt::Display| ErrorKind::Setting.because(format!("The options are wrong: {cause}."));
    let options: Option<Map<String, Value>> =
        serde_wasm_bindgen::from_value(options).map_err(|_| wrong(&"they must be an object"))?;
    let mut flags = Flags::default();
    let mut own = Map::new();
    for (key, value) in options.unwrap_or_default() {
        match value {
            Value::Null => {}
            Value::Object(parameters) if key == "param" => {
                flags.parameters.extend(parameters.iter().map(|(key, value)| (key.clone(), text_of(value))));
            }
            _ if key == "param" => return Err(wrong(&"param must be an object, such as { gamma: 2 }")),
            Value::String(names) if key == "measures" => _ = own.insert(key, names.split(',').collect()),
            Value::Object(view) if key == "view" => {
                own.insert(key, view.iter().map(|(key, value)| format!("{key}={}", text_of(value))).collect());
            }
            _ if key == NETWORK => flags.network = Some(text_of(&value)),
            _ if is_setting(&key) => flags.settings.push((key, text_of(&value))),
            _ => _ = own.insert(key, value),
        }
    }
    Ok((flags, serde_json::from_value(own.into()).map_err(|error| wrong(&error))?))
}
