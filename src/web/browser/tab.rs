//! What this tab keeps beside each address in its history. It outlasts a reload, and no other page can read it.

use std::cell::RefCell;

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use super::dom;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = crypto, js_name = getRandomValues)]
    fn fill_at_random(bytes: &Uint8Array);
}

/// It encrypts the files that this tab holds.
#[derive(Clone, Serialize, Deserialize)]
pub struct TabSecret {
    /// Tells this tab's files from those of others in the store.
    pub tab: u64,
    pub key: [u8; 32],
}

#[derive(Serialize, Deserialize)]
struct EntryState {
    secret: TabSecret,
    before_lesson: Option<String>,
    memory: Option<String>,
}

thread_local!(static SECRET: RefCell<Option<TabSecret>> = const { RefCell::new(None) });

pub fn random_bytes<const N: usize>() -> [u8; N] {
    let random = Uint8Array::new_with_length(N as u32);
    fill_at_random(&random);
    let mut bytes = [0; N];
    random.copy_to(&mut bytes);
    bytes
}

fn present_entry() -> Option<EntryState> {
    serde_json::from_str(&dom::window().history().ok()?.state().ok()?.as_string()?).ok()
}

/// That of the present entry in the history. An address that was typed has none, and takes the last one, or a new one.
pub fn secret() -> TabSecret {
    let new = || TabSecret { tab: u64::from_le_bytes(random_bytes()), key: random_bytes() };
    SECRET.with_borrow_mut(|last| {
        let secret = present_entry().map(|entry| entry.secret).or(last.take()).unwrap_or_else(new);
        last.insert(secret).clone()
    })
}

/// During the lesson, the address that was left for it.
pub fn before_lesson() -> Option<String> {
    present_entry()?.before_lesson
}

/// A student's answers and a teacher's draft.
pub fn memory() -> Option<String> {
    present_entry()?.memory
}

/// The state for a new entry in the history.
pub fn entry_state(before_lesson: Option<String>, memory: Option<String>) -> JsValue {
    serde_json::to_string(&EntryState { secret: secret(), before_lesson, memory }).unwrap_or_default().into()
}
