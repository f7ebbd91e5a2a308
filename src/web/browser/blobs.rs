//! Small helpers over promises and blobs.

use js_sys::{Array, ArrayBuffer, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

/// A file's name and content, or why it could not be had.
pub type Fetched = Result<(String, Blob), String>;

/// What a promise gives, or `None` if it fails or gives another type.
pub async fn settled<T: JsCast>(promise: Result<Promise, JsValue>) -> Option<T> {
    JsFuture::from(promise.ok()?).await.ok()?.dyn_into().ok()
}

pub async fn bytes_of(blob: &Blob) -> Option<Uint8Array> {
    let buffer: ArrayBuffer = settled(Ok(blob.array_buffer())).await?;
    Some(Uint8Array::new(&buffer))
}

/// The first bytes of a blob, or none if it cannot be read.
pub async fn start_of(blob: &Blob, length: usize) -> Vec<u8> {
    let Ok(start) = blob.slice_with_i32_and_i32(0, length as i32) else { return Vec::new() };
    bytes_of(&start).await.map_or(Vec::new(), |bytes| bytes.to_vec())
}

pub fn blob_of(bytes: &[u8]) -> Blob {
    Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(bytes))).expect("bytes make a blob")
}
