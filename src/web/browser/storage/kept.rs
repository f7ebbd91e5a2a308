//! The files that are kept for later visits. None is ever removed unless the user asks.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use super::database::{self, FILES, Outcome, SETTINGS, Transaction};
use crate::app::message::{KeepCommand, Message};
use crate::app::state::keeping::KeptFile;
use crate::web::inbox::send;

#[wasm_bindgen]
extern "C" {
    /// Asks the browser not to clear this origin's storage when its disk fills.
    #[wasm_bindgen(js_namespace = ["navigator", "storage"], catch)]
    fn persist() -> Result<js_sys::Promise, JsValue>;
}

pub async fn keep(file: &KeptFile, content: &Blob) -> Outcome<()> {
    let transaction = Transaction::begin().await?;
    let key = JsValue::from(&file.key);
    transaction.store(FILES)?.put_with_key(&Array::of2(&file.name.as_str().into(), content), &key)?;
    transaction.store(SETTINGS)?.put_with_key(&file.settings.clone().into(), &key)?;
    transaction.finish().await?;
    // The file is kept whether or not the browser agrees.
    let _ = persist();
    Ok(())
}

/// Does nothing if another tab has forgotten the file meanwhile.
pub async fn keep_settings(file: &KeptFile) -> Outcome<()> {
    let transaction = Transaction::begin().await?;
    if !transaction.get(FILES, &file.key).await?.is_undefined() {
        transaction.store(SETTINGS)?.put_with_key(&file.settings.clone().into(), &file.key.as_str().into())?;
    }
    transaction.finish().await
}

pub async fn forget(key: &str) -> Outcome<()> {
    let transaction = Transaction::begin().await?;
    for store in [FILES, SETTINGS] {
        transaction.store(store)?.delete(&key.into())?;
    }
    transaction.finish().await
}

fn name_and_content(entry: JsValue) -> Option<(String, Blob)> {
    let entry: Array = entry.dyn_into().ok()?;
    entry.get(0).as_string().zip(entry.get(1).dyn_into().ok())
}

pub(super) async fn find(key: &str) -> Option<(String, Blob)> {
    name_and_content(Transaction::begin().await.ok()?.get(FILES, key).await.ok()?)
}

async fn list() -> Outcome<Vec<KeptFile>> {
    let transaction = Transaction::begin().await?;
    let mut files = Vec::new();
    for key in transaction.keys(FILES).await? {
        let entry = transaction.get(FILES, &key).await?;
        let settings = transaction.get(SETTINGS, &key).await?.as_string();
        files.extend(name_and_content(entry).map(|(name, _)| KeptFile { key, name, settings }));
    }
    Ok(files)
}

/// Tells the page's logic which files are kept now. Another tab may have changed that.
pub async fn announce() {
    let files = if database::may_exist().await { list().await.unwrap_or_default() } else { Vec::new() };
    send(Message::Keeping(KeepCommand::Listed(files)));
}
