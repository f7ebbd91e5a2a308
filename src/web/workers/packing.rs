//! A message as `postMessage` takes it: an array of its bytes and of a file or null.

use js_sys::{Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

/// Returns the message, and the list of buffers to transfer with it.
pub fn pack(message: &impl Serialize, file: &JsValue) -> (JsValue, Array) {
    let bytes = Uint8Array::from(&postcard::to_stdvec(message).expect("messages have known lengths")[..]);
    let transfer = Array::of1(&bytes.buffer());
    if let Some(file) = file.dyn_ref::<Uint8Array>() {
        transfer.push(&file.buffer());
    }
    (Array::of2(&bytes, file).into(), transfer)
}

pub fn unpack<T: DeserializeOwned>(data: JsValue) -> Option<(T, JsValue)> {
    let parts: Array = data.dyn_into().ok()?;
    let message = postcard::from_bytes(&parts.get(0).dyn_into::<Uint8Array>().ok()?.to_vec()).ok()?;
    Some((message, parts.get(1)))
}
