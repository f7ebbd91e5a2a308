//! The files that this tab holds, so that Back and a reload find them.
//!
//! They are stored encrypted, under a secret that lives only in the tab's history. No other page can read that, and it
//! goes when the tab does. What is then left in the store is unreadable, and is cleared away on a later visit.

use std::cell::RefCell;
use std::collections::VecDeque;

use js_sys::{Array, ArrayBuffer, Date, Object, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

use super::database::{self, Outcome, SEALED, Transaction};
use crate::web::browser::blobs::blob_of;
use crate::web::browser::tab::{self, TabSecret, random_bytes};

/// A file is encrypted in parts of so many bytes, so that it is never in memory whole.
const PART: f64 = 16e6;
/// A tab's file outlasts a reload for so long after it was last opened: a week, in milliseconds.
const LIFETIME_MS: f64 = 7.0 * 24.0 * 3600e3;
/// The latest files stay at hand, so that Back is quick, and works where the browser allows no storage.
const MOST_AT_HAND: usize = 5;
const CIPHER: &str = "AES-GCM";

thread_local! {
    /// Each file's key, name and content, the latest first.
    static AT_HAND: RefCell<VecDeque<(String, String, Blob)>> = RefCell::default();
}

// These throw where the page is not served securely.
#[wasm_bindgen(js_namespace = ["crypto", "subtle"])]
extern "C" {
    #[wasm_bindgen(js_name = importKey, catch)]
    fn import_key(
        format: &str,
        bytes: &Uint8Array,
        cipher: &str,
        is_extractable: bool,
        uses: &Array,
    ) -> Outcome<Promise>;
    #[wasm_bindgen(catch)]
    fn encrypt(cipher: &Object, key: &JsValue, plain: &JsValue) -> Outcome<Promise>;
    #[wasm_bindgen(catch)]
    fn decrypt(cipher: &Object, key: &JsValue, sealed: &JsValue) -> Outcome<Promise>;
}

struct Cipher(JsValue);

impl Cipher {
    async fn new(secret: &TabSecret) -> Outcome<Self> {
        let uses = Array::of2(&"encrypt".into(), &"decrypt".into());
        Ok(Self(JsFuture::from(import_key("raw", &secret.key[..].into(), CIPHER, false, &uses)?).await?))
    }

    /// Applies `encrypt` or `decrypt` to one part. Each part has a random `nonce` of its own.
    async fn apply(
        &self,
        way: fn(&Object, &JsValue, &JsValue) -> Outcome<Promise>,
        nonce: &JsValue,
        part: &Blob,
    ) -> Outcome<Blob> {
        let parameters = Object::new();
        Reflect::set(&parameters, &"name".into(), &CIPHER.into())?;
        Reflect::set(&parameters, &"iv".into(), nonce)?;
        let bytes = JsFuture::from(part.array_buffer()).await?;
        let turned: ArrayBuffer = JsFuture::from(way(&parameters, &self.0, &bytes)?).await?.unchecked_into();
        Blob::new_with_buffer_source_sequence(&Array::of1(&turned))
    }

    /// Gives `[nonce, encrypted part]`.
    async fn seal(&self, part: &Blob) -> Outcome<Array> {
        let nonce = Uint8Array::from(&random_bytes::<12>()[..]);
        Ok(Array::of2(&nonce, &self.apply(encrypt, &nonce, part).await?.into()))
    }

    async fn unseal(&self, sealed: Array) -> Outcome<Blob> {
        self.apply(decrypt, &sealed.get(0), &sealed.get(1).dyn_into()?).await
    }
}

fn key_in_store(secret: &TabSecret, key: &str) -> String {
    format!("{:016x}/{key}", secret.tab)
}

fn at_hand(key: &str) -> Option<(String, Blob)> {
    AT_HAND.with_borrow(|files| files.iter().find(|file| file.0 == key).map(|file| (file.1.clone(), file.2.clone())))
}

/// Fails where the file cannot outlast a reload. Back finds it all the same.
pub async fn hold(key: &str, name: &str, content: &Blob) -> Outcome<()> {
    if at_hand(key).is_some() {
        return Ok(());
    }
    AT_HAND.with_borrow_mut(|files| {
        files.push_front((key.into(), name.into(), content.clone()));
        files.truncate(MOST_AT_HAND);
    });
    let secret = tab::secret();
    let cipher = Cipher::new(&secret).await?;
    // The first part is the file's name, which may be private too.
    let parts = Array::of1(&cipher.seal(&blob_of(name.as_bytes())).await?.into());
    for index in 0..(content.size() / PART).ceil() as u32 {
        let start = f64::from(index) * PART;
        parts.push(&cipher.seal(&content.slice_with_f64_and_f64(start, start + PART)?).await?.into());
    }
    let transaction = Transaction::begin().await?;
    transaction
        .store(SEALED)?
        .put_with_key(&Array::of2(&Date::now().into(), &parts), &key_in_store(&secret, key).into())?;
    transaction.finish().await
}

async fn read(key: &str) -> Outcome<(String, Blob)> {
    let secret = tab::secret();
    let entry: Array = Transaction::begin().await?.get(SEALED, &key_in_store(&secret, key)).await?.dyn_into()?;
    let cipher = Cipher::new(&secret).await?;
    let parts = Array::new();
    for sealed in entry.get(1).dyn_into::<Array>()? {
        parts.push(&cipher.unseal(sealed.dyn_into()?).await?.into());
    }
    let name = JsFuture::from(parts.shift().dyn_into::<Blob>()?.text()).await?.as_string().unwrap_or_default();
    Ok((name, Blob::new_with_blob_sequence(&parts)?))
}

pub(super) async fn find(key: &str) -> Option<(String, Blob)> {
    match at_hand(key) {
        Some(file) => Some(file),
        None => read(key).await.ok(),
    }
}

/// Clears away the files that no tab has opened within their lifetime.
pub async fn clear_expired() -> Outcome<()> {
    if !database::may_exist().await {
        return Ok(());
    }
    let transaction = Transaction::begin().await?;
    for (key, entry) in transaction.entries(SEALED).await? {
        let opened = Array::from(&entry).get(0).as_f64().unwrap_or(0.0);
        if Date::now() - opened > LIFETIME_MS {
            transaction.store(SEALED)?.delete(&key.into())?;
        }
    }
    transaction.finish().await
}
