//! The files that this tab holds, so that Back and a reload find them.
//!
//! They are stored encrypted, under a secret that lives only in the tab's history. No other page can read that, and it
//! goes when the tab does. What is then left in the store is unreadable, and is cleared away on a later visit.

use std::cell::RefCell;
use std::collections::VecDeque;

use js_sys::{Array, Date, Object, Promise, Reflect, Uint8Array};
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

    /// Applies `encrypt` or `decrypt` to the bytes of one part. Each part has a random `nonce` of its own.
    async fn apply(
        &self,
        way: fn(&Object, &JsValue, &JsValue) -> Outcome<Promise>,
        nonce: &JsValue,
        bytes: &JsValue,
    ) -> Outcome<JsValue> {
        let parameters = Object::new();
        Reflect::set(&parameters, &"name".into(), &CIPHER.into())?;
        Reflect::set(&parameters, &"iv".into(), nonce)?;
        JsFuture::from(way(&parameters, &self.0, bytes)?).await
    }

    /// Gives `[nonce, encrypted bytes]`. They are no blob, since Safari stores none in a private window.
    async fn seal(&self, part: &Blob) -> Outcome<Array> {
        let nonce = Uint8Array::from(&random_bytes::<12>()[..]);
        Ok(Array::of2(&nonce, &self.apply(encrypt, &nonce, &JsFuture::from(part.array_buffer()).await?).await?))
    }

    async fn unseal(&self, sealed: Array) -> Outcome<Blob> {
        Blob::new_with_buffer_source_sequence(&Array::of1(&self.apply(decrypt, &sealed.get(0), &sealed.get(1)).await?))
    }
}

async fn put(key: &str, entry: Array) -> Outcome<()> {
    let transaction = Transaction::begin().await?;
    transaction.store(SEALED)?.put_with_key(&entry, &key.into())?;
    transaction.finish().await
}

async fn get(key: &str) -> Outcome<Array> {
    Transaction::begin().await?.get(SEALED, key).await?.dyn_into()
}

fn key_in_store(secret: &TabSecret, key: &str) -> String {
    format!("{:016x}-{key}", secret.tab)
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
    let key = key_in_store(&secret, key);
    let parts = (content.size() / PART).ceil();
    // The file's name may be private too.
    let name = cipher.seal(&blob_of(name.as_bytes())).await?;
    put(&key, Array::of3(&Date::now().into(), &parts.into(), &name)).await?;
    for index in 0..parts as u32 {
        let start = f64::from(index) * PART;
        put(&format!("{key}/{index}"), cipher.seal(&content.slice_with_f64_and_f64(start, start + PART)?).await?)
            .await?;
    }
    Ok(())
}

async fn read(key: &str) -> Outcome<(String, Blob)> {
    let secret = tab::secret();
    let key = key_in_store(&secret, key);
    let heading = get(&key).await?;
    let cipher = Cipher::new(&secret).await?;
    let parts = Array::new();
    for index in 0..heading.get(1).as_f64().unwrap_or(0.0) as u32 {
        parts.push(&cipher.unseal(get(&format!("{key}/{index}")).await?).await?.into());
    }
    let name = JsFuture::from(cipher.unseal(heading.get(2).dyn_into()?).await?.text()).await?;
    Ok((name.as_string().unwrap_or_default(), Blob::new_with_blob_sequence(&parts)?))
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
    // Backwards, so that a file's heading goes after its parts.
    for key in transaction.keys(SEALED).await?.into_iter().rev() {
        let heading = transaction.get(SEALED, key.split('/').next().unwrap_or_default()).await?;
        let opened = heading.dyn_into::<Array>().ok().and_then(|heading| heading.get(0).as_f64()).unwrap_or(0.0);
        if Date::now() - opened > LIFETIME_MS {
            transaction.store(SEALED)?.delete(&key.into())?;
        }
    }
    transaction.finish().await
}
